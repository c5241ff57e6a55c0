package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sddip.Bounds;
import org.sddip.Component;
import org.sddip.Method;
import org.sddip.Plan;
import org.sddip.Progress;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.Strategies;
import org.sddip.model.Affine;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Outcome;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.State;
import org.sddip.model.Variable;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.CutSelector;
import org.sddip.spi.Explorer;
import org.sddip.spi.ForwardPass;
import org.sddip.spi.ForwardSampler;
import org.sddip.spi.LinearForm;
import org.sddip.spi.RiskMeasure;
import org.sddip.spi.Separator;
import org.sddip.spi.StoppingRule;
import org.sddip.spi.Subproblem;
import org.sddip.spi.TrialSelector;
import org.sddip.spi.TrialState;
import org.sddip.spi.UpperBound;
import org.sddip.uc.UnitCommitment;

/**
 * Options and plug-ins mean the same on a fleet, on two stages, on continuous states and on a
 * cycle.
 */
class OneEngineTest {
  private static final Set<String> CALLED = ConcurrentHashMap.newKeySet();

  enum Kind {
    FLEET(() -> UnitCommitment.read(Cli.instance("small/small-1.json")).problem()),
    TWO_STAGES(OneEngineTest::servers),
    CONTINUOUS(() -> reservoir(8).build()),
    CYCLE(() -> reservoir(2).repeatFrom(1, 0.7).build());

    @SuppressWarnings("ImmutableEnumChecker") // Each builds a problem and keeps nothing.
    private final Supplier<Problem> problem;

    Kind(Supplier<Problem> problem) {
      this.problem = problem;
    }
  }

  /** A family that the engine cannot know, and that does what another does. */
  record Copy(CutFamily of) implements CutFamily {
    @Override
    public String name() {
      return "copy-of-" + of.name();
    }

    @Override
    public Cut generate(Subproblem subproblem) {
      CALLED.add(name());
      return of.generate(subproblem);
    }

    @Override
    public boolean usesRelaxationOnly() {
      return of.usesRelaxationOnly();
    }

    @Override
    public CutFamily lastResort() {
      return of.lastResort();
    }
  }

  record Sampler() implements ForwardSampler {
    @Override
    public String name() {
      return "sampler";
    }

    @Override
    public int choose(double[] probabilities, double[] adjusted, double uniform) {
      CALLED.add(name());
      return (int) (uniform * probabilities.length);
    }
  }

  record Selector() implements CutSelector {
    @Override
    public String name() {
      return "selector";
    }

    @Override
    public boolean keep(int age, int idle) {
      CALLED.add(name());
      return idle < 3;
    }
  }

  record AllTrials() implements TrialSelector {
    @Override
    public String name() {
      return "trials";
    }

    @Override
    public int[] select(double[] weights, double[] gaps) {
      CALLED.add(name());
      return IntStream.range(0, weights.length).toArray();
    }
  }

  record NoRows() implements Separator {
    @Override
    public String name() {
      return "separator";
    }

    @Override
    public Function<double[], List<Row>> forStage(
        StageModel model, double[] lower, double[] upper) {
      return point -> {
        CALLED.add(name());
        return List.of();
      };
    }
  }

  record Never() implements StoppingRule {
    @Override
    public String name() {
      return "rule";
    }

    @Override
    public boolean shouldStop(List<Progress> history) {
      CALLED.add(name());
      return false;
    }
  }

  record Mean() implements RiskMeasure {
    @Override
    public String name() {
      return "risk";
    }

    @Override
    public double[] weights(double[] probabilities, double[] costs) {
      CALLED.add(name());
      return probabilities.clone();
    }

    @Override
    public SparseVector linearize(LinearForm form, double[] probabilities, int[] costs) {
      return RiskMeasure.expectation().linearize(form, probabilities, costs);
    }
  }

  record OnePath() implements ForwardPass {
    @Override
    public String name() {
      return "forward";
    }

    @Override
    public List<TrialState> run(Explorer explorer) {
      CALLED.add(name());
      return walk(explorer);
    }
  }

  record PathPoints() implements UpperBound {
    @Override
    public String name() {
      return "upper";
    }

    @Override
    public void improve(Explorer explorer, Offers offers) {
      CALLED.add(name());
      walk(explorer).forEach(offers::point);
    }
  }

  /** Lists the policy of the cuts over the whole tree, with or without a decision that is wrong. */
  record Listing(boolean spoiled) implements UpperBound {
    @Override
    public String name() {
      return "listing";
    }

    @Override
    public void improve(Explorer explorer, Offers offers) {
      CALLED.add(
          "taken: "
              + offers.plan(
                  list(explorer, explorer.problem().root(), explorer.problem().initialState())));
    }

