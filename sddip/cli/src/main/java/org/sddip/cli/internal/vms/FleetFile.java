package org.sddip.cli.internal.vms;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.sddip.InputException;
import org.sddip.uc.InputFile;
import org.sddip.uc.ReadOptions;
import org.sddip.uc.UnitCommitment;

/** The input of the commands that only unit commitment has. */
public final class FleetFile {
  private FleetFile() {}

  /** Reads an instance, and prints its warnings. */
  public static UnitCommitment read(Path file, ReadOptions options, PrintWriter err) {
    InputFile input = InputFile.read(file);
    if (!UnitCommitment.imports(input) && UnitCommitment.tryParse(input).isEmpty()) {
      throw new InputException(
          file
              + ": is not unit commitment, so it has no commitments to fix in advance. Use an sddip-uc, pglib-uc or UnitCommitment.jl file.");
    }
    UnitCommitment model = UnitCommitment.parse(List.of(input), options);
    model.warnings().forEach(warning -> err.println("warning: " + warning));
    return model;
  }
}
