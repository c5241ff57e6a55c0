package org.sddip.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.sddip.CutRecord;
import org.sddip.internal.node.Decision;
import org.sddip.internal.node.TrialResult;
import org.sddip.internal.run.Run;
import org.sddip.internal.store.Store;
import org.sddip.internal.store.Update;
import org.sddip.model.Branching;
import org.sddip.spi.Cut;

/** Enters cuts into the store, and keeps their trace. */
public final class CutLog {
  /** The family of a cut that joins those of a branching's outcomes. */
  public static final String SINGLE = "single";

  private final Run run;
  private final Store store;

  /** Each cut's record, which is complete once the numbers of the active cuts are known. */
  private final List<Function<BitSet, CutRecord>> trace = new ArrayList<>();

  private final Map<Integer, List<Branching>> covered = new HashMap<>();
  private final Map<Integer, String> names = new HashMap<>();
  final Dominance dominance;
  public int feasibilityCuts;

  CutLog(Run run, Store store) {
    this.run = run;
    this.store = store;
    dominance = new Dominance(store);
  }

  /**
   * Enters the cuts that the relaxations of all outcomes of a trial state gave.
   *
   * @param apart whether each outcome's is kept even where they share a single cut
   */
  public void enter(TrialPoint at, List<Decision> answers, boolean apart, double leastLift) {
    boolean joined = !apart && store.setup.hasSingleCuts(at.branching());
    Map<Integer, Cut> byNode = new HashMap<>();
    for (int k = 0; k < answers.size(); k++) {
      TrialResult.Made made = answers.get(k).cut();
      if (made != null && joined && !made.cut().feasibility()) {
        byNode.put(at.nodes()[k], made.cut());
      } else if (made != null && (made.cut().feasibility() || made.lift() > leastLift)) {
        enter(at.nodes()[k], made);
      }
    }
    if (!joined) {
      aggregate(at, leastLift);
    } else if (byNode.size() == answers.size()) {
      for (Branching other : covered.computeIfAbsent(at.branching().index(), this::coveredBy)) {
        join(other, at.state(), node -> Objects.requireNonNull(byNode.get(node)), leastLift);
      }
    }
  }

  /** Where outcomes share a single cut, joins their best ones with their risk-adjusted weights. */
  public void aggregate(TrialPoint at, double leastLift) {
    if (store.setup.hasSingleCuts(at.branching())) {
      join(at.branching(), at.state(), node -> store.optimality(node).best(at.state()), leastLift);
    }
  }

  private void join(
      Branching branching, double[] reached, IntFunction<Cut> cutOf, double leastLift) {
    double[] state = Arrays.copyOf(reached, store.dimension());
    List<Cut> cuts = Arrays.stream(branching.nodes()).mapToObj(cutOf).toList();
    Cut cut = store.join(branching, cuts, state);
    double lift = cut.at(state) - store.optimality(store.target(branching)).highest(state).value();
    if (Double.isFinite(cut.constant()) && lift > leastLift) {
      enter(store.target(branching), new TrialResult.Made(cut, SINGLE, 0, lift, state));
    }
  }

  /** Returns the branchings with single cuts whose outcomes are all among those of one. */
  private List<Branching> coveredBy(int branching) {
    BitSet nodes = new BitSet();
    Arrays.stream(run.problem().branchings().get(branching).nodes()).forEach(nodes::set);
    return run.problem().branchings().stream()
        .filter(store.setup::hasSingleCuts)
        .filter(other -> Arrays.stream(other.nodes()).allMatch(nodes::get))
        .toList();
  }

  public void enter(int target, TrialResult.Made made) {
    boolean feasibility = made.cut().feasibility();
    feasibilityCuts += feasibility ? 1 : 0;
    int number = store.version();
    String name = names.computeIfAbsent(target, store::targetName);
    int iteration = run.draft.iterations + 1;
    double lift = store.setup.unit * made.lift();
    double seconds = run.seconds();
    String family = made.family();
    int solves = made.solves();
    trace.add(
        in ->
            new CutRecord(
                family, name, iteration, seconds, solves, lift, feasibility || in.get(number)));
    double[] state = store.setup.verifyCuts ? made.state() : Update.NewCut.NO_STATE;
    store.apply(new Update.NewCut(target, made.cut(), made.family(), state));
    if (!feasibility) {
      dominance.note(target, made.state());
    }
  }

  /** Returns the trace, given the numbers of the cuts that are in the subproblems. */
  List<CutRecord> trace(BitSet active) {
    return trace.stream().map(each -> each.apply(active)).toList();
  }
}
