package org.sddip.smps;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.input.internal.InputText;
import org.sddip.input.internal.UnknownKeys;
import org.sddip.io.AtomicFile;
import org.sddip.model.Problem;
import org.sddip.smps.internal.read.Reading;
import org.sddip.smps.internal.text.FileKind;
import org.sddip.smps.internal.text.Stems;
import org.sddip.smps.internal.write.SmpsWriter;

/**
 * A problem read from SMPS: a core file, a time file and a stoch file. They may come in any order,
 * plain or gzipped, and are recognised by their content.
 */
public final class Smps {
  /**
   * Asks for a seeded sample in place of outcomes that are continuous or many.
   *
   * @param size the number of equally likely outcomes drawn for each period that has more, or of
   *     scenarios where the file lists more
   * @param seed the same seed draws the same sample
   */
  public record Sample(int size, long seed) {
    /** Refuses an empty sample. */
    public Sample {
      if (size < 1) {
        throw new InputException("The sample's size is " + size + ". Use 1 or more.");
      }
    }
  }

  /**
   * The text of one file.
   *
   * @param name its path, which messages show
   * @param text its content
   */
  public record Source(String name, String text) {}

  /** Stands between the texts in a problem's source. No format allows it within one. */
  private static final String SEPARATOR = "\0";

  /** Stands before the size and the seed of a sample, after the texts. */
  private static final String SAMPLE = SEPARATOR + "sample ";

  private final Reading reading;
  private final @Nullable Sample drawn;
  private final Problem problem;

  private Smps(List<Source> sources, @Nullable Sample sample, UnknownKeys unknown) {
    reading = Reading.of(sources, sample, unknown);
    drawn = reading.sampled() ? sample : null;
    String source =
        sources.stream().map(Source::text).collect(Collectors.joining(SEPARATOR))
            + (drawn == null ? "" : SAMPLE + drawn.size() + " " + drawn.seed());
    problem = reading.problem().withSource(() -> source);
  }

  /**
   * Reads a problem with all its outcomes. Files that are left out are found by their stem.
   *
   * @throws InputException if the files are malformed, have chance constraints, or have outcomes
   *     that cannot be listed
   */
  public static Smps read(Path... files) {
    return parse(load(files), null);
  }

  /** Does the same, with a sample in place of the outcomes that outnumber it. */
  public static Smps read(Sample sample, Path... files) {
    return parse(load(files), sample);
  }

  /** Reads the texts of all three files, with a sample or with none. */
  public static Smps parse(List<Source> sources, @Nullable Sample sample) {
    return new Smps(sources, sample, UnknownKeys.REFUSED);
  }

  /** Does the same, but ignores unknown sections, and hands on a sentence about each. */
  public static Smps parseIgnoringUnknown(
      List<Source> sources, @Nullable Sample sample, Consumer<String> warnings) {
    return new Smps(sources, sample, UnknownKeys.ignored(warnings));
  }

  /**
   * Does the same for a {@link Problem#source} that was stored in the named file; empty if that is
   * in another format.
   */
  public static Optional<Smps> ofSource(String name, String source, Consumer<String> warnings) {
    String[] parts = source.split(SAMPLE, 2);
    List<Source> texts =
        Stream.of(parts[0].split(SEPARATOR, -1)).map(text -> new Source(name, text)).toList();
    if (texts.stream().map(Source::text).noneMatch(Smps::recognises)) {
      return Optional.empty();
    }
    Sample sample = null;
    if (parts.length == 2) {
      String[] numbers = parts[1].split(" ", 2);
      sample = new Sample(Integer.parseInt(numbers[0]), Long.parseLong(numbers[1]));
    }
    return Optional.of(parseIgnoringUnknown(texts, sample, warnings));
  }

  /** Returns whether a text is meant as one of the three files, or as a list of them. */
  public static boolean recognises(String text) {
    return FileKind.of(text).isPresent() || !Stems.listed(text).isEmpty();
  }

  /**
   * Returns the files that complete these to three: those that a list among them names, and then
   * those in the same folder with the same stem.
   *
   * @throws InputException if there is none of a kind, or several
   */
  public static List<Path> companions(List<Source> given) {
    if (given.isEmpty()) {
      throw new InputException("An SMPS problem needs its files. Name at least one.");
    }
    List<Path> listed =
        given.stream()
            .flatMap(
                list ->
                    Stems.listed(list.text()).stream().map(Path.of(list.name())::resolveSibling))
            .toList();
    List<Source> known = Stream.concat(listed.stream().map(Smps::source), given.stream()).toList();
    Set<FileKind> present = Reading.byKind(known).keySet();
    List<Path> paths = known.stream().map(source -> Path.of(source.name())).toList();
    return Stream.concat(
            listed.stream(),
            Stream.of(FileKind.values())
                .filter(kind -> !present.contains(kind))
                .map(kind -> Stems.find(kind, paths)))
        .toList();
  }

  /**
   * Writes a problem as the three {@link #files} of a stem, each whole or not at all.
   *
   * @return one sentence for each thing that the files do not carry, such as the risk measure
   * @throws InputException if a file cannot be created, or the scenarios would have to be listed
   *     and are too many
   */
  public static List<String> write(Problem problem, Path stem) {
    SmpsWriter writer = new SmpsWriter(problem);
    files(stem).forEach(AtomicFile::requireWritable);
    for (FileKind kind : FileKind.values()) {
      AtomicFile.write(Stems.usual(stem, kind), out -> writer.write(kind, out));
    }
    return List.copyOf(writer.notes());
  }

  /**
   * Returns the three files that {@link #write} makes: .cor, .tim and .sto in place of any
   * extension.
   */
  public static List<Path> files(Path stem) {
    return Stream.of(FileKind.values()).map(kind -> Stems.usual(stem, kind)).toList();
  }

  /** Returns the problem, whose risk measure is the expectation. */
  public Problem problem() {
    return problem;
  }

  /** Returns whether the problem is a sample, so that its bounds are not those of the files'. */
  public boolean isSample() {
    return reading.sampled();
  }

  /** Returns the sample that was drawn, where the problem is one. */
  public Optional<Sample> sample() {
    return Optional.ofNullable(drawn);
  }

  /** Returns a sentence for each liberty taken, such as rescaled probabilities or a sample. */
  public List<String> notes() {
    return reading.notes();
  }

  private static List<Source> load(Path... files) {
    List<Source> given = Stream.of(files).map(Smps::source).toList();
    return Stream.concat(given.stream(), companions(given).stream().map(Smps::source)).toList();
  }

  private static Source source(Path file) {
    return new Source(file.toString(), InputText.read(file));
  }
}
