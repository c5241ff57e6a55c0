package org.sddip.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.cli.internal.ExitStatus;
import org.sddip.cli.internal.InputOptions;
import org.sddip.cli.internal.ProblemFile;
import org.sddip.cli.internal.RiskOptions;
import org.sddip.internal.extensive.ExtensiveForm;
import org.sddip.internal.io.AtomicFile;
import org.sddip.model.Problem;
import org.sddip.sof.StochOptFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sddip export}. */
@Command(
    name = "export",
    description = "Write a problem as StochOptFormat 1.0, or its extensive form as MPS.",
    footer = {
      "",
      "Examples:",
      "  sddip export instances/hourly.json -o hourly.sof.json",
      "  sddip export instances/paper.json --lambda 0.3 -o paper.mps"
    })
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = ProblemFile.HELP)
  private List<Path> paths;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The file to write. After a single FILE, -o may be left out.")
  private @Nullable Path namedOutput;

  @Option(
      names = "--format",
      paramLabel = "sof|mps",
      description =
          "Default: mps where OUT ends in .mps, else sof. Only MPS can carry a risk measure.")
  private @Nullable String format;

  @Mixin private InputOptions input;

  @Mixin private RiskOptions risk;

  @Override
  public Integer call() {
    Path output = output();
    boolean mps = isMps(output);
    List<Path> inputs = namedOutput == null ? paths.subList(0, 1) : paths;
    input.protect(inputs).output("--output", output);
    PrintWriter err = spec.commandLine().getErr();
    Problem problem =
        risk.apply(
            ProblemFile.read(inputs, input.options(), warning -> err.println("warning: " + warning))
                .problem());
    if (mps) {
      AtomicFile.write(output, out -> ExtensiveForm.writeMps(problem, out));
    } else {
      StochOptFormat.write(problem, output).forEach(note -> err.println("note: " + note));
    }
    spec.commandLine()
        .getOut()
        .println(
            "Wrote "
                + output
                + (mps ? ": the extensive form, as MPS." : " as StochOptFormat 1.0."));
    return ExitStatus.OK;
  }

  private Path output() {
    if (namedOutput == null && paths.size() != 2) {
      throw new InputException("export needs a file to write. Name it, as in -o problem.sof.json.");
    }
    Path output = namedOutput == null ? paths.get(1) : namedOutput;
    if (endsWith(output, ".gz")) {
      throw new InputException(
          output + ": export writes plain text. Leave out .gz, and run gzip on the result.");
    }
    return output;
  }

  private boolean isMps(Path output) {
    if (format == null) {
      return endsWith(output, ".mps");
    }
    return switch (format.toLowerCase(Locale.ROOT)) {
      case "mps" -> true;
      case "sof" -> false;
      default -> throw new InputException("--format is '" + format + "'. Use sof or mps.");
    };
  }

  private static boolean endsWith(Path path, String extension) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
