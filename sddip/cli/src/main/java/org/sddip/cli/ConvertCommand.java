package org.sddip.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.cli.internal.Converters;
import org.sddip.cli.internal.ExitStatus;
import org.sddip.cli.internal.InputOptions;
import org.sddip.uc.InputFile;
import org.sddip.uc.UnitCommitment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sddip convert}. */
@Command(
    name = "convert",
    description = "Write unit commitment from any format as sddip-uc.",
    footer = {
      "",
      "Examples:",
      "  sddip convert 2020-07-06.json day.json --periods 24",
      "  sddip convert low.json mid.json high.json -o scenarios.json",
      "  sddip convert RTS_Data --day 2020-07-06 -o day.json",
      "  sddip convert fleet.json --grid case.m -o placed.json"
    })
final class ConvertCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = InputOptions.FORMATS + " Several UnitCommitment.jl files are scenarios.")
  private List<Path> paths;

  @Option(
      names = {"-o", "--out", "--output"},
      paramLabel = "OUT",
      description =
          "The file to write. After a single FILE, -o may be left out. Default: standard output.")
  private @Nullable Path out;

  @Option(
      names = "--periods",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Keep only the first N periods. Default: all, or 24 of the RTS-GMLC tables.")
  private @Nullable Integer periods;

  @Mixin private InputOptions input;

  @Override
  public Integer call() {
    boolean secondIsOutput = paths.size() == 2 && !isImported(paths.get(1));
    if (secondIsOutput && out != null) {
      throw new InputException(
          "Both " + paths.get(1) + " and --out " + out + " name the output. Give one of them.");
    }
    if (paths.size() > 1 && !secondIsOutput && out == null) {
      throw new InputException(
          paths.get(paths.size() - 1)
              + " may be a scenario or the output. Name the output with -o.");
    }
    Path destination = secondIsOutput ? paths.get(1) : out;
    List<Path> files = secondIsOutput ? paths.subList(0, 1) : paths;
    input.protect(files).output("--out", destination);
    UnitCommitment model = input.read(files, periods, spec.commandLine().getErr());
    if (destination == null) {
      spec.commandLine().getOut().print(model.text());
    } else {
      model.write(destination);
      spec.commandLine().getErr().println("Wrote " + destination);
    }
    return ExitStatus.OK;
  }

  private static boolean isImported(Path path) {
    try {
      return Files.isRegularFile(path) && UnitCommitment.imports(InputFile.read(path));
    } catch (InputException unreadable) {
      return false;
    }
  }
}