    private Plan list(Explorer explorer, Branching next, double[] state) {
      return Plan.of(
          explorer.problem().risk(),
          explorer.decide(next, state).stream()
              .map(
                  step -> {
                    Node node = explorer.problem().node(step.node());
                    return new Plan.Step(
                        step.node(),
                        step.probability(),
                        spoiled ? new double[step.values().length] : step.values(),
                        0,
                        list(explorer, node.next(), node.model().outgoingState(step.values())));
                  })
              .toList());
    }
  }

  @ParameterizedTest
  @EnumSource
  void namingVerifyingOrCopyingTheDefaultCutsChangesNoBound(Kind kind) {
    Problem problem = kind.problem.get();
    List<CutFamily> named =
        List.of(
            Strategies.named(CutFamily.class, "benders"),
            Strategies.named(CutFamily.class, "lagrangian"));
    List<Bounds> byDefault = path(problem, options());
    assertThat(byDefault).hasSizeGreaterThan(3);
    assertThat(path(problem, options().cuts(named))).isEqualTo(byDefault);
    assertThat(path(problem, options().verifyCuts(true))).isEqualTo(byDefault);
    assertThat(path(problem, options().cuts(named.stream().<CutFamily>map(Copy::new).toList())))
        .isEqualTo(byDefault);
    assertThat(path(problem, options().threads(3))).isEqualTo(byDefault);
  }

