package org.sddip.smps.internal.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sddip.InputException;
import org.sddip.input.internal.InputText;

/** Finds the files of a problem by the name that they share before the extension. */
public final class Stems {
  private static final Pattern LISTED =
      Pattern.compile("(?i)[^{}\"]+\\.(cor|core|mps|tim|time|sto|stoc|stoch)(\\.gz)?");

  private Stems() {}

  /** Returns the names in a text that lists a problem's files, as SCIP's .smps does; else none. */
  public static List<String> listed(String text) {
    List<String> names =
        text.lines()
            .map(String::strip)
            .filter(line -> !line.matches("([*$#].*)?"))
            .limit(4)
            .toList();
    return names.size() <= 3 && names.stream().allMatch(LISTED.asMatchPredicate())
        ? names
        : List.of();
  }

  /** Returns the file beside this one that has its stem and the kind's usual extension. */
  public static Path usual(Path file, FileKind kind) {
    return file.resolveSibling(stem(file) + kind.extension());
  }

  /** Returns the one file of a kind that shares its folder and stem with a given file. */
  public static Path find(FileKind kind, List<Path> given) {
    List<Path> namesakes = given.stream().flatMap(Stems::namesakes).distinct().toList();
    Predicate<Path> usual = file -> extension(file).startsWith(kind.extension());
    Map<String, Path> found = byText(kind, namesakes.stream().filter(usual));
    if (found.isEmpty()) {
      found = byText(kind, namesakes.stream().filter(usual.negate()));
    }
    if (found.size() == 1) {
      return found.values().iterator().next();
    }
    String fault =
        found.isEmpty()
            ? "there is no %s file beside it, such as %s"
                .formatted(kind.label(), usual(given.get(0), kind).getFileName())
            : "its %s file could be any of %s".formatted(kind.label(), found.values());
    throw new InputException(
        given.get(0)
            + ": is part of an SMPS problem, but "
            + fault
            + ". Name the core, time and stoch files together.");
  }

  /** A file and its gzipped copy count as one. */
  private static Map<String, Path> byText(FileKind kind, Stream<Path> files) {
    Map<String, Path> found = new LinkedHashMap<>();
    files.forEach(
        file -> {
          String text = InputText.read(file);
          if (FileKind.of(text).equals(Optional.of(kind))) {
            found.putIfAbsent(text, file);
          }
        });
    return found;
  }

  private static Stream<Path> namesakes(Path file) {
    try (Stream<Path> folder = Files.list(file.resolveSibling(""))) {
      return folder
          .filter(other -> stem(other).equals(stem(file)) && Files.isRegularFile(other))
          .sorted()
          .toList()
          .stream();
    } catch (IOException unlisted) {
      return Stream.empty();
    }
  }

  private static String stem(Path file) {
    String name = unzipped(file);
    return name.substring(0, name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length());
  }

  private static String extension(Path file) {
    return unzipped(file).substring(stem(file).length()).toLowerCase(Locale.ROOT);
  }

  private static String unzipped(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.gz$", "");
  }
}
