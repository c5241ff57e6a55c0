package org.sddip.cli.internal.vms;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.sddip.InputException;
import org.sddip.internal.io.JsonField;
import org.sddip.uc.InputFile;
import org.sddip.uc.ReadOptions;
import org.sddip.uc.UnitCommitment;
import org.sddip.uc.internal.instance.Instance;

/** The input of the commands that only unit commitment has. */
public final class FleetFile {
  private FleetFile() {}

  /** Reads an instance, and prints its warnings. */
  public static Instance read(Path file, ReadOptions options, PrintWriter err) {
    InputFile input = InputFile.read(file);
    if (!UnitCommitment.imports(input)
        && !UnitCommitment.recognises(JsonField.parse(input.name(), input.text()))) {
      throw new InputException(
          file
              + ": is not unit commitment, so it has no commitments to fix in advance. Use an sddip-uc, pglib-uc or UnitCommitment.jl file.");
    }
    UnitCommitment model = UnitCommitment.parse(List.of(input), options);
    model.warnings().forEach(warning -> err.println("warning: " + warning));
    return model.instance();
  }
}
