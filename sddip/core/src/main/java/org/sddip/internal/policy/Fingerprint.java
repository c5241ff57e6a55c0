package org.sddip.internal.policy;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.lang3.function.Failable;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.StageModel;
import org.sddip.model.State;
import org.sddip.model.Variable;

/**
 * A hash of a problem's numbers: states, columns, costs, rows, graph and probabilities. Names and
 * the risk measure are left out. Stored policies hold it, so what it covers must never change.
 */
public final class Fingerprint {
  private final MessageDigest digest = sha256();
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 13);

  private Fingerprint() {}

  /** Returns whether two problems have the same numbers and the same risk measure. */
  public static boolean same(Problem one, Problem other) {
    return StoredRisk.of(one.risk()).equals(StoredRisk.of(other.risk()))
        && of(one).equals(of(other));
  }

  static String of(Problem problem) {
    Fingerprint hash = new Fingerprint();
    hash.add(problem.maximize() ? 1 : 0, problem.states().size(), problem.nodes().size());
    for (State state : problem.states()) {
      hash.add(state.lower(), state.upper(), state.integer() ? 1 : 0, state.initial());
    }
    for (Node node : problem.nodes()) {
      hash.add(node.next().index());
      hash.addModel(node.model());
    }
    for (Branching branching : problem.branchings()) {
      hash.addIndices(branching.nodes());
      hash.add(branching.probabilities());
    }
    hash.digest.update(hash.buffer.flip());
    return HexFormat.of().formatHex(hash.digest.digest());
  }

  static MessageDigest sha256() {
    return Failable.call(() -> MessageDigest.getInstance("SHA-256"));
  }

  private void addModel(StageModel model) {
    add(model.variables().size(), model.constant());
    for (Variable variable : model.variables()) {
      add(variable.lower(), variable.upper(), variable.integer() ? 1 : 0);
    }
    add(model.costs());
    addRows(model.rows());
    addRows(model.domainRows());
    addIndices(model.incoming());
    addIndices(model.outgoing());
    add(model.lazy().termData());
    add(model.lazy().boundData());
  }

  private void addRows(List<Row> rows) {
    add(rows.size());
    for (Row row : rows) {
      add(row.lower(), row.upper());
      addIndices(row.terms().indices());
      add(row.terms().values());
    }
  }

  private void addIndices(int[] indices) {
    put(indices.length);
    Arrays.stream(indices).forEach(this::put);
  }

  private void add(double... values) {
    Arrays.stream(values).forEach(this::put);
  }

  private void put(double value) {
    if (!buffer.hasRemaining()) {
      digest.update(buffer.flip());
      buffer.clear();
    }
    // Adding zero turns -0.0 into 0.0.
    buffer.putDouble(value + 0.0);
  }
}
