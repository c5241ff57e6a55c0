package org.sddip.internal.node;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.MpsWriter;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.TreeSearch;
import org.sddip.internal.run.Setting;
import org.sddip.internal.store.Setup;
import org.sddip.internal.store.Store;
import org.sddip.io.AtomicFile;
import org.sddip.model.Row;
import org.sddip.spi.Cut;
import org.sddip.spi.Kink;

/** A node's linear relaxation in one warm solver instance, which is told only what changes. */
public final class StageLp implements AutoCloseable {
  /** What a solve costs around the simplex method, for each column. */
  private static final int WORK_BY_COLUMN = 30;

  private final Store store;
  private final Setup setup;
  private final int separationRounds;
  private final Solver solver;
  private final ActiveRows lazy;
  private final Session session;
  private StageProgram layout;
  private KinkedProgram kinked;
  private Box box;
  private double[] costs;

  /** The present subproblem: whether the node's costs count, and what its state is paid. */
  private boolean costly = true;

  private double[] prices = {};
  private List<Kink> paid = List.of();
  private double constant;
  private long workAround;
  private long workReported;
  private boolean searching;
  private boolean hasFailed;

  StageLp(Store store, StageProgram layout, ActiveRows lazy, Session session) {
    this.store = store;
    setup = store.setup;
    this.lazy = lazy;
    this.session = session;
    this.layout = layout;
    solver = setup.solvers.create();
    separationRounds = (int) Setting.STAGE_ROUNDS.of(setup.settings);
    kinked = new KinkedProgram(store, layout, paid);
    box = kinked.program.box();
    costs = kinked.program.costs();
    lazy.enterOwn(row -> true);
    solver.load(snapshot());
  }

  public StageProgram layout() {
    return layout;
  }

  /** Counts whatever is solved meanwhile as one mixed-integer program. */
  <T> T asOneMip(Supplier<T> search) {
    searching = true;
    long start = System.nanoTime();
    T found = search.get();
    if (isMip()) {
      session.findings.tally.count(true, start);
    }
    searching = false;
    return found;
  }

  private boolean isMip() {
    return searching && layout.integers.length > 0;
  }

  boolean isOutOfTime() {
    return secondsLeft() <= 0;
  }

  /** Returns no time once the question's work is used up, which is the same in every run. */
  double secondsLeft() {
    return work() < session.workLimit ? session.clock.getAsDouble() : 0;
  }

  /** Switches to a layout with more added states, keeping the rows. */
  void relayOut(StageProgram refined) {
    boolean same = refined.program.columns() == layout.program.columns() && !kinked.hasKinks();
    layout = refined;
    kinked = new KinkedProgram(store, layout, paid);
    if (!same || kinked.hasKinks()) {
      reload();
    }
  }

  /** Makes room for any new kinks, and returns whether that took another program. */
  private boolean coverKinks() {
    KinkedProgram before = kinked;
    kinked = kinked.covering(paid);
    if (kinked != before) {
      reload();
    }
    return kinked != before;
  }

  private void reload() {
    box = kinked.program.box();
    costs = kinked.costs(costly, prices, paid);
    lazy.dropKinked();
    solver.load(snapshot());
  }

  /** Returns the program with the rows at present, within the node's own bounds. */
  Program relaxation() {
    box.become(kinked.extended(layout.box(), false), solver);
    return snapshot();
  }

  /** Returns the program as the solver has it now. */
  private Program snapshot() {
    Program program = kinked.program.copy();
    for (int j = 0; j < costs.length; j++) {
      program.setBounds(j, box.lower()[j], box.upper()[j]);
      program.setCost(j, costs[j]);
    }
    lazy.rows().forEach(program::addRow);
    return program;
  }

  /** Starts on a new subproblem at the node's own costs. */
  public void begin() {
    begin(true, new double[0], List.of());
  }

  /** Starts on one whose incoming state is paid for, and lets idle rows leave. */
  void begin(boolean withCosts, double[] slopes, List<Kink> kinks) {
    delete(lazy.age());
    costly = withCosts;
    prices = slopes;
    paid = kinks;
    coverKinks();
    constant = costly ? layout.constant() : 0;
    double[] wanted = kinked.costs(costly, prices, paid);
    for (int j = 0; j < wanted.length; j++) {
      if (wanted[j] != costs[j]) {
        solver.setCost(j, wanted[j]);
      }
    }
    costs = wanted;
  }

  /** Adds a new cut that holds only in the boxes solved until {@link #dropLocalCuts}. */
  boolean enterLocalCut(Cut cut) {
    return add(lazy.enterLocal(kinked, cut));
  }

  void dropLocalCuts() {
    delete(lazy.dropLocal());
  }

