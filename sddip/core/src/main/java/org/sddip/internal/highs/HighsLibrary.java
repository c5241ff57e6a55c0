package org.sddip.internal.highs;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** Finds the HiGHS library, loads it once, and checks that it can be trusted. */
final class HighsLibrary {
  private static final String OVERRIDE = "SDDIP_HIGHS";
  private static boolean loaded;

  private HighsLibrary() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    String own = System.getenv(OVERRIDE);
    if (own == null || own.isBlank()) {
      loadBundled();
    } else {
      register(own);
      requireSound(own);
    }
    NativeOutput.discard();
    loaded = true;
  }

  private static void loadBundled() {
    String name =
        Platform.isWindows()
            ? "highs.dll"
            : Platform.isMac() ? "libhighs.1.dylib" : "libhighs.so.1";
    try (InputStream library =
        HighsLibrary.class.getResourceAsStream(
            "ortools-" + Platform.RESOURCE_PREFIX + "/" + name)) {
      if (library == null) {
        throw new IllegalStateException(
            "No HiGHS is bundled for %s. Build HiGHS 1.12 and name its library in %s."
                .formatted(Platform.RESOURCE_PREFIX, OVERRIDE));
      }
      Path copy = Files.createTempFile("sddip-", "-" + name);
      Files.write(copy, library.readAllBytes());
      try {
        register(copy.toString());
      } finally {
        // Windows cannot delete a loaded library.
        if (!copy.toFile().delete()) {
          copy.toFile().deleteOnExit();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "HiGHS could not be unpacked into the temporary folder. Point java.io.tmpdir at a writable one.",
          e);
    }
  }

  private static void register(String path) {
    try {
      Native.register(HighsApi.class, NativeLibrary.getInstance(path));
    } catch (UnsatisfiedLinkError e) {
      throw new IllegalStateException(
          "HiGHS could not be loaded from %s. Name a HiGHS 1.12 library for this machine in %s."
              .formatted(path, OVERRIDE),
          e);
    }
  }

  /** Some releases return wrong optima; small programs that they miss tell them apart. */
  private static void requireSound(String path) {
    Pointer highs = HighsApi.Highs_create();
    int integerBytes = HighsApi.Highs_getSizeofHighsInt(highs);
    HighsApi.Highs_destroy(highs);
    if (integerBytes != Integer.BYTES) {
      throw new IllegalStateException(
          "%s was built with 64-bit integers. Build it without HIGHSINT64, or unset %s."
              .formatted(path, OVERRIDE));
    }
    requireSolved(path, cover(), 9);
    requireSolved(path, impliedInteger(), 3);
  }

  /** Release 1.14.0 misses this one, whose optimum is 9. */
  static Program cover() {
    Program program = new Program();
    program.addColumn(0, 10, 2, false);
    program.addColumn(0, 10, 3, true);
    program.addRow(Row.atLeast(terms(1, 1), 4.5));
    return program;
  }

  /** Presolve gives 13 for 3 here, so this shows whether a build really leaves it off. */
  static Program impliedInteger() {
    Program program = new Program();
    program.addColumn(0, 1, 3, true);
    program.addColumn(0, 1, 1, true);
    program.addColumn(0, 4, -1, false);
    program.addColumn(0, 1, 1, true);
    program.addColumn(0, 3, 11, true);
    program.addRow(new Row(terms(1, 1, -1, 0, 1), 0, 0));
    program.addRow(Row.atLeast(terms(3, 0, 3, 0, 0), 8));
    program.addRow(Row.atLeast(terms(0, 0, 1, -2, 0), 0));
    program.addRow(Row.atMost(terms(0, 0, 1, -4, 0), 0));
    return program;
  }

  private static SparseVector terms(double... dense) {
    return SparseVector.of(dense);
  }

  private static void requireSolved(String path, Program program, double right) {
    try (Solver solver = new HighsSolver(false).with(program)) {
      double optimum =
          solver.solveMip(MipSettings.stage(0), () -> Double.POSITIVE_INFINITY).objective();
      if (!(Math.abs(optimum - right) < 1e-6)) {
        throw new IllegalStateException(
            "%s gives %s for a test whose optimum is %s. Use HiGHS 1.12, or unset %s."
                .formatted(path, optimum, right, OVERRIDE));
      }
    }
  }
}
