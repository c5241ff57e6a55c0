package org.sddip.sof.internal.write;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.sddip.model.Node;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/**
 * What nodes must have in common to be realizations of one subproblem. They may differ in finite
 * bounds, right-hand sides and costs. The matrix is part of the shape, because SDDP.jl would take a
 * random coefficient for a quadratic constraint.
 */
record Shape(
    int stage,
    List<String> names,
    List<SparseVector> matrix,
    BitSet flags,
    List<Integer> incoming,
    List<Integer> outgoing) {

  static Shape of(Node node) {
    StageModel model = node.model();
    BitSet flags = new BitSet();
    int next = 0;
    for (Variable variable : model.variables()) {
      flags.set(next++, variable.integer());
      flags.set(next++, Double.isFinite(variable.lower()));
      flags.set(next++, Double.isFinite(variable.upper()));
    }
    for (Row row : model.rows()) {
      flags.set(next++, Double.isFinite(row.lower()));
      flags.set(next++, Double.isFinite(row.upper()));
    }
    return new Shape(
        node.stage(),
        model.variables().stream().map(Variable::name).toList(),
        model.rows().stream().map(Row::terms).toList(),
        flags,
        Arrays.stream(model.incoming()).boxed().toList(),
        Arrays.stream(model.outgoing()).boxed().toList());
  }
}
