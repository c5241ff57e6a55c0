package org.sddip.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.cli.internal.Converters;
import org.sddip.cli.internal.ExitStatus;
import org.sddip.cli.internal.InputOptions;
import org.sddip.cli.internal.generate.Destination;
import org.sddip.cli.internal.generate.FleetFamilyOptions;
import org.sddip.spi.RiskMeasure;
import org.sddip.uc.SeededFleets;
import org.sddip.uc.SizeLimits;
import org.sddip.uc.Switching;
import org.sddip.uc.UnitCommitment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sddip generate}. */
@Command(
    name = "generate",
    description =
        "Write seeded instances: a fleet for unit commitment, or a problem of the papers.",
    synopsisSubcommandLabel = "[PROBLEM]",
    commandListHeading =
        "%nThe options above draw a fleet. Each of these problems has its own, and its own --help:%n",
    footer = {
      "",
      "Lists give one file for each combination, in the folder that --out names.",
      "",
      "Examples:",
      "  sddip generate --units 10,20 --outcomes 2,4 --seed 1,2,3 --out family",
      "  sddip generate lots --products 3,10 --stages 16 --out lots"
    })
final class GenerateCommand implements Callable<Integer> {
  private static final double DEFAULT_LAMBDA = 0.3;
  private static final int DAY = 24;

  @Spec private CommandSpec spec;
  @Mixin private FleetFamilyOptions family;

  @Option(
      names = "--fleet",
      paramLabel = "FILE",
      description =
          "Take the generators, load and other settings from this file, in any format of unit commitment, under a new tree.")
  private @Nullable Path fleet;

  @Mixin private InputOptions input;

  @Option(
      names = "--shedding-cost",
      paramLabel = "X",
      converter = Converters.Finite.class,
      description = "The price of a MWh not served. Default: load must be met.")
  private @Nullable Double sheddingCost;

  @Option(
      names = "--lambda",
      paramLabel = "X",
      converter = Converters.Weight.class,
      description =
          "The weight of the upper semideviation. Default: "
              + DEFAULT_LAMBDA
              + ", or the risk measure of --fleet.")
  private @Nullable Double lambda;

  @Option(
      names = "--switching",
      paramLabel = "exact|published",
      description = "Whether running units can buy ramp. Default: exact, or that of --fleet.")
  private @Nullable String switching;

  @Mixin private Destination destination;

  @Override
  public Integer call() {
    if (fleet == null) {
      input.requireUnused();
    }
    UnitCommitment source =
        fleet == null ? null : input.read(List.of(fleet), null, spec.commandLine().getErr());
    Optional.ofNullable(source)
        .flatMap(UnitCommitment::lostWithItsStages)
        .ifPresent(lost -> spec.commandLine().getErr().println("warning: " + lost));
    List<FleetFamilyOptions.Member> members =
        family.members(source == null ? DAY : source.periods(), source != null);
    for (FleetFamilyOptions.Member member : members) {
      UnitCommitment instance =
          adjust(
              source == null
                  ? SeededFleets.generate(member.units(), member.tree(), member.seed())
                  : SeededFleets.resample(source, member.tree(), member.seed()));
      write(source == null ? instance : withRecourse(instance), members.size());
    }
    return ExitStatus.OK;
  }

  private UnitCommitment adjust(UnitCommitment drawn) {
    UnitCommitment instance = drawn;
    if (lambda != null || fleet == null) {
      instance =
          instance.withRisk(
              RiskMeasure.meanUpperSemideviation(lambda == null ? DEFAULT_LAMBDA : lambda));
    }
    if (sheddingCost != null) {
      if (sheddingCost < 0 || sheddingCost > SizeLimits.MONEY) {
        throw new InputException(
            "--shedding-cost is " + sheddingCost + ". Use a cost from 0 to 1e15.");
      }
      instance = instance.withPenalties(sheddingCost, null, null);
    }
    if (switching != null && !List.of("exact", "published").contains(switching)) {
      throw new InputException("--switching is '" + switching + "'. Use exact or published.");
    }
    return switching == null
        ? instance
        : instance.withSwitching(Switching.valueOf(switching.toUpperCase(Locale.ROOT)));
  }

  private UnitCommitment withRecourse(UnitCommitment instance) {
    Optional<UnitCommitment> priced = SeededFleets.withRecourse(instance);
    if (priced.isPresent()) {
      spec.commandLine()
          .getErr()
          .println(
              "warning: the fleet may not meet every outcome of "
                  + instance.name()
                  + ", so the file prices the shedding, surplus or reserve shortfall that "
                  + fleet
                  + " forbids.");
    }
    return priced.orElse(instance);
  }

  private void write(UnitCommitment instance, int instances) {
    Path file = destination.file(instance.name() + ".json", instances).orElse(null);
    if (file == null) {
      spec.commandLine().getOut().print(instance.text());
      return;
    }
    input.protect(List.of()).input(fleet).output("--out", file);
    instance.write(file);
    spec.commandLine().getOut().println(file);
  }
}
