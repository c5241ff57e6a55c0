package org.sddip.sof;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sddip.input.internal.InputText;
import org.sddip.input.internal.JsonField;
import org.sddip.input.internal.JsonScreen;
import org.sddip.input.internal.UnknownKeys;
import org.sddip.io.AtomicFile;
import org.sddip.model.Problem;
import org.sddip.sof.internal.read.GraphReader;
import org.sddip.sof.internal.read.ProblemAssembler;
import org.sddip.sof.internal.write.DocumentWriter;

/** The JSON format for multistage stochastic programs that SDDP.jl reads and writes. */
public final class StochOptFormat {
  private StochOptFormat() {}

  /**
   * Reads a file of version 0.1 to 1.0, plain or gzipped. The problem's risk measure is the
   * expectation.
   *
   * @throws org.sddip.InputException if the file is malformed, or has a nonlinear term or a cycle
   *     that is never left
   */
  public static Problem read(Path file) {
    JsonScreen.screen(file, path -> JsonScreen.MOST_ENTRIES);
    String text = InputText.read(file);
    return read(text, JsonField.parse(file.toString(), text).with(UnknownKeys.REFUSED));
  }

  /**
   * Reads the text of a named file; empty if it is JSON in some other format.
   *
   * @throws org.sddip.InputException if it is not JSON, or has a fault
   */
  public static Optional<Problem> parse(String name, String text) {
    return parse(name, text, UnknownKeys.REFUSED);
  }

  /** Does the same, but ignores unknown keys, and hands on a sentence about each. */
  public static Optional<Problem> parseIgnoringUnknown(
      String name, String text, Consumer<String> warnings) {
    return parse(name, text, UnknownKeys.ignored(warnings));
  }

  private static Optional<Problem> parse(String name, String text, UnknownKeys unknown) {
    return Optional.of(JsonField.parse(name, text).with(unknown))
        .filter(
            document -> Stream.of("root", "nodes", "subproblems").anyMatch(document.node()::has))
        .map(document -> read(text, document));
  }

  /**
   * Writes a problem as version 1.0, whole or not at all.
   *
   * @return one sentence for each thing that the file does not carry, such as the risk measure
   * @throws org.sddip.InputException if the file cannot be created
   */
  public static List<String> write(Problem problem, Path file) {
    DocumentWriter writer = new DocumentWriter(problem);
    AtomicFile.write(file, writer::writeTo);
    return List.of(writer.riskNote());
  }

  /** Writes the same text to a writer, which stays open. */
  public static void write(Problem problem, Writer out) throws IOException {
    new DocumentWriter(problem).writeTo(out);
  }

  private static Problem read(String text, JsonField document) {
    return new ProblemAssembler(GraphReader.read(document)).assemble().withSource(() -> text);
  }
}
