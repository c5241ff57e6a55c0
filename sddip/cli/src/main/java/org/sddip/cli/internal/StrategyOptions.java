package org.sddip.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.Component;
import org.sddip.InputException;
import org.sddip.Method;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.Settings;
import org.sddip.SolveOptions;
import org.sddip.StrategyRegistry;
import org.sddip.model.Problem;
import org.sddip.spi.CutFamily;
import org.sddip.spi.CutSelector;
import org.sddip.spi.ForwardPass;
import org.sddip.spi.ForwardSampler;
import org.sddip.spi.Separator;
import org.sddip.spi.StoppingRule;
import org.sddip.spi.Strategy;
import org.sddip.spi.TrialSelector;
import org.sddip.spi.UpperBound;
import picocli.CommandLine.Option;

/** The mixin that says how to solve: the options of {@code solve} that {@code compare} varies. */
public final class StrategyOptions {
  @Option(
      names = "--method",
      paramLabel = "METHOD",
      converter = Converters.MethodName.class,
      description = {
        "auto (default): sddip, then the extensive form if a small tree stalls.",
        "sddip: pure decomposition, which never builds the tree.",
        "extensive: one MIP over the whole tree.",
        "two-stage: the same commitment in every scenario.",
        "rolling-horizon: two-stage, solved again at every node."
      })
  private Method method = Method.AUTO;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Most iterations. With the same seed, any --threads gives the same bounds.")
  private int iterations = Integer.MAX_VALUE;

  @Option(
      names = "--cuts",
      paramLabel = "NAME,...",
      description =
          "Cut families, cheapest first. Default: benders,lagrangian."
              + " 'sddip list' shows all strategies; set a parameter as NAME:key=value.")
  private List<String> cuts = new ArrayList<>();

  @Option(
      names = "--cut-cycle",
      paramLabel = "NAME,...",
      description = "A fixed cycle of families, one an iteration, in place of --cuts.")
  private List<String> cutCycle = new ArrayList<>();

  @Option(
      names = "--single-cut",
      description = "One risk-weighted cut for all outcomes, in place of one for each.")
  private boolean singleCut;

