package org.sddip.shapes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.sddip.Bounds;
import org.sddip.Certificate;
import org.sddip.Policy;
import org.sddip.PolicyFiles;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.Trajectory;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.policy.PolicyData;
import org.sddip.model.Problem;
import org.sddip.sof.StochOptFormat;

/** One seed's shape, solved by default and by one further route, and held to its references. */
final class Trial {
  private static final double GAP = 1e-5;
  private static final int ITERATIONS = 25;

  /** About one cycle in a thousand has so many cells that its iterations take minutes. */
  private static final double SECONDS = 10;

  private final long seed;
  private final Path folder;
  private final Shape shape;
  private final Problem problem;
  private final SplittableRandom random;

  /** The optimum lies between these, in whole units and as a cost. */
  private double least = -Shape.INF;

  private double most;

  final List<String> faults = new ArrayList<>();
  final List<Result> results = new ArrayList<>();

  Trial(long seed, Path folder) {
    this.seed = seed;
    this.folder = folder;
    shape = new Shape(seed);
    problem = ShapeModel.of(shape);
    random = new SplittableRandom(~seed);
  }

  Trial run() {
    if (shape.isEnumerable() || problem.isCyclic()) {
      most = Enumeration.of(shape);
      least = shape.isEnumerable() ? most : least;
    } else {
      Solution tree = WholeTree.solve(shape);
      least = tree.bound();
      most = tree.objective();
    }
    List<Route> others = List.copyOf(EnumSet.complementOf(EnumSet.of(Route.AUTO)));
    Route route = others.get(random.nextInt(others.size()));
    attempt("AUTO", () -> check(problem, solve(problem, Route.AUTO.apply(options()))));
    if (route.decomposes()) {
      attempt(route + " resumed", () -> resume(route));
    } else if (!problem.isCyclic() && (route == Route.EXTENSIVE || shape.inAdvance)) {
      attempt(route.name(), () -> check(problem, solve(problem, route.apply(options()))));
    }
    attempt(
        "from a file",
        () -> {
          Path file = folder.resolve(seed + ".sof.json");
          StochOptFormat.write(problem, file);
          Problem read = StochOptFormat.read(file).withRisk(problem.risk());
          check(read, solve(read, (route.decomposes() ? route : Route.SDDIP).apply(options())));
        });
    return this;
  }

  boolean isClosedByDefault() {
    return !results.isEmpty()
        && Set.of(Status.OPTIMAL, Status.INFEASIBLE).contains(results.get(0).status());
  }

  private SolveOptions.Builder options() {
    return SolveOptions.builder()
        .gap(GAP)
        .threads(1)
        .seed(seed)
        .iterations(ITERATIONS)
        .timeLimit(SECONDS)
        .failureFolder(folder);
  }

  private void resume(Route route) {
    Result early =
        solve(
            problem,
            route.apply(options()).iterations(random.nextInt(5)).verifyCuts(random.nextBoolean()));
    check(problem, early);
    if (early.policy().isPresent()) {
      Path file = folder.resolve(seed + ".policy");
      PolicyFiles.save(file, problem, early.policy().orElseThrow());
      Policy saved = PolicyFiles.load(file, problem);
      // Half of them are proved again, as those of an earlier release are.
      Policy start =
          random.nextBoolean()
              ? saved
              : PolicyData.of(saved)
                  .with(PolicyData.of(saved).plan(), null, false)
                  .policyFor(problem);
      Result late =
          solve(problem, route.apply(options()).resume(start).verifyCuts(random.nextInt(4) == 0));
      check(problem, late);
      require(
          start != saved
              || cost(late).lower() >= cost(early).lower() - noise(cost(early).lower())
              || late.status() == Status.INFEASIBLE,
          "resuming lost the bound",
          late);
    }
  }

  private Result solve(Problem own, SolveOptions.Builder options) {
    results.add(Sddip.solve(own, options.build()));
    return results.get(results.size() - 1);
  }

  private void check(Problem own, Result result) {
    if (result.status() == Status.INFEASIBLE) {
      require(most == Shape.INF, "is not infeasible", result);
      return;
    }
    Bounds bounds = cost(result);
    boolean certified =
        result.certificate() == Certificate.EXACT || result.certificate() == Certificate.PROVED;
    require(bounds.lower() <= most + noise(most), "the lower bound is wrong", result);
    require(
        !certified || bounds.upper() >= least - noise(least), "the upper bound is wrong", result);
    require(
        result.status() != Status.OPTIMAL
            || result.method().equals("rolling-horizon")
            || (certified && bounds.gap() <= GAP),
        "is not optimal",
        result);
    require(
        !certified || result.notes().stream().noneMatch(note -> note.contains("no exact")),
        "has an untrue note",
        result);
    boolean sampled = result.policyKind().equals(Optional.of(Policy.Kind.SAMPLED));
    require(!sampled || result.status() != Status.OPTIMAL, "hands over a sampled policy", result);
    if (certified && own != problem) {
      require(
          result
              .policy()
              .flatMap(Policy::certified)
              .orElseThrow()
              .simulate(30, seed)
              .allMatch(Trajectory::feasible),
          "the policy lacks a decision",
          result);
    } else if (certified) {
      result
          .plan()
          .ifPresent(
              plan ->
                  requireWithin(
                      new PolicyAudit(shape, problem).follow(plan, problem.initialState()),
                      "plan",
                      result));
      result
          .policy()
          .flatMap(Policy::certified)
          .ifPresent(
              policy ->
                  requireWithin(
                      new PolicyAudit(shape, problem).follow(policy, -1e3), "policy", result));
    }
  }

  private void requireWithin(double cost, String what, Result result) {
    require(
        cost <= cost(result).upper() + noise(cost(result).upper()),
        "its " + what + " costs " + cost,
        result);
  }

  private Bounds cost(Result result) {
    Bounds stated = result.bounds().inSenseOf(problem);
    return new Bounds(stated.lower() / shape.money, stated.upper() / shape.money);
  }

  private static double noise(double value) {
    return Double.isFinite(value) ? 2e-6 * (10 + Math.abs(value)) : 0;
  }

  private void require(boolean holds, String fault, Result result) {
    if (!holds) {
      throw new AssertionError(
          "%s: %s %s %s for [%s, %s]"
              .formatted(fault, result.status(), result.certificate(), cost(result), least, most));
    }
  }

  private void attempt(String route, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | AssertionError e) {
      faults.add(
          "seed %d (%s, %s, %s), %s: %s at %s"
              .formatted(
                  seed, shape.graph, shape.decisions, shape.risk, route, e, e.getStackTrace()[0]));
    }
  }
}
