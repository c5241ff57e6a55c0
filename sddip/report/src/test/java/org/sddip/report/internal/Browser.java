package org.sddip.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Opens pages from disk in headless Chromium. A test that needs it is skipped where it is absent.
 */
public final class Browser {
  /** Names that must stay text. */
  public static final List<String> AWKWARD_NAMES =
      List.of("<script>", "</script><img src=x onerror=alert(1)>", "=1+1", "\"'&amp;{a|b}<!--");

  private static final Pattern PROBE = Pattern.compile("data-probe=\"([^\"]*)\"");

  private Browser() {}

  /** Returns the page's markup after its scripts have run, which they must do without complaint. */
  public static String render(Path page) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(page.getParent(), "browser");
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--window-size=1200,900",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.add(page.toUri().toString());
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("dom").toFile())
            .redirectError(folder.resolve("log").toFile());
    builder.environment().put("DBUS_SESSION_BUS_ADDRESS", "disabled:");
    builder.environment().put("DBUS_SYSTEM_BUS_ADDRESS", "disabled:");
    Process process = builder.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    List<String> log = Files.readAllLines(folder.resolve("log"), StandardCharsets.ISO_8859_1);
    assertThat(process.exitValue()).as("%s", log).isZero();
    assertThat(log.stream().filter(line -> line.contains(":CONSOLE"))).isEmpty();
    return Files.readString(folder.resolve("dom"));
  }

  /**
   * Uses a copy of the page as probe.js says, and checks what must hold of every report. The copy
   * has no security policy, so escaping alone must keep names harmless.
   */
  public static JsonNode probe(Path page) throws IOException, InterruptedException {
    String script;
    try (InputStream in = Browser.class.getResourceAsStream("probe.js")) {
      script = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
    Path copy = page.resolveSibling("probed-" + page.getFileName());
    Files.writeString(
        copy,
        Files.readString(page)
            .replace("http-equiv=\"Content-Security-Policy\"", "")
            .replace("</body></html>", "<script>" + script + "</script></body></html>"));
    Matcher found = PROBE.matcher(render(copy));
    assertThat(found.find()).as("the probe ran").isTrue();
    JsonNode seen =
        new ObjectMapper().readTree(URLDecoder.decode(found.group(1), StandardCharsets.UTF_8));
    assertThat(seen.get("references")).as("elements that load something").isEmpty();
    assertThat(seen.get("scripts").asInt()).as("the page's two scripts and the probe").isEqualTo(3);
    assertThat(seen.get("charts"))
        .allSatisfy(
            chart -> {
              assertThat(chart.get("marks").asInt()).as("marks in %s", chart).isPositive();
              assertThat(chart.get("tips").asText()).as("tooltips in %s", chart).isNotBlank();
            });
    assertThat(seen.get("text").asText()).doesNotContain("NaN", "undefined", "Infinity", "null");
    return seen;
  }

  private static String chromium() {
    Optional<String> found =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv().getOrDefault("PATH", ""))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> new File(folder, name)))
            .filter(File::canExecute)
            .map(File::getPath)
            .findFirst();
    assumeTrue(found.isPresent(), "Chromium is not on the PATH");
    return found.get();
  }
}
