package org.sddip.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sddip.InputException;
import org.sddip.internal.io.JsonField;
import org.sddip.model.Problem;
import org.sddip.sof.StochOptFormat;
import org.sddip.uc.InputFile;
import org.sddip.uc.ReadOptions;
import org.sddip.uc.UnitCommitment;

/**
 * A problem in any format, from one file or several, recognised by their content.
 *
 * @param text the files' texts, unzipped and decoded, as a policy stores them
 * @param problem under the file's own risk measure
 * @param unitCommitment the model behind the problem, where it is unit commitment
 */
public record ProblemFile(String text, Problem problem, Optional<UnitCommitment> unitCommitment) {
  /** Describes the argument in a command's help. */
  public static final String HELP =
      "A StochOptFormat file, or unit commitment: sddip-uc, pglib-uc, MATPOWER, the folder of the RTS-GMLC tables, or UnitCommitment.jl, one file for each scenario. Plain or gzipped.";

  /** Stands between the texts of several files. No format allows it within one. */
  private static final String SEPARATOR = "\0";

  private record Source(String name, String text) {}

  /** Reads files, and hands on a sentence for each thing in them that is valid but seldom meant. */
  public static ProblemFile read(List<Path> paths, ReadOptions options, Consumer<String> warnings) {
    List<InputFile> files = paths.stream().map(InputFile::read).toList();
    if (!options.isDefault() || UnitCommitment.imports(files.get(0))) {
      // A policy stores the instance as it was solved, which needs neither the options nor other
      // files.
      UnitCommitment model = UnitCommitment.parse(files, options);
      model.warnings().forEach(warnings);
      return new ProblemFile(model.text(), model.problem(), Optional.of(model));
    }
    return parse(
        files.stream().map(file -> new Source(file.name(), file.text())).toList(), warnings);
  }

  /** Does the same for a {@link #text} that was stored in the named file. */
  public static ProblemFile parse(String name, String text, Consumer<String> warnings) {
    return parse(
        Stream.of(text.split(SEPARATOR, -1)).map(part -> new Source(name, part)).toList(),
        warnings);
  }

  private static ProblemFile parse(List<Source> sources, Consumer<String> warnings) {
    String text = sources.stream().map(Source::text).collect(Collectors.joining(SEPARATOR));
    JsonField document = JsonField.parse(sources.get(0).name(), sources.get(0).text());
    if (sources.size() > 1) {
      throw new InputException(
          "%s holds a whole problem, so %s is one file too many. Name one problem."
              .formatted(sources.get(0).name(), sources.get(1).name()));
    }
    if (UnitCommitment.recognises(document)) {
      UnitCommitment model = UnitCommitment.read(document);
      model.warnings().forEach(warnings);
      return new ProblemFile(text, model.problem(), Optional.of(model));
    }
    if (StochOptFormat.recognises(document)) {
      return new ProblemFile(text, StochOptFormat.read(document), Optional.empty());
    }
    throw document.error(
        "is in no known format. Use sddip-uc/1 (with \"format\": \"sddip-uc/1\"), pglib-uc, UnitCommitment.jl, MATPOWER or StochOptFormat.");
  }
}