  private void delete(int[] leaving) {
    if (leaving.length > 0) {
      int first = kinked.program.rows().size();
      solver.deleteRows(Arrays.stream(leaving).map(position -> first + position).toArray());
    }
  }

  /** Solves with every known row and with new inequalities. With all its rounds, it counts once. */
  public Solution solveRoot(Box within, double slack) {
    long start = System.nanoTime();
    Solution solution = solve(within, slack, Integer.MAX_VALUE, Double.POSITIVE_INFINITY);
    if (!isMip()) {
      session.findings.tally.count(false, start);
    }
    return solution;
  }

  /** Solves at a node of a search tree. */
  public Solution solveBelow(Box within, double slack, double cutoff) {
    // Trying every row again costs more than a subtree gains, and trying a few demands does not.
    return solve(within, slack, layout.node().model().demands().isEmpty() ? 0 : 1, cutoff);
  }

  /** Hands the rows at present to the solver's own branch and cut. */
  Solution solveMip(Box within, double gap) {
    box.become(kinked.extended(within, true), solver);
    addOwnRows();
    return noted(solver.solveMip(MipSettings.stage(gap), this::secondsLeft));
  }

  /** Returns whether only a search with {@link #fork} can solve its programs. */
  boolean hasKinks() {
    return kinked.hasKinks();
  }

  /** Returns by how much a solution's cost-to-go lies below the cuts, for want of such forks. */
  double shortfall(double[] values) {
    if (!kinked.hasKinks()) {
      return 0;
    }
    double costToGo = store.costToGo(layout.node().next(), layout.handedOn(values));
    return Math.max(0, costToGo - layout.costToGo.dot(values));
  }

  /** Returns where to branch so that a solution's kinks are what they should be, or null. */
  TreeSearch.@Nullable Fork fork(double[] values, Box within) {
    return kinked.fork(values, within, costly, paid);
  }

  /** Adds the known rows that a solution violates, and returns whether there were any. */
  public boolean enforceAt(double[] values, double slack) {
    return coverKinks() || add(lazy.enterViolated(kinked, values, slack));
  }

  /** Does the same for the lazy constraints. */
  boolean enforceLazyAt(double[] values) {
    return add(lazy.enterLazy(values));
  }

  /** Brings back all of the node's own rows, and returns whether any was absent. */
  boolean addOwnRows() {
    return add(lazy.enterOwn(row -> true));
  }

  private Solution solve(Box within, double slack, int rounds, double cutoff) {
    coverKinks();
    box.become(kinked.extended(within, searching), solver);
    int roundsLeft = Math.min(rounds, separationRounds);
    while (true) {
      Solution solution = noted(solver.solveLpBelow(cutoff - constant, this::secondsLeft));
      if (solution.isUnbounded()
          && (addOwnRows() || add(lazy.enterAllCuts(kinked)) || add(lazy.enterAllLazy()))) {
        continue;
      }
      if (!solution.isOptimal()) {
        return solution;
      }
      lazy.markBinding(solution.rowDuals());
      double[] values = solution.values();
      boolean again =
          solution.bound() < cutoff
              && (enforceAt(values, slack)
                  || (roundsLeft-- > 0 && add(lazy.enterSeparated(values))));
      if (!again) {
        return solution;
      }
    }
  }

  private Solution noted(Solution solution) {
    workAround += (long) WORK_BY_COLUMN * costs.length;
    if (solution.outcome() == Solution.Ending.FAILED && !hasFailed) {
      hasFailed = true;
      session.findings.notes.add(
          "The solver failed on a subproblem of %s; the bounds do not rest on it. %s"
              .formatted(layout.node().name(), writeOut()));
    }
    return solution.plus(constant);
  }

  /** Writes the subproblem for someone to look into, and says where. */
  private String writeOut() {
    String name = "sddip-failed-node-" + layout.node().index() + "-" + UUID.randomUUID() + ".mps";
    Path file = Path.of(setup.failureFolder, name);
    try {
      AtomicFile.write(file, out -> MpsWriter.write(snapshot(), out));
      return "It is in " + file + ".";
    } catch (InputException | UncheckedIOException e) {
      return String.valueOf(e.getMessage());
    }
  }

  private boolean add(List<Row> rows) {
    if (!rows.isEmpty()) {
      solver.addRows(rows);
    }
    return !rows.isEmpty();
  }

  int[] activeCuts() {
    return lazy.cutNumbers(layout);
  }

  long work() {
    return solver.work() + workAround;
  }

  /** Adds what it has done since the last report to the findings. */
  void report() {
    session.findings.work += work() - workReported;
    session.findings.tally.countHandOvers(solver.takeStatistics().handOvers());
    workReported = work();
  }

  @Override
  public void close() {
    solver.close();
  }
}
