package org.sddip.internal.restriction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Propagation;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.plan.Presolve;
import org.sddip.model.Node;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/** What is left of some siblings' stage problem once many of its variables are fixed. */
final class ReducedStage {
  final Program program;

  /** The states that it still reads. */
  final BitSet read = new BitSet();

  private final StageModel model;
  private final List<Node> nodes;

  /** The positions of the demands, and of the rows that differ between the siblings. */
  private final int[] ownRows;

  private List<Row> sharedRows;
  private final BitSet handedOn = new BitSet();

  ReducedStage(List<Node> nodes, Box box) {
    this.nodes = nodes;
    model = nodes.get(0).model();
    program = Programs.columnsOf(model, box, 1);
    BitSet own = new BitSet();
    model.demands().forEach(demand -> own.set(demand.row()));
    for (Node node : nodes) {
      List<Row> rows = node.model().rows();
      for (int i = 0; i < rows.size(); i++) {
        Row first = model.rows().get(i);
        if (rows.get(i).lower() != first.lower() || rows.get(i).upper() != first.upper()) {
          own.set(i);
        }
      }
    }
    ownRows = own.stream().toArray();
    sharedRows =
        IntStream.range(0, model.rows().size())
            .filter(i -> !own.get(i))
            .mapToObj(model.rows()::get)
            .toList();
  }

  /** Takes the range of the states that can arrive. */
  void startFrom(Box states) {
    for (int s = 0; s < model.incoming().length; s++) {
      if (model.incoming()[s] >= 0) {
        program.narrow(model.incoming()[s], states.lower()[s], states.upper()[s]);
      }
    }
    sharedRows = Presolve.simplify(program, sharedRows, false);
    narrowStates(model.outgoing());
  }

  /** The rows' bounds on the states spare the search many feasibility cuts. */
  private void narrowStates(int[] columns) {
    StageModel left = model.with(model.variables(), model.costs(), 0, sharedRows, List.of());
    Box implied = Propagation.of(left, program.box());
    Arrays.stream(columns)
        .filter(j -> j >= 0)
        .forEach(j -> program.narrow(j, implied.lower()[j], implied.upper()[j]));
  }

  /**
   * Hands on only states from which the next stages can start.
   *
   * @param last whether to settle, too, the variables that nothing opposes
   */
  void leadTo(List<ReducedStage> next, boolean last) {
    for (ReducedStage each : next) {
      handedOn.or(each.read);
      for (int s = 0; s < model.outgoing().length; s++) {
        int in = each.model.incoming()[s];
        if (in >= 0 && model.outgoing()[s] >= 0) {
          program.narrow(model.outgoing()[s], each.program.lower(in), each.program.upper(in));
        }
      }
    }
    narrowStates(model.incoming());
    boolean complete = last && model.lazy().size() == 0;
    sharedRows =
        complete
            ? Presolve.simplify(program, sharedRows, holding())
            : Presolve.simplify(program, sharedRows, false);
    if (last) {
      findRead();
    }
  }

  /** Returns the other rows, and one for each variable whose value is not this stage's to pick. */
  private List<Row> holding() {
    List<Row> rows = new ArrayList<>();
    IntStream.concat(
            Arrays.stream(model.incoming()), handedOn.stream().map(s -> model.outgoing()[s]))
        .filter(j -> j >= 0)
        .forEach(j -> rows.add(new Row(SparseVector.unit(j), 0, 0)));
    for (Node node : nodes) {
      Arrays.stream(ownRows).forEach(i -> rows.add(node.model().rows().get(i)));
      for (Variable own : node.model().variables()) {
        Variable first = model.variables().get(own.index());
        if (own.lower() != first.lower() || own.upper() != first.upper()) {
          rows.add(new Row(SparseVector.unit(own.index()), 0, 0));
        }
      }
    }
    return rows;
  }

  private void findRead() {
    BitSet named = new BitSet();
    sharedRows.forEach(row -> Arrays.stream(row.terms().indices()).forEach(named::set));
    Arrays.stream(ownRows)
        .forEach(i -> Arrays.stream(model.rows().get(i).terms().indices()).forEach(named::set));
    handedOn.stream().map(s -> model.outgoing()[s]).filter(j -> j >= 0).forEach(named::set);
    for (int s = 0; s < model.incoming().length; s++) {
      int j = model.incoming()[s];
      read.set(s, j >= 0 && !program.isFixed(j) && (named.get(j) || model.costs()[j] != 0));
    }
  }

