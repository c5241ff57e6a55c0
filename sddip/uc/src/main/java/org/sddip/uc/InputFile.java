package org.sddip.uc;

import java.nio.file.Path;
import org.sddip.internal.io.InputText;
import org.sddip.uc.internal.imports.RtsGmlcReader;

/**
 * A file's name and its text, unzipped and decoded.
 *
 * @param text empty for a folder of RTS-GMLC tables
 */
public record InputFile(String name, String text) {
  /** Reads a file, or names a folder of RTS-GMLC tables. */
  public static InputFile read(Path path) {
    return new InputFile(
        path.toString(), RtsGmlcReader.tablesIn(path).isPresent() ? "" : InputText.read(path));
  }
}
