package org.sddip.cli.internal.history;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.cli.internal.Invocation;
import org.sddip.internal.policy.StoredPolicy;
import org.sddip.internal.policy.StoredRisk;
import org.sddip.spi.RiskMeasure;
import org.sddip.uc.internal.operation.SolvedFleet;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The mixin that names a policy to run, with or without its instance. */
public final class PolicyInput {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..2",
      paramLabel = "[INSTANCE] POLICY",
      hideParamSyntax = true,
      description =
          "A file from 'solve --policy'. It holds its instance; one named too is checked against it.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--policy",
      paramLabel = "POLICY",
      description = "Another way to name the policy.")
  private @Nullable Path policy;

  /** Returns the files named, the policy last. */
  private List<Path> files() {
    List<Path> all = new ArrayList<>(files);
    if (policy != null) {
      all.add(policy);
    }
    if (all.isEmpty() || all.size() > 2) {
      throw new InputException(
          "Name one policy, and at most one instance. 'sddip solve FILE --policy OUT' makes a policy.");
    }
    if (StoredPolicy.isPolicy(all.get(0))) {
      Collections.reverse(all);
    }
    return all;
  }

  public SolvedFleet read() {
    List<Path> all = files();
    return SolvedFleet.read(
        all.get(all.size() - 1),
        all.size() == 2 ? all.get(0) : null,
        this::plugIn,
        spec.commandLine().getErr()::println);
  }

  private RiskMeasure plugIn(StoredRisk risk) {
    RiskMeasure measure = Invocation.of(spec).registry().find(RiskMeasure.class, risk.name());
    return risk.parameters().isEmpty() ? measure : measure.with(risk.parameters());
  }
}
