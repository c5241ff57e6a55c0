package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Problems whose numbers or shape invite a wrong {@code optimal}. */
class SolverFaultsTest {
  private static final Path CASES = Cli.ROOT.resolve("sddip/cli/src/test/resources/faults/solver");

  /** Gives each row with its own options, and again under each method if it names none. */
  static Stream<Arguments> cases() throws IOException {
    List<Arguments> cases = new ArrayList<>();
    for (String line : Files.readAllLines(CASES.resolve("cases.tsv")).stream().skip(1).toList()) {
      String[] cells = line.split("\t", -1);
      cases.add(Arguments.of(cells[0], cells[1], cells[2], true));
      for (String method : List.of("auto", "sddip", "extensive")) {
        cases.add(
            Arguments.of(
                cells[0],
                cells[1].replaceAll("--method \\S+", "") + " --method " + method,
                cells[2],
                !method.equals("sddip")));
      }
    }
    return cases.stream();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void closesToTheOptimum(String file, String options, String expected, boolean mustClose) {
    Cli run =
        Cli.run(
            Stream.concat(
                    Stream.of("solve", CASES.resolve(file), "--json", "--gap=1e-6"),
                    Stream.of(options.split(" ", -1)).filter(word -> !word.isEmpty()))
                .toArray());
    if (expected.equals("infeasible")) {
      assertThat(run.status()).as(run.out()).isEqualTo(3);
      return;
    }
    JsonNode result = run.succeeded().json();
    double optimum = Double.parseDouble(expected);
    double slack = 1e-9 * Math.max(1, Math.abs(optimum));
    assertThat(result.get("lowerBound").asDouble(Double.NaN)).isLessThanOrEqualTo(optimum + slack);
    assertThat(result.get("upperBound").asDouble(Double.NaN))
        .isGreaterThanOrEqualTo(optimum - slack);
    if (mustClose) {
      assertThat(result.get("status").asText()).isEqualTo("optimal");
    }
  }
}
