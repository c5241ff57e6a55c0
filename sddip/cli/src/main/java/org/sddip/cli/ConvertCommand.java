package org.sddip.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.cli.internal.Converters;
import org.sddip.cli.internal.ExitStatus;
import org.sddip.cli.internal.OutputFiles;
import org.sddip.internal.io.InputText;
import org.sddip.internal.io.JsonField;
import org.sddip.smps.Smps;
import org.sddip.uc.internal.format.InstanceFiles;
import org.sddip.uc.internal.format.InstanceWriter;
import org.sddip.uc.internal.format.Warnings;
import org.sddip.uc.internal.instance.Instance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sddip convert}. */
@Command(
    name = "convert",
    description = "Write a pglib-uc file as sddip-uc/1, losing nothing.",
    footer = {"", "Example:  sddip convert 2020-07-06.json day.json --periods 24"})
final class ConvertCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A pglib-uc or sddip-uc/1 file, plain or gzipped.")
  private Path file;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "OUT",
      description = "The file to write. Default: standard output.")
  private @Nullable Path target;

  @Option(
      names = {"-o", "--out", "--output"},
      paramLabel = "OUT",
      description = "The same as OUT.")
  private @Nullable Path out;

  @Option(
      names = "--periods",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Keep only the first N periods.")
  private @Nullable Integer periods;

  @Override
  public Integer call() {
    if (target != null && out != null) {
      throw new InputException(
          "Both " + target + " and --out " + out + " name the output. Give one of them.");
    }
    Path destination = target != null ? target : out;
    new OutputFiles().input(file).output("--out", destination);
    InstanceFiles.screen(file);
    String text = InputText.read(file);
    if (Smps.recognises(text)) {
      throw new InputException(
          file + ": is SMPS, and convert is for unit commitment. Use 'sddip export' for it.");
    }
    JsonField document = JsonField.parse(file.toString(), text);
    if (!InstanceFiles.recognises(document)) {
      throw document.error("is not a unit commitment file. Give a pglib-uc or sddip-uc/1 file.");
    }
    Instance whole = InstanceFiles.read(document);
    Instance instance = periods == null ? whole : whole.firstPeriods(periods);
    Warnings.of(instance)
        .forEach(warning -> spec.commandLine().getErr().println("warning: " + warning));
    if (destination == null) {
      spec.commandLine().getOut().print(InstanceWriter.text(instance));
    } else {
      InstanceWriter.write(instance, destination);
      spec.commandLine().getErr().println("Wrote " + destination);
    }
    return ExitStatus.OK;
  }
}
