package org.sddip.uc.internal.format;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.sddip.input.internal.JsonField;
import org.sddip.input.internal.JsonScreen;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Limits;

/** Recognises an instance's format by its content, and reads it. */
public final class InstanceFiles {
  /** The name and version of the project's own format. */
  public static final String FORMAT = "sddip-uc/1";

  private InstanceFiles() {}

  /** Returns whether a document is meant as unit commitment, even if it has faults. */
  public static boolean recognises(JsonField root) {
    return isPglib(root) || Stream.of("format", "generators", "load").anyMatch(root.node()::has);
  }

  public static Instance read(Path file) {
    screen(file);
    return read(JsonField.read(file));
  }

  /** Refuses a file with an overlong list, without reading it into memory. */
  public static void screen(Path file) {
    JsonScreen.screen(file, InstanceFiles::mostEntries);
  }

  public static Instance read(JsonField root) {
    Instance instance = readUnchecked(root);
    Consistency.require(instance, root.file());
    return instance;
  }

  /** Reads an instance whose {@link Consistency} is still to be checked. */
  public static Instance readUnchecked(JsonField root) {
    return isPglib(root) ? PglibReader.read(root) : InstanceReader.read(root);
  }

  /** Returns the file's name without folders and endings, for an instance that has no name. */
  public static String defaultName(JsonField root) {
    return root.file().replaceFirst("^.*[/\\\\]", "").replaceFirst("(\\.json)?(\\.gz)?$", "");
  }

  private static int mostEntries(String path) {
    return switch (path.split("[.\\[]", 2)[0]) {
      case "load", "reserves", "demand" -> Limits.PERIODS;
      case "stages" ->
          path.matches("stages\\[\\d+]\\.(outcomes|transitions.*)")
              ? Limits.OUTCOMES
              : path.matches(".*\\.(busLoads|areaScales|changes\\.(buses|lines|links|interfaces))")
                  ? Limits.LINES
                  : Limits.PERIODS;
      case "generators", "renewables", "thermal_generators", "renewable_generators" -> {
        if (path.matches(".*\\.(points|piecewise_production)")) {
          yield Limits.PIECES + 1;
        } else if (path.matches(".*\\.(startupCosts|startup)")) {
          yield Limits.STARTUP_STEPS;
        }
        yield path.contains(".") ? Limits.PERIODS : Limits.GENERATORS;
      }
      default -> JsonScreen.MOST_ENTRIES;
    };
  }

  private static boolean isPglib(JsonField root) {
    return !root.node().has("format")
        && Stream.of("thermal_generators", "time_periods").anyMatch(root.node()::has);
  }
}