  boolean isFeasible() {
    return sharedRows.stream().allMatch(row -> row.terms().size() > 0)
        && IntStream.range(0, program.columns())
            .allMatch(j -> program.lower(j) <= program.upper(j));
  }

  /** Returns the variables that stay, given the here-and-now decisions that must. */
  int[] kept(BitSet positions) {
    BitSet kept = new BitSet();
    IntStream.range(0, program.columns()).filter(j -> !program.isFixed(j)).forEach(kept::set);
    for (int s = 0; s < model.incoming().length; s++) {
      if (model.incoming()[s] >= 0 && !read.get(s)) {
        kept.clear(model.incoming()[s]);
      }
    }
    handedOn.stream().map(s -> model.outgoing()[s]).filter(j -> j >= 0).forEach(kept::set);
    positions.stream()
        .filter(d -> d < model.hereAndNow().length)
        .forEach(d -> kept.set(model.hereAndNow()[d]));
    return kept.stream().toArray();
  }

  /** Returns how its solutions become the whole stage's. */
  Embedding embedding(BitSet positions) {
    return new Embedding(kept(positions), Vectors.of(program.columns(), j -> program.clamp(j, 0)));
  }

  /** Returns a model for each sibling, given the states that the restriction keeps. */
  List<StageModel> models(Embedding embedding, int[] states, BitSet positions) {
    int[] kept = embedding.kept();
    int[] columns = Vectors.positions(kept, program.columns());
    List<Row> shared = sharedRows.stream().map(row -> embedding.reduced(row, columns)).toList();
    List<Row> domain =
        model.domainRows().stream()
            .filter(
                row ->
                    Arrays.stream(row.terms().indices())
                        .allMatch(j -> columns[j] >= 0 || program.isFixed(j)))
            .map(row -> embedding.reduced(row, columns))
            .filter(row -> row.terms().size() > 0)
            .toList();
    double[] costs = Programs.gather(kept, model.costs());
    double fixed = Vectors.dot(model.costs(), embedding.expanded(new double[kept.length]));
    int[] incoming =
        Arrays.stream(states).map(s -> read.get(s) ? columns[model.incoming()[s]] : -1).toArray();
    int[] outgoing =
        Arrays.stream(states)
            .map(
                s ->
                    handedOn.get(s) && model.outgoing()[s] >= 0 ? columns[model.outgoing()[s]] : -1)
            .toArray();
    int[] hereAndNow =
        positions.stream()
            .filter(d -> d < model.hereAndNow().length)
            .map(d -> columns[model.hereAndNow()[d]])
            .toArray();
    List<StageModel> models = new ArrayList<>();
    for (Node node : nodes) {
      StageModel own = node.model();
      List<Row> rows = new ArrayList<>(shared);
      Arrays.stream(ownRows).forEach(i -> rows.add(embedding.reduced(own.rows().get(i), columns)));
      List<StageModel.Demand> demands = new ArrayList<>();
      for (StageModel.Demand demand : own.demands()) {
        int at = Arrays.binarySearch(ownRows, demand.row());
        if (at >= 0) {
          demands.add(new StageModel.Demand(shared.size() + at, demand.label()));
        }
      }
      models.add(
          new StageModel(
              variables(own, kept),
              costs,
              own.constant() + fixed,
              List.copyOf(rows),
              domain,
              List.copyOf(demands),
              incoming,
              outgoing,
              hereAndNow,
              embedding.reduced(own.lazy(), columns)));
    }
    return models;
  }

  private List<Variable> variables(StageModel own, int[] kept) {
    List<Variable> variables = new ArrayList<>();
    for (int j : kept) {
      Variable given = own.variables().get(j);
      double lower = Math.max(given.lower(), program.lower(j));
      double upper = Math.min(given.upper(), program.upper(j));
      variables.add(new Variable(variables.size(), given.name(), lower, upper, given.integer()));
    }
    return List.copyOf(variables);
  }
}
