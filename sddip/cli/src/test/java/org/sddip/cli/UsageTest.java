package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad usage has status 2 and a message with a remedy, and destroys nothing. */
class UsageTest {
  private static final Path SMALL = Cli.instance("small/small-2.json");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --gap 5 | 0.1%
          --gap -0.1% | -0.1%
          --gap NaN | --gap
          --gap 0,1% | 0,1%
          --time-limit 0 | positive number of seconds
          --time-limit 1d | positive number of seconds
          --threads 0 | from 1 to 1024
          --iterations -1 | --iterations
          --lambda 1.5 | from 0 to 1
          --lambda 0.3 --risk expectation | Give one of them
          --risk mean-avar:alpha=0 | alpha
          --method sdip | Did you mean 'sddip'?
          --cuts lagrangean | Did you mean 'lagrangian'?
          --cuts= | not a known cut family
          --cuts , | not a known cut family
          --cuts benders --cut-cycle benders | Give one of them
          --timelimit 3 | --time-limit
          --method extensive --resume x | no policy
          --plugins missing.jar | missing.jar: no such file
          """)
  void refusesABadOption(String options, String words) {
    SolveCommandTest.solve(SMALL, options).refused(words);
  }

  @Test
  void refusesAMissingOrUnknownCommand() {
    Cli.run().refused("sddip --help");
    Cli.run("slove").refused("slove", "solve");
    Cli.run("solve").refused("FILE");
  }

  @Test
  void refusesAFileOfNoKnownFormat() throws IOException {
    Path file = Files.writeString(folder.resolve("other.json"), "{\"name\": \"x\"}");

    Cli.run("solve", file).refused("other.json", "sddip-uc/1");
    Cli.run("solve", folder.resolve("absent.json")).refused("absent.json", "no such file");
  }

  @Test
  void showsAStackTraceOnlyOnRequest() {
    assertThat(Cli.run("solve", "absent.json", "--debug").err()).contains("\tat org.sddip");
    assertThat(Cli.run("--debug", "solve", "absent.json").err()).contains("\tat org.sddip");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--schedule", "--report", "--trace", "--history", "--policy"})
  void checksAnOutputBeforeSolving(String option) throws IOException {
    Path input = Files.copy(SMALL, folder.resolve("in.json"));
    Path link = Files.createLink(folder.resolve("link.json"), input);

    Cli.run("solve", input, option, link).refused(option, "would overwrite an input");
    Cli missing = Cli.run("solve", input, option, folder.resolve("absent/out"));

    missing.refused("folder is missing");
    assertThat(missing.err()).doesNotContain("lower bound");
    assertThat(input).hasSameBinaryContentAs(SMALL);
  }

  @Test
  void refusesOneFileForTwoOutputs() {
    Cli.run(
            "solve",
            SMALL,
            "--schedule",
            folder.resolve("a.csv"),
            "--trace",
            folder.resolve("./a.csv"))
        .refused("the output of --schedule");
  }

  @Test
  void refusesWhatATreeIsTooLargeFor() {
    Path hourly = Cli.instance("hourly.json");

    Cli.run("solve", hourly, "--method", "extensive").refused("--method sddip");
    Cli.run("solve", hourly, "--schedule", folder.resolve("plan.csv")).refused("--policy");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve",
        "vms",
        "study",
        "compare",
        "generate",
        "convert",
        "fit",
        "simulate",
        "decide",
        "export",
        "list"
      })
  void everyCommandHasHelp(String command) {
    assertThat(Cli.run("--help").succeeded().out()).contains("  " + command + " ");
    assertThat(Cli.run(command, "--help").succeeded().out())
        .contains("Usage: sddip " + command, "--debug", "--plugins");
  }
}
