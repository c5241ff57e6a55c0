package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The jar and its launcher, as real processes, away from the checkout. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PackagedProgramIT {
  private static final Path JAR = Cli.ROOT.resolve("sddip/cli/target/sddip.jar");
  private static final Path LAUNCHER = Cli.ROOT.resolve("bin/sddip");

  @TempDir Path folder;

  @Test
  void solvesFromACopyReachedThroughALink() throws Exception {
    Path home = Files.createDirectory(folder.resolve("installed here"));
    Files.copy(JAR, home.resolve("sddip.jar"));
    Files.copy(LAUNCHER, home.resolve("sddip"), StandardCopyOption.COPY_ATTRIBUTES);
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("installed here/sddip"));
    Files.copy(Cli.instance("small/small-2.json"), folder.resolve("my case.json"));

    Cli run = finish(start(link, "solve", "my case.json", "--gap=0", "--json"));

    assertThat(run.succeeded().json().get("upperBound").doubleValue())
        .isCloseTo(7743.9519, within(1e-3));
    assertThat(finish(start(link, "--version")).out()).matches("sddip \\d+\\.\\d+.*\\R");
    finish(start(link, "solve", "absent.json")).refused("absent.json");
  }

  @Test
  void aSignalEndsTheSolveWithItsResult() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        start(java, "-jar", JAR, "solve", Cli.instance("hourly.json"), "--gap=0", "--json");
    try {
      BufferedReader progress = process.errorReader(StandardCharsets.UTF_8);
      assertThat(progress.lines().anyMatch(line -> line.startsWith("phase"))).isTrue();

      // SIGTERM, since a build that runs in the background has SIGINT ignored.
      process.toHandle().destroy();

      assertThat(finish(process).succeeded().json().get("status").asText())
          .isEqualTo("interrupted");
    } finally {
      process.destroyForcibly();
    }
  }

  private Process start(Object... command) throws IOException {
    return new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
        .directory(folder.toFile())
        .redirectOutput(folder.resolve("stdout").toFile())
        .start();
  }

  private Cli finish(Process process) throws IOException, InterruptedException {
    String err =
        process.errorReader(StandardCharsets.UTF_8).lines().collect(Collectors.joining("\n"));
    return new Cli(process.waitFor(), Files.readString(folder.resolve("stdout")), err);
  }
}
