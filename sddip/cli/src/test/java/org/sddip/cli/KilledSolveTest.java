package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KilledSolveTest {
  @TempDir Path folder;

  @Test
  void resumesFromItsLastSaveWithBothBounds() throws Exception {
    Path instance = Cli.instance("hourly.json");
    Path policy = folder.resolve("hourly.policy");
    Process solve =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "solve",
                instance.toString(),
                "--gap=0",
                "--threads=1",
                "--time-limit=600",
                "--policy=" + policy)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      while (!Files.exists(policy) || summary(policy).get("upperBound").isNull()) {
        assertThat(solve.waitFor(200, TimeUnit.MILLISECONDS)).as("the solve ended early").isFalse();
      }
    } finally {
      solve.destroyForcibly().waitFor();
    }
    JsonNode saved = summary(policy);

    JsonNode resumed =
        Cli.run(
                "solve",
                instance,
                "--resume",
                policy,
                "--policy",
                policy,
                "--iterations=0",
                "--json")
            .succeeded()
            .json();

    assertThat(resumed.get("lowerBound").asDouble())
        .isGreaterThanOrEqualTo(saved.get("lowerBound").asDouble() - 1e-6);
    assertThat(resumed.get("upperBound").asDouble())
        .isPositive()
        .isLessThanOrEqualTo(saved.get("upperBound").asDouble() + 1e-6);
    assertThat(summary(policy).get("cuts").asInt())
        .isGreaterThanOrEqualTo(saved.get("cuts").asInt())
        .isPositive();
  }

  private static JsonNode summary(Path policy) throws IOException {
    try (Stream<String> lines = Files.lines(policy)) {
      return new ObjectMapper().readTree(lines.skip(1).findFirst().orElseThrow());
    }
  }
}
