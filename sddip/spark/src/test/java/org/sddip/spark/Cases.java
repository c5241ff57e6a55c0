package org.sddip.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.sddip.Bounds;
import org.sddip.model.Problem;
import org.sddip.uc.UnitCommitment;

/** The shipped instances, and their independent values. */
public final class Cases {
  public static final Path ROOT = Path.of(System.getProperty("sddip.root"));

  private Cases() {}

  public static Path file(String name) {
    return ROOT.resolve("instances").resolve(name);
  }

  public static Problem problem(String name) {
    return UnitCommitment.read(file(name)).problem();
  }

  /** Checks that bounds enclose a small case's optimum. */
  public static void assertEnclosesOptimum(String name, Bounds bounds) {
    double optimum = Double.parseDouble(reference("cases.csv", name)[1]);
    assertThat(bounds.lower()).isLessThanOrEqualTo(optimum + 1e-3);
    assertThat(bounds.upper()).isGreaterThanOrEqualTo(optimum - 1e-3);
  }

  /** Checks that bounds overlap a large tree's interval, whose ends are rounded. */
  public static void assertOverlapsReference(String name, double lower, double upper) {
    String[] row = reference("large-trees.csv", name);
    assertThat(lower).isLessThanOrEqualTo(Double.parseDouble(row[3]) + 1);
    assertThat(upper).isGreaterThanOrEqualTo(Double.parseDouble(row[2]) - 1);
  }

  private static String[] reference(String table, String name) {
    try (Stream<String> lines = Files.lines(file("reference/" + table))) {
      return lines.filter(line -> line.startsWith(name + ",")).findFirst().orElseThrow().split(",");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
