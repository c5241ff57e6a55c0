package org.sddip.uc;

import java.nio.file.Path;
import org.sddip.input.internal.InputText;
import org.sddip.uc.internal.format.InstanceFiles;
import org.sddip.uc.internal.imports.RtsGmlcReader;

/**
 * A file's name and its text, unzipped and decoded.
 *
 * @param text empty for a folder of RTS-GMLC tables
 */
public record InputFile(String name, String text) {
  /**
   * Reads a file, refusing an overlong list before memory is spent on it, or names a folder of
   * RTS-GMLC tables.
   */
  public static InputFile read(Path path) {
    if (RtsGmlcReader.tablesIn(path).isPresent()) {
      return new InputFile(path.toString(), "");
    }
    InstanceFiles.screen(path);
    return new InputFile(path.toString(), InputText.read(path));
  }
}
