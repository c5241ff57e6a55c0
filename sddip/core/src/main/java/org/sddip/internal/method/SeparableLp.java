package org.sddip.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.sddip.internal.lp.DisjointSets;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.task.Cores;
import org.sddip.model.Row;

/** A linear program whose unconnected parts are solved one by one, each from its last basis. */
final class SeparableLp implements AutoCloseable {
  /** Smaller parts share a solver. */
  private static final int LEAST_COLUMNS = 200;

  private record Part(int[] columns, Solver solver) {
    Solution solve(double[] costs, DoubleSupplier secondsLeft) {
      IntStream.range(0, columns.length).forEach(k -> solver.setCost(k, costs[columns[k]]));
      return solver.solveLp(secondsLeft);
    }
  }

  private final List<Part> parts = new ArrayList<>();
  private final double constant;
  private final int threads;

  SeparableLp(Program program, Solver.Factory solvers, int threads) {
    this.threads = threads;
    constant = program.constant();
    int[] partOf = new int[program.columns()];
    int[] position = new int[program.columns()];
    List<Program> programs = new ArrayList<>();
    List<int[]> groups = groups(program);
    for (int[] columns : groups) {
      Program own = new Program();
      for (int j : columns) {
        partOf[j] = programs.size();
        position[j] = own.addColumn(program.lower(j), program.upper(j), program.cost(j), false);
      }
      programs.add(own);
    }
    for (Row row : program.rows()) {
      int[] columns = row.terms().indices();
      programs
          .get(columns.length == 0 ? 0 : partOf[columns[0]])
          .addRow(Programs.moved(row, position));
    }
    for (int p = 0; p < groups.size(); p++) {
      parts.add(new Part(groups.get(p), solvers.create().with(programs.get(p))));
    }
  }

  /** Solves at these costs. The answer has no duals. */
  Solution solve(double[] costs, DoubleSupplier secondsLeft) {
    List<Solution> solutions = Cores.map(parts, threads, part -> part.solve(costs, secondsLeft));
    double[] values = new double[costs.length];
    double bound = constant;
    double objective = constant;
    for (int p = 0; p < parts.size(); p++) {
      Solution own = solutions.get(p);
      if (!own.isOptimal()) {
        return Solution.empty(own.outcome());
      }
      bound += own.bound();
      objective += own.objective();
      for (int k = 0; k < own.values().length; k++) {
        values[parts.get(p).columns[k]] = own.values()[k];
      }
    }
    return Solution.of(Solution.Ending.OPTIMAL, bound, objective, values);
  }

  /** Returns sets of columns that no row connects, in which each row's columns keep their order. */
  private static List<int[]> groups(Program program) {
    int[] parts = parts(program);
    Map<Integer, List<Integer>> connected = new LinkedHashMap<>();
    for (int j = 0; j < parts.length; j++) {
      connected.computeIfAbsent(parts[j], unused -> new ArrayList<>()).add(j);
    }
    List<List<Integer>> groups = new ArrayList<>();
    for (List<Integer> columns : connected.values()) {
      if (groups.isEmpty() || groups.get(groups.size() - 1).size() >= LEAST_COLUMNS) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).addAll(columns);
    }
    return groups.stream().map(group -> group.stream().mapToInt(j -> j).toArray()).toList();
  }

  /** Returns, for each column, one that stands for all that rows connect it to. */
  static int[] parts(Program program) {
    DisjointSets sets = new DisjointSets(program.columns());
    for (Row row : program.rows()) {
      Arrays.stream(row.terms().indices()).forEach(j -> sets.join(j, row.terms().indices()[0]));
    }
    return IntStream.range(0, program.columns()).map(sets::find).toArray();
  }

  @Override
  public void close() {
    parts.forEach(part -> part.solver.close());
  }
}