  @Option(
      names = "--binary-expansion",
      paramLabel = "STEP",
      converter = Converters.Positive.class,
      description = "Classic SDDiP: states in binary, continuous ones in steps of this size.")
  private @Nullable Double expansionStep;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description =
          "standard (default), or classic: SDDiP as Zou, Ahmed and Sun give it, with no accelerator. Other options apply on top.")
  private String preset = "standard";

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description =
          "What solves the stage subproblems: simplex (default), or highs (default of --preset classic).")
  private @Nullable String stageSolver;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Changes a setting of the algorithm, such as forward.width=8. 'sddip list' shows them all.")
  private List<String> changes = new ArrayList<>();

  @Option(
      names = "--trial-selector",
      paramLabel = "NAME",
      description = "What chooses the trial states.")
  private @Nullable String trialSelector;

  @Option(
      names = "--separators",
      paramLabel = "NAME,...",
      description = "Further separators of valid inequalities.")
  private List<String> separators = new ArrayList<>();

  @Option(names = "--stop", paramLabel = "NAME,...", description = "Further stopping rules.")
  private List<String> stoppingRules = new ArrayList<>();

  @Option(names = "--sampler", paramLabel = "NAME", description = "The forward sampler.")
  private @Nullable String sampler;

  @Option(
      names = "--forward",
      paramLabel = "NAME",
      description = "A plug-in's forward pass, in place of the sweep.")
  private @Nullable String forward;

  @Option(
      names = "--upper-bound",
      paramLabel = "NAME",
      description = "A plug-in that offers plans, or states to value.")
  private @Nullable String upperBound;

  @Option(
      names = "--without",
      paramLabel = "NAME",
      split = ",",
      description = "Components to switch off. 'sddip list' shows them all.")
  private List<String> without = new ArrayList<>();

  @Option(names = "--selector", paramLabel = "NAME", description = "The cut selector.")
  private @Nullable String selector;

  @Option(
      names = "--bound",
      paramLabel = "X",
      converter = Converters.Finite.class,
      description =
          "A lower bound on every cost-to-go (upper, when maximising), where none can be derived.")
  private double bound = Double.NaN;

  @Option(
      names = "--verify-cuts",
      description = "Check every bound, cut and inequality, and name the maker of an invalid one.")
  private boolean verifyCuts;

  @Option(
      names = "--failure-folder",
      paramLabel = "DIR",
      description =
          "Where a subproblem that fails is written as MPS. Default: the temporary folder.")
  private @Nullable Path failureFolder;

  /** Adds these settings, with each strategy looked up by name. */
  public SolveOptions.Builder apply(SolveOptions.Builder options, StrategyRegistry registry) {
    if (!cuts.isEmpty() && !cutCycle.isEmpty()) {
      throw new InputException("--cuts and --cut-cycle both choose families. Give one of them.");
    }
    if (failureFolder != null && !Files.isDirectory(failureFolder)) {
      throw new InputException(
          "--failure-folder " + failureFolder + ": no such folder. Create it.");
    }
    return options
        .method(method)
        .iterations(iterations)
        .cuts(find(registry, CutFamily.class, cuts))
        .cutCycle(find(registry, CutFamily.class, cutCycle))
        .aggregation(
            singleCut ? SolveOptions.Aggregation.SINGLE_CUT : SolveOptions.Aggregation.MULTI_CUT)
        .stoppingRules(find(registry, StoppingRule.class, stoppingRules))
        .sampler(sampler == null ? null : registry.find(ForwardSampler.class, sampler))
        .selector(selector == null ? null : registry.find(CutSelector.class, selector))
        .forwardPass(forward == null ? null : registry.find(ForwardPass.class, forward))
        .upperBound(upperBound == null ? null : registry.find(UpperBound.class, upperBound))
        .without(without.stream().map(Component::named).collect(Collectors.toSet()))
        .settings(settings())
        .separators(find(registry, Separator.class, separators))
        .trialSelector(
            trialSelector == null ? null : registry.find(TrialSelector.class, trialSelector))
        .futureBound(bound)
        .verifyCuts(verifyCuts)
        .failureFolder(failureFolder);
  }

  /** Returns whether the method makes cuts. */
  public boolean decomposes() {
    return method == Method.AUTO || method == Method.SDDIP;
  }

  /** Returns whether an option was given that only a method that makes cuts would heed. */
  public boolean tunesDecomposition() {
    return singleCut
        || verifyCuts
        || sampler != null
        || selector != null
        || forward != null
        || upperBound != null
        || trialSelector != null
        || iterations < Integer.MAX_VALUE
        || !Stream.of(cuts, cutCycle, stoppingRules, separators).allMatch(List::isEmpty);
  }

  /** Solves, on a binary expansion if one was asked for. */
  public Result solve(
      Problem problem, SolveOptions options, BiFunction<Problem, SolveOptions, Result> solver) {
    return expansionStep == null
        ? solver.apply(problem, options)
        : Sddip.solveOnGrid(problem, options, expansionStep, solver);
  }

  private Settings settings() {
    Settings settings =
        switch (preset) {
          case "standard" -> Settings.standard();
          case "classic" -> Settings.classic();
          default ->
              throw new InputException(
                  "--preset " + preset + ": no such preset. Use standard or classic.");
        };
    if (stageSolver != null) {
      if (!List.of("highs", "simplex").contains(stageSolver)) {
        throw new InputException(
            "--solver " + stageSolver + ": no such solver. Use highs or simplex.");
      }
      settings = settings.with("stage.highs", stageSolver.equals("highs"));
    }
    for (String change :
        changes.stream().flatMap(list -> Stream.of(list.split(",", -1))).toList()) {
      String[] parts = change.split("=", 2);
      if (parts.length < 2) {
        throw new InputException("--set " + change + ": has no value. Write it as KEY=VALUE.");
      }
      settings = settings.with(parts[0].strip(), parts[1]);
    }
    return settings;
  }

  private static <T extends Strategy<T>> List<T> find(
      StrategyRegistry registry, Class<T> kind, List<String> selections) {
    return selections.stream()
        .flatMap(list -> Stream.of(list.split(",", -1)))
        .map(selection -> registry.find(kind, selection))
        .toList();
  }
}
