package org.sddip.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.sddip.internal.io.InputText;
import org.sddip.internal.io.JsonField;
import org.sddip.model.Problem;
import org.sddip.sof.StochOptFormat;
import org.sddip.uc.UnitCommitment;

/**
 * A problem in any format, recognised by its content.
 *
 * @param text the file's text, unzipped and decoded
 * @param problem under the file's own risk measure
 * @param unitCommitment the model behind the problem, where it is unit commitment
 */
public record ProblemFile(String text, Problem problem, Optional<UnitCommitment> unitCommitment) {
  /** Describes the argument in a command's help. */
  public static final String HELP =
      "An sddip-uc/1, pglib-uc or StochOptFormat file, plain or gzipped.";

  /** Reads a file, and hands on a sentence for each thing in it that is valid but seldom meant. */
  public static ProblemFile read(Path path, Consumer<String> warnings) {
    UnitCommitment.screen(path);
    return parse(path.toString(), InputText.read(path), warnings);
  }

  /** Does the same for text that came from the named file. */
  public static ProblemFile parse(String name, String text, Consumer<String> warnings) {
    JsonField document = JsonField.parse(name, text);
    if (UnitCommitment.recognises(document)) {
      UnitCommitment model = UnitCommitment.read(document);
      model.warnings().forEach(warnings);
      return new ProblemFile(text, model.problem(), Optional.of(model));
    }
    if (StochOptFormat.recognises(document)) {
      return new ProblemFile(text, StochOptFormat.read(document), Optional.empty());
    }
    throw document.error(
        "is in no known format. Use sddip-uc/1 (with \"format\": \"sddip-uc/1\"), pglib-uc or StochOptFormat.");
  }
}
