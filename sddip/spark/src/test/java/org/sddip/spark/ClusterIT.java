package org.sddip.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The packaged program, with executors that are real processes on the loopback interface. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 15, unit = TimeUnit.MINUTES)
class ClusterIT {
  private static final String TWO_EXECUTORS = "--spark=local-cluster[2,1,768]";
  private static final String SHIP_ALL = "--spark-conf=spark.sddip.ship=all";
  private static final String PATIENT = "--spark-conf=spark.sddip.wait=600";

  @TempDir Path folder;

  @Test
  void twoExecutorsProveAGapAlthoughOneIsKilled() throws Exception {
    try (Program program =
        new Program(
            folder,
            "wide-512.json",
            TWO_EXECUTORS,
            SHIP_ALL,
            PATIENT,
            "--gap=1%",
            "--trace=cuts.csv",
            "--spark-times=times.csv")) {
      program.awaitProgress("relaxed");
      assertThat(program.executors()).hasSize(2);
      program.executors().get(0).destroyForcibly();

      JsonNode result = program.result();
      assertThat(result.path("status").asText()).isEqualTo("optimal");
      assertThat(result.path("certificate").asText()).isEqualTo("exact");
      assertValid("wide-512.json", result);
      assertThat(program.errors()).contains("Spark lost executor");
      assertThat(places(folder.resolve("times.csv"))).contains("0", "1");
      assertThat(folder.resolve("cuts.csv")).content().as("active cuts").containsPattern("(?m),1$");
    }
  }

  @Test
  void ctrlCAbandonsAHungPlugInAndLeavesAPolicyToResume() throws Exception {
    Path started = folder.resolve("started");
    Path jar =
        cutFamily(
            """
            while (System.getProperty("sun.java.command").contains("ExecutorBackend")) {
              new java.io.File("%s").mkdir();
              java.util.concurrent.locks.LockSupport.park();
            }
            return null;
            """
                .formatted(started));
    JsonNode first;
    try (Program program =
        new Program(
            folder,
            "wide-64.json",
            "--spark=local-cluster[1,2,768]",
            SHIP_ALL,
            PATIENT,
            "--gap=0",
            "--plugins=" + jar,
            "--cuts=mine",
            "--policy=policy")) {
      program.awaitFile(started);
      List<ProcessHandle> executors = program.executors();
      program.interrupt();
      first = program.result();
      executors.forEach(executor -> executor.onExit().join());
    }
    assertThat(first.path("status").asText()).isEqualTo("interrupted");
    assertValid("wide-64.json", first);

    try (Program program =
        new Program(
            folder, "wide-64.json", "--spark=local[2]", "--resume=policy", "--iterations=1")) {
      JsonNode second = program.result();
      assertValid("wide-64.json", second);
      assertThat(second.path("upperBound").asDouble())
          .isLessThanOrEqualTo(first.path("upperBound").asDouble());
    }
  }

  /** Spark starts no executor until a task is pending. */
  @Test
  void dynamicAllocationIsAskedForExecutors() throws Exception {
    try (Program program =
        new Program(
            folder,
            "small/small-2.json",
            TWO_EXECUTORS,
            SHIP_ALL,
            "--spark-conf=spark.sddip.wait=120",
            "--spark-conf=spark.dynamicAllocation.enabled=true",
            "--spark-times=times.csv")) {
      assertThat(program.result().path("status").asText()).isEqualTo("optimal");
      assertThat(places(folder.resolve("times.csv"))).isNotEmpty().doesNotContain("threads");
    }
  }

  @Test
  void anUnreachableMasterIsAClearError() throws Exception {
    String master;
    try (ServerSocket closedSoon = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      master = "spark://127.0.0.1:" + closedSoon.getLocalPort();
    }
    try (Program program = new Program(folder, "small/small-2.json", "--spark", master)) {
      assertThat(program.status()).isEqualTo(1);
      assertThat(program.output()).isEmpty();
      assertThat(program.errors()).contains(master + " cannot be reached").doesNotContain("\tat ");
    }
  }

  private static void assertValid(String instance, JsonNode result) {
    assertThat(result.path("lowerBound").isNumber() && result.path("upperBound").isNumber())
        .as(result.toString())
        .isTrue();
    Cases.assertOverlapsReference(
        instance, result.path("lowerBound").asDouble(), result.path("upperBound").asDouble());
  }

  private static Set<String> places(Path times) throws IOException {
    List<String> lines = Files.readAllLines(times);
    int column = List.of(lines.get(0).split(",")).indexOf("place");
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1)[column])
        .collect(Collectors.toSet());
  }

  /** Builds a plug-in from source, so that only its jar has the class. */
  private Path cutFamily(String body) throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Mine.java"),
            "public class Mine implements org.sddip.spi.CutFamily {"
                + " public String name() { return \"mine\"; }"
                + " public org.sddip.spi.Cut generate(org.sddip.spi.Subproblem subproblem) {"
                + body
                + "}}");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    Path jar = folder.resolve("mine.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("Mine.class"));
      Files.copy(folder.resolve("Mine.class"), out);
      out.putNextEntry(new JarEntry("META-INF/services/org.sddip.spi.CutFamily"));
      out.write("Mine\n".getBytes(StandardCharsets.UTF_8));
    }
    return jar;
  }
}
