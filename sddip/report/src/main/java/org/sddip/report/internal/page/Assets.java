package org.sddip.report.internal.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The style sheet and scripts that every page carries inside it. */
final class Assets {
  static final String STYLE = read("report.css");

  static final String LIBRARY =
      "/*\n"
          + read("echarts/NOTICE")
          + "\n\nIt embeds parts of d3.js:\n\n"
          + read("echarts/LICENSE-d3")
          + "*/\n"
          + read("echarts/echarts.min.js");

  static final String SCRIPT =
      Stream.of("common.js", "xy.js", "ranges.js", "commitment.js", "dispatch.js", "main.js")
          .map(Assets::read)
          .collect(Collectors.joining("\n", "'use strict';\n", ""));

  /** Lets the browser run these two scripts and no other, and load nothing. */
  static final String SECURITY_POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; script-src "
          + hash(LIBRARY)
          + " "
          + hash(SCRIPT);

  private Assets() {}

  private static String read(String name) {
    try (InputStream in = Assets.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException(name + " is missing from the program. Build it again.");
      }
      // A browser hashes a script after it has turned every line ending into a line feed.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("\r\n?", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String script) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256", e);
    }
  }
}
