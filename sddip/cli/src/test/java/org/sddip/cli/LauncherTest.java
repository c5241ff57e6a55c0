package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When {@code bin/sddip} builds, in a mock checkout with stand-ins for Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path root;
  private Path source;

  @BeforeEach
  void makeCheckout() throws IOException {
    source = write("sddip/cli/src/main/A.java", "one");
    write("pom.xml", "");
    write("sddip/cli/pom.xml", "");
    write("bin/sddip", Files.readString(Cli.ROOT.resolve("bin/sddip")));
    write(
        "tools/bin/java",
        """
        #!/bin/sh
        for word; do case $word in
          -XX:ArchiveClassesAtExit=*) echo classes | tee -a "$JAVA_HOME/archives" >"${word#*=}" ;;
          -XX:SharedArchiveFile=*) cat "${word#*=}" >>"$JAVA_HOME/starts" ;;
        esac; done
        echo ran
        """);
    write(
        "tools/bin/mvn",
        """
        #!/bin/sh
        echo building | tee -a builds
        ! grep -q broken sddip/cli/src/main/A.java || exit 1
        for word; do case $word in -Dsddip.jar=*) : >"${word#*=}" ;; esac; done
        """);
  }

  @Test
  void buildsOnceForConcurrentStarts() throws Exception {
    for (Process process : List.of(start(), start(), start())) {
      assertThat(output(process)).isEqualTo("ran\n");
    }
    assertThat(builds()).isEqualTo(1);
    assertThat(root.resolve("tools/archives")).hasContent("classes");
    assertThat(root.resolve("tools/starts")).hasContent("classes\n".repeat(3));
  }

  @Test
  void buildsAgainOnlyWhenASourceHasChanged() throws Exception {
    output(start());
    edit("one");
    output(start());
    assertThat(builds()).isEqualTo(1);

    edit("two");
    output(start());
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void aFailedBuildRunsNothingAndLeavesNoLock() throws Exception {
    edit("broken");
    Process failed = start();
    assertThat(output(failed)).isEmpty();
    assertThat(failed.waitFor()).isEqualTo(1);

    edit("mended");
    assertThat(output(start())).isEqualTo("ran\n");
  }

  @Test
  void breaksTheLockOfADeadProcess() throws Exception {
    Process dead = new ProcessBuilder("true").start();
    dead.waitFor();
    Path target = Files.createDirectories(root.resolve("sddip/cli/target"));
    Files.createSymbolicLink(target.resolve("build.lock"), Path.of(String.valueOf(dead.pid())));

    assertThat(output(start())).isEqualTo("ran\n");
  }

  private void edit(String text) throws IOException {
    Files.writeString(source, text);
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));
  }

  private Path write(String name, String text) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private Process start() throws IOException {
    ProcessBuilder builder = new ProcessBuilder(root.resolve("bin/sddip").toString());
    builder.environment().put("JAVA_HOME", root.resolve("tools").toString());
    builder.environment().put("PATH", root.resolve("tools/bin") + ":" + System.getenv("PATH"));
    return builder.start();
  }

  private static String output(Process process) throws IOException {
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  private int builds() throws IOException {
    return Files.readAllLines(root.resolve("builds")).size();
  }
}
