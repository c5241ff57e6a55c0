package org.sddip.cli.internal;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.model.Problem;
import org.sddip.spi.RiskMeasure;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The mixin that replaces a file's risk measure. */
public final class RiskOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--lambda",
      paramLabel = "X",
      converter = Converters.Weight.class,
      description = "Replace the file's risk measure by mean-upper-semideviation of this weight.")
  private @Nullable Double lambda;

  @Option(
      names = "--risk",
      paramLabel = "NAME",
      description = "Replace it by any measure that 'sddip list' shows.")
  private @Nullable String risk;

  /** Returns the measure asked for, if any. */
  public Optional<RiskMeasure> measure() {
    if (lambda != null && risk != null) {
      throw new InputException("--lambda and --risk both set the risk measure. Give one of them.");
    }
    return risk != null
        ? Optional.of(Invocation.of(spec).registry().find(RiskMeasure.class, risk))
        : Optional.ofNullable(lambda).map(RiskMeasure::meanUpperSemideviation);
  }

  /** Returns the problem under the measure asked for, or else under its own. */
  public Problem apply(Problem problem) {
    return measure().map(problem::withRisk).orElse(problem);
  }

  /** Returns the arguments that ask another process for the same. */
  public List<String> arguments() {
    if (risk != null) {
      return List.of("--risk=" + risk);
    }
    return lambda == null ? List.of() : List.of("--lambda=" + lambda);
  }
}
