package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.sddip.cli.internal.Invocation;
import org.sddip.input.internal.JsonField;

/**
 * One command, run in this process.
 *
 * @param status its exit status
 * @param out its standard output
 * @param err its standard error
 */
record Cli(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("sddip.root"));

  /** Runs a command. Arguments are turned into text, so paths and numbers can be given as such. */
  static Cli run(Object... args) {
    return runCancelled(() -> false, args);
  }

  /** Runs a command with a stand-in for Ctrl-C. */
  static Cli runCancelled(BooleanSupplier cancelled, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new Invocation(() -> cancelled),
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(args).map(Object::toString).toArray(String[]::new));
    return new Cli(status, out.toString(), err.toString());
  }

  /** Returns a shipped instance, such as {@code small/small-2.json}. */
  static Path instance(String name) {
    return ROOT.resolve("instances").resolve(name);
  }

  /** Asserts that the command gave a result. */
  Cli succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Asserts status 2, with these words in the message, no stack trace and no output. */
  void refused(String... words) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err).contains(words).doesNotContain("\tat ");
    assertThat(out).isEmpty();
  }

  /** Returns standard output, which must be one JSON object and nothing else. */
  JsonNode json() {
    return JsonField.parse("standard output", out).node();
  }
}