  @ParameterizedTest
  @EnumSource
  void aWiderGapEndsTheSamePathSooner(Kind kind) {
    Problem problem = kind.problem.get();
    List<Bounds> narrow = path(problem, options());
    for (double gap : new double[] {0.05, 0.002}) {
      List<Bounds> wide = path(problem, options().gap(gap));
      // The last entry may come from an iteration that the gap has cut short.
      assertThat(narrow)
          .startsWith(wide.subList(0, Math.max(1, wide.size() - 1)).toArray(Bounds[]::new));
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyKindOfPlugInIsCalled(Kind kind) {
    Problem problem = kind.problem.get().withRisk(RiskMeasure.expectation());
    Bounds expected = Sddip.solve(problem, options().build()).bounds();
    Map<String, UnaryOperator<SolveOptions.Builder>> plugIns =
        Map.of(
            "copy-of-benders",
                each -> each.cuts(List.of(new Copy(Strategies.named(CutFamily.class, "benders")))),
            "copy-of-level",
                each -> each.cuts(List.of(new Copy(Strategies.named(CutFamily.class, "level")))),
            "sampler", each -> each.sampler(new Sampler()),
            "selector", each -> each.selector(new Selector()),
            "trials", each -> each.trialSelector(new AllTrials()),
            "separator", each -> each.separators(List.of(new NoRows())),
            "rule", each -> each.stoppingRules(List.of(new Never())),
            "forward", each -> each.forwardPass(new OnePath()),
            "upper", each -> each.upperBound(new PathPoints()),
            "risk", each -> each);
    plugIns.forEach(
        (name, plugIn) -> {
          CALLED.clear();
          Result result =
              Sddip.solve(
                  name.equals("risk") ? problem.withRisk(new Mean()) : problem,
                  plugIn.apply(options()).build());
          assertThat(CALLED).contains(name);
          assertThat(result.bounds().lower()).as(name).isLessThanOrEqualTo(expected.upper() + 1e-6);
          assertThat(result.bounds().upper())
              .as(name)
              .isGreaterThanOrEqualTo(expected.lower() - 1e-6);
        });
  }

  @Test
  void aPlugInsPlanIsPricedAnewOrRefused() {
    SolveOptions.Builder alone =
        options()
            .without(
                EnumSet.of(
                    Component.FIRST_PLAN,
                    Component.SWEEP,
                    Component.SINGLE_TREE,
                    Component.ESTIMATE));
    double optimum = Sddip.solve(servers(), options().build()).bounds().upper();
    assertThat(
            Sddip.solve(servers(), alone.upperBound(new Listing(false)).build()).bounds().upper())
        .isFinite()
        .isGreaterThanOrEqualTo(optimum - 1e-6);
    CALLED.clear();
    assertThat(Sddip.solve(servers(), alone.upperBound(new Listing(true)).build()).plan())
        .isEmpty();
    assertThat(CALLED).containsExactly("taken: false");
  }

  @Test
  void componentsAreListedSwitchedOffAndAccountedFor() {
    Path file = Cli.instance("small/small-2.json");
    assertThat(
            Cli.run("list", "--json").succeeded().json().get("components").findValuesAsText("name"))
        .contains("relaxed", "sweep", "backward");
    JsonNode all = Cli.run("solve", file, "--method=sddip", "--json").succeeded().json();
    assertThat(all.get("phases").findValuesAsText("name")).contains("relaxed", "sweep");
    assertThat(
            all.get("phases").findValues("lowerGain").stream()
                .mapToDouble(JsonNode::asDouble)
                .sum())
        .isPositive();
    JsonNode fewer =
        Cli.run(
                "solve",
                file,
                "--method=sddip",
                "--json",
                "--iterations=9",
                "--without=first-plan,first-cuts,relaxed,sweep,estimate")
            .succeeded()
            .json();
    assertThat(fewer.get("phases").findValuesAsText("name"))
        .containsExactly("initial-bounds", "forward", "backward");
    Cli.run("solve", file, "--without=swep").refused("'swep'", "sweep");
    Cli.run("solve", file, "--without=initial-bounds").refused("'initial-bounds'");
  }

  @Test
  void aSamplerThatCouldHaveNoEffectIsRefusedByName() {
    assertThatThrownBy(
            () ->
                Sddip.solve(
                    reservoir(1)
                        .stage(Outcome.equallyLikely(List.of(1, 2)), (stage, unused) -> {})
                        .build(),
                    options().sampler(new Sampler()).build()))
        .hasMessageContaining("'sampler'");
  }

  private static SolveOptions.Builder options() {
    return SolveOptions.builder().method(Method.SDDIP).gap(1e-7).iterations(14).threads(1);
  }

  private static List<Bounds> path(Problem problem, SolveOptions.Builder options) {
    return Sddip.solve(problem, options.build()).history().stream().map(Progress::bounds).toList();
  }

  private static List<TrialState> walk(Explorer explorer) {
    List<TrialState> met = new ArrayList<>();
    double[] state = explorer.problem().initialState();
    for (Branching next = explorer.problem().root(); !next.isEnd(); ) {
      Plan.Step step =
          explorer.decide(next, explorer.random().nextInt(next.size()), state).orElse(null);
      if (step == null) {
        break;
      }
      Node node = explorer.problem().node(step.node());
      state = node.model().outgoingState(step.values());
      next = node.next();
      met.add(new TrialState(next, state, 1));
    }
    return met;
  }

  /** Its first stage is certain. */
  private static ProblemBuilder reservoir(int stages) {
    ProblemBuilder builder = Problem.builder("reservoir");
    State level = builder.continuousState("level", 0, 20, 6);
    for (int t = 0; t < stages; t++) {
      double price = 10 + 7 * (t % 3);
      builder.stage(
          Outcome.equallyLikely(t == 0 ? List.of(3.0) : List.of(0.7, 3.1, 7.9)),
          (stage, inflow) -> {
            Variable used = stage.continuous("used", 0, 9);
            Variable cheap = stage.continuous("cheap", 0, 2);
            Variable dear = stage.continuous("dear", 0, 9);
            stage.atMost(
                Affine.sum(stage.outgoing(level), used).minus(stage.incoming(level)), inflow);
            stage.atLeast(Affine.sum(used, cheap, dear), 6);
            stage.objective(Affine.of(price, cheap).plus(4 * price, dear));
          });
    }
    return builder;
  }

  /** Servers are opened first, and then each client that turns up is given to one. */
  private static Problem servers() {
    SplittableRandom random = new SplittableRandom(3);
    ProblemBuilder builder = Problem.builder("servers");
    List<State> open =
        IntStream.range(0, 7).mapToObj(j -> builder.binaryState("open" + j, false)).toList();
    builder.stage(
        stage ->
            stage.objective(
                Affine.sum(open, each -> Affine.of(20 + 3 * each.index(), stage.outgoing(each)))));
    return builder
        .stage(
            Outcome.equallyLikely(random.longs(4).boxed().toList()),
            (stage, seed) -> {
              SplittableRandom data = new SplittableRandom(seed);
              List<Affine> loads =
                  new ArrayList<>(
                      open.stream().map(each -> Affine.of(-17, stage.incoming(each))).toList());
              for (int client = 0; client < 7; client++) {
                Variable lost = stage.binary("lost" + client);
                Affine given = Affine.of(lost);
                stage.objective(Affine.of(40, lost));
                for (int j = 0; j < open.size(); j++) {
                  Variable served = stage.binary("served" + client + "at" + j);
                  given = given.plus(served);
                  loads.set(j, loads.get(j).plus(data.nextInt(4, 13), served));
                  stage.objective(Affine.of(data.nextInt(12), served));
                }
                stage.equal(given, 1);
              }
              loads.forEach(load -> stage.atMost(load, 0));
            })
        .build();
  }
}
