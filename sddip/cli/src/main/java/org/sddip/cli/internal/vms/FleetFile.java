package org.sddip.cli.internal.vms;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.sddip.internal.io.JsonField;
import org.sddip.uc.UnitCommitment;
import org.sddip.uc.internal.instance.Instance;

/** The input of the commands that only unit commitment has. */
public final class FleetFile {
  private FleetFile() {}

  /** Reads an instance, and prints its warnings. */
  public static Instance read(Path file, PrintWriter err) {
    UnitCommitment.screen(file);
    JsonField document = JsonField.read(file);
    if (!UnitCommitment.recognises(document)) {
      throw document.error(
          "is not unit commitment, so it has no commitments to fix in advance. Use an sddip-uc/1 or pglib-uc file.");
    }
    UnitCommitment model = UnitCommitment.read(document);
    model.warnings().forEach(warning -> err.println("warning: " + warning));
    return model.instance();
  }
}
