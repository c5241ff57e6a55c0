package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file of each format version, with the values reported for it. They are never rewritten. */
class ReleasedFilesTest {
  private static final Path FILES = Cli.ROOT.resolve("sddip/cli/src/test/resources/released/0.1.0");
  private static final Path SECOND = FILES.resolveSibling("sddip-uc-2");

  @ParameterizedTest
  @CsvSource({
    "generated.json, generated.policy, 40784.24631796252",
    "every-field.json, every-field.policy, 3085.36",
    "bakery.sof.json, bakery.policy, 8.25"
  })
  void aPolicyKeepsBothBoundsWithoutAnIteration(String problem, String policy, double optimum) {
    Cli resumed =
        Cli.run(
            "solve",
            FILES.resolve(problem),
            "--resume",
            FILES.resolve(policy),
            "--iterations=0",
            "--gap=1e-9",
            "--json");
    JsonNode result = resumed.succeeded().json();
    assertThat(resumed.err()).doesNotContain("another formulation");
    assertThat(result.get("status").asText()).isEqualTo("optimal");
    assertThat(result.get("lowerBound").asDouble()).isCloseTo(optimum, within(1e-6));
    assertThat(result.get("upperBound").asDouble()).isCloseTo(optimum, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "every-field.json, every-field.policy, 5038.418647089201, 5038.418647089202, 1095.3900747685948",
    "markov.json, markov.policy, 3017.352457688189, 2973.6627594601273, 718.5258786697327",
    "matpower.policy, matpower.policy, 1807, 1807, 1807",
    "triangle.ucjl.json, ucjl.policy, 2800, 2800, 2800"
  })
  void aFleetOfVersionTwoSolvesResumesSimulatesAndDecidesAsItDid(
      String problem, String policy, double optimum, double simulated, double first) {
    Path instance = SECOND.resolve(problem);
    Path saved = SECOND.resolve(policy);
    JsonNode solved = Cli.run("solve", instance, "--gap=1e-8", "--json").succeeded().json();
    JsonNode resumed =
        Cli.run("solve", instance, "--resume", saved, "--iterations=0", "--gap=1e-7", "--json")
            .succeeded()
            .json();
    Cli simulation = Cli.run("simulate", saved, "--samples=20", "--json").succeeded();
    JsonNode decision = Cli.run("decide", saved, "--json").succeeded().json();

    assertThat(solved.get("upperBound").asDouble()).isCloseTo(optimum, within(1e-3));
    assertThat(resumed.get("lowerBound").asDouble()).isCloseTo(optimum, within(1e-6));
    assertThat(resumed.get("upperBound").asDouble()).isCloseTo(optimum, within(1e-6));
    assertThat(simulation.err()).doesNotContain("another formulation");
    assertThat(simulation.json().at("/policy/meanCost").asDouble())
        .isCloseTo(simulated, within(1e-6));
    assertThat(decision.get("basis").asText()).isEqualTo("plan");
    assertThat(decision.get("costSoFar").asDouble()).isCloseTo(first, within(1e-6));
  }

  @Test
  void aFleetOfVersionTwoDecidesOutsideItsTreeAsItDid() {
    JsonNode decision =
        Cli.run("decide", SECOND.resolve("markov.policy"), "--loads=70,100,66", "--json")
            .succeeded()
            .json();

    assertThat(decision.get("basis").asText()).isEqualTo("cuts");
    assertThat(decision.get("costSoFar").asDouble()).isCloseTo(3708.0214342252916, within(0.1));
  }

  /**
   * Version 2 adds cells and an inner approximation, version 3 is known to have valid cuts, and
   * version 4 says which policy is followed.
   */
  @ParameterizedTest
  @CsvSource({
    "version-2.policy, 1163.9259",
    "version-3.policy, 1163.9273",
    "version-4.policy, 1163.9273"
  })
  void aProvedPolicyKeepsItsBoundsAndAttainsTheUpper(String file, double upper) {
    Path formats = Cli.ROOT.resolve("sddip/cli/src/test/resources/formats");
    Path policy = formats.resolve(file);
    JsonNode result =
        Cli.run(
                "solve",
                formats.resolve("switched-reservoir.sof.json"),
                "--resume",
                policy,
                "--iterations=0",
                "--json")
            .succeeded()
            .json();
    JsonNode runs =
        Cli.run("simulate", policy, "--samples=400", "--json").succeeded().json().get("policy");

    assertThat(result.get("certificate").asText()).isEqualTo("proved");
    assertThat(result.get("lowerBound").asDouble()).isCloseTo(1104.9188, within(1e-3));
    assertThat(result.get("upperBound").asDouble()).isCloseTo(upper, within(1e-3));
    assertThat(runs.get("meanCost").asDouble())
        .isCloseTo(
            result.get("upperBound").asDouble(), within(3 * runs.get("standardError").asDouble()));
  }

  @Test
  void anUnfinishedPolicyIsFinished() {
    JsonNode result =
        Cli.run(
                "solve",
                FILES.resolve("generated.json"),
                "--resume",
                FILES.resolve("single-cut.policy"),
                "--gap=1e-7",
                "--json")
            .succeeded()
            .json();
    assertThat(result.get("status").asText()).isEqualTo("optimal");
    assertThat(result.get("upperBound").asDouble()).isCloseTo(40784.24631796252, within(1e-2));
  }

  @Test
  void aPolicyStillDecides() {
    JsonNode decision =
        Cli.run("decide", FILES.resolve("generated.policy"), "--json").succeeded().json();
    assertThat(decision.get("basis").asText()).isEqualTo("plan");
  }

  @Test
  void aFinishedStudyIsNotSolvedAgain(@TempDir Path folder) throws IOException {
    Path study = Files.copy(FILES.resolve("study.csv"), folder.resolve("study.csv"));
    Cli.run(
            "study",
            FILES.resolve("generated.json"),
            "--epsilon=0.1,0.3",
            "--lambda=0,0.5",
            "--no-periods",
            "--out",
            study)
        .succeeded();
    assertThat(study).hasSameTextualContentAs(FILES.resolve("study.csv"));
  }
}
