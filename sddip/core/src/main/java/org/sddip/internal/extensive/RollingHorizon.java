package org.sddip.internal.extensive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.Bounds;
import org.sddip.Plan;
import org.sddip.Progress;
import org.sddip.Result;
import org.sddip.Status;
import org.sddip.internal.lp.Plans;
import org.sddip.internal.run.Decisions;
import org.sddip.internal.run.Run;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.StageModel;

/**
 * The two-stage model, solved again at every node of the tree. Each solve starts from what its
 * parent planned, so the policy is never worse than two-stage, and is whole whenever time runs out.
 */
public final class RollingHorizon {
  /** The share of the time left that a stage may take, where later ones still need some. */
  private static final double STAGE_SHARE = 0.7;

  private record Place(int node, List<Double> state) {}

  /** A node reached in a state. Every path that arrives there shares its solve. */
  private static final class Arrival {
    final int node;
    final double[] state;
    final List<Arrival> children = new ArrayList<>();

    /** The best plan known from here, with this node as its one certain step. */
    @Nullable Plan plan;

    Arrival(int node, double[] state) {
      this.node = node;
      this.state = state;
    }

    Plan.Step step() {
      return Objects.requireNonNull(plan).steps().get(0);
    }
  }

  private final Run run;
  private final Problem problem;
  private final List<Map<Place, Arrival>> stages = new ArrayList<>();
  private final Set<Status> endings = new HashSet<>();

  private RollingHorizon(Run run) {
    this.run = run;
    this.problem = run.problem();
    for (int t = 0; t < problem.stageCount(); t++) {
      stages.add(new LinkedHashMap<>());
    }
  }

  /** Solves, with something that gives the first solve a plan to start from. */
  public static void solve(Run run, Consumer<Run> opening) {
    TwoStage.requireApplicable(run.problem());
    ExtensiveForm.requireSmall(run.problem());
    Run first =
        run.beside(
            run.options.threads(), Double.POSITIVE_INFINITY, progress -> relay(run, progress));
    opening.accept(first);
    TreeSolve.solve(
        first, Subtree.whole(run.problem()).asTwoStage(), STAGE_SHARE * run.secondsLeft());
    run.draft.count(first.draft.statistics, 0);
    solve(run, first.result());
  }

  /** Passes on the first solve's progress without its bound, which the policy may well beat. */
  private static void relay(Run run, Progress progress) {
    double cost = progress.bounds().inSenseOf(run.problem()).upper();
    Bounds bounds = new Bounds(Double.NEGATIVE_INFINITY, cost).inSenseOf(run.problem());
    run.options.listener().accept(new Progress(progress.phase(), 0, bounds, run.seconds()));
  }

  /** Goes on from the two-stage result for the same problem, which is the first of the solves. */
  public static void solve(Run run, Result twoStage) {
    if (ExtensiveForm.isSmall(run.problem())) {
      new RollingHorizon(run).roll(twoStage);
    } else {
      run.note(
          "The rolling horizon solves again at every node of the tree, which is too large for that. It has no value here.");
    }
  }

  private void roll(Result twoStage) {
    twoStage.plan().ifPresent(run::offerGiven);
    Plan first = run.draft.plan == null ? null : run.draft.plan.unfolded(problem);
    List<Arrival> roots = arrive(problem.root(), problem.initialState(), first);
    // After a random first stage, each outcome has a two-stage model of its own.
    boolean rootSolved = roots.size() == 1;
    if (rootSolved) {
      endings.add(twoStage.status());
    }
    for (int t = 0; t < stages.size(); t++) {
      List<Arrival> arrivals = List.copyOf(stages.get(t).values());
      if (t > 0 || !rootSolved) {
        solveAll(arrivals, t == stages.size() - 1 ? 1 : STAGE_SHARE);
      }
      if (arrivals.stream().anyMatch(arrival -> arrival.plan == null)) {
        break;
      }
      arrivals.forEach(this::branch);
      run.draft.offer(assemble(roots));
      run.report("rolling " + (t + 1) + "/" + stages.size());
    }
    run.draft.status = status();
  }

  private void branch(Arrival arrival) {
    Node node = problem.node(arrival.node);
    Plan.Step step = arrival.step();
    arrival.children.addAll(
        arrive(node.next(), node.model().outgoingState(step.values()), step.next()));
  }

  private List<Arrival> arrive(Branching branching, double[] state, @Nullable Plan planned) {
    List<Double> key = Arrays.stream(state).boxed().toList();
    List<Arrival> arrivals = new ArrayList<>();
    for (int k = 0; k < branching.size(); k++) {
      int node = branching.nodes()[k];
      Map<Place, Arrival> stage = stages.get(problem.node(node).stage());
      Arrival arrival =
          stage.computeIfAbsent(new Place(node, key), unused -> new Arrival(node, state));
      Plan start = planned == null ? null : inherit(planned.steps().get(k), state);
      if (start != null && (arrival.plan == null || start.value() < arrival.plan.value())) {
        arrival.plan = start;
      }
      arrivals.add(arrival);
    }
    return arrivals;
  }

  /** Takes over a planned step, without what it paid for only because other scenarios needed it. */
  private Plan inherit(Plan.Step step, double[] state) {
    Node node = problem.node(step.node());
    StageModel model = node.model();
    double[] priced = Decisions.settle(problem, node, state, step.values());
    if (priced == null
        || !Arrays.equals(model.outgoingState(priced), model.outgoingState(step.values()))) {
      return Plans.alone(problem, step);
    }
    return Plans.alone(problem, Plans.step(node, 1, priced, step.next()));
  }

  private void solveAll(List<Arrival> arrivals, double share) {
    for (Run side : TreeSolve.each(run, arrivals, share, this::solveFrom)) {
      run.draft.count(side.draft.statistics, 0);
      endings.add(side.draft.status);
    }
  }

  private Run solveFrom(Arrival arrival, double settleAfter) {
    Run side = run.beside(Double.POSITIVE_INFINITY);
    side.draft.plan = arrival.plan;
    TreeSolve.solve(
        side, Subtree.from(problem, arrival.node, arrival.state).asTwoStage(), settleAfter);
    arrival.plan = side.draft.plan;
    return side;
  }

  /** Joins the decisions kept so far, followed by what their solves planned. */
  private Plan assemble(List<Arrival> roots) {
    Map<Arrival, Plan> plans = new HashMap<>();
    for (int t = stages.size() - 1; t >= 0; t--) {
      for (Arrival arrival : stages.get(t).values()) {
        if (!arrival.children.isEmpty()) {
          plans.put(arrival, join(problem.node(arrival.node).next(), arrival.children, plans));
        }
      }
    }
    return join(problem.root(), roots, plans);
  }

  private Plan join(Branching branching, List<Arrival> arrivals, Map<Arrival, Plan> plans) {
    List<Plan.Step> steps = new ArrayList<>();
    for (int k = 0; k < arrivals.size(); k++) {
      Plan.Step step = arrivals.get(k).step();
      Plan next = plans.getOrDefault(arrivals.get(k), step.next());
      steps.add(Plans.followedBy(Plans.withProbability(step, branching.probabilities()[k]), next));
    }
    return Plan.of(problem.risk(), steps);
  }

  private Status status() {
    return Stream.of(Status.INFEASIBLE, Status.INTERRUPTED, Status.TIME_LIMIT, Status.STALLED)
        .filter(endings::contains)
        .findFirst()
        .orElse(Status.OPTIMAL);
  }
}
