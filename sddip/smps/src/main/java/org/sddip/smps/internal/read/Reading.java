package org.sddip.smps.internal.read;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.input.internal.UnknownKeys;
import org.sddip.model.Problem;
import org.sddip.smps.Smps;
import org.sddip.smps.internal.core.Core;
import org.sddip.smps.internal.core.CoreReader;
import org.sddip.smps.internal.core.Periods;
import org.sddip.smps.internal.stoch.Sampling;
import org.sddip.smps.internal.stoch.Stochastics;
import org.sddip.smps.internal.text.Comments;
import org.sddip.smps.internal.text.Document;
import org.sddip.smps.internal.text.FieldLayout;
import org.sddip.smps.internal.text.FileKind;
import org.sddip.smps.internal.text.Stems;

/**
 * The problem in three files.
 *
 * @param sampled whether a sample stands in for some of its outcomes
 */
public record Reading(Problem problem, List<String> notes, boolean sampled) {
  /** Reads the files as free MPS or, failing that, as fixed MPS with blanks in its names. */
  public static Reading of(
      List<Smps.Source> sources, Smps.@Nullable Sample sample, UnknownKeys unknown) {
    Map<FileKind, Smps.Source> files = byKind(sources);
    for (FileKind kind : FileKind.values()) {
      if (!files.containsKey(kind)) {
        throw new InputException(
            "An SMPS problem needs a core, a time and a stoch file. Name its %s file too."
                .formatted(kind.label()));
      }
    }
    try {
      return read(files, FieldLayout.FREE, sample, unknown);
    } catch (InputException asFree) {
      try {
        return read(files, FieldLayout.FIXED, sample, unknown);
      } catch (InputException asFixed) {
        throw hasCore(files, FieldLayout.FREE, unknown)
                || !hasCore(files, FieldLayout.FIXED, unknown)
            ? asFree
            : asFixed;
      }
    }
  }

  /** Tells the files apart, and refuses a stranger or a second of a kind. A list is passed over. */
  public static Map<FileKind, Smps.Source> byKind(List<Smps.Source> sources) {
    Map<FileKind, Smps.Source> files = new EnumMap<>(FileKind.class);
    for (Smps.Source source : sources) {
      if (!Stems.listed(source.text()).isEmpty()) {
        continue;
      }
      FileKind kind =
          FileKind.of(source.text())
              .orElseThrow(
                  () ->
                      new InputException(
                          source.name()
                              + ": is not an SMPS file. Begin it with NAME, TIME or STOCH, and any comment with *."));
      Smps.Source other = files.put(kind, source);
      if (other != null) {
        throw new InputException(
            "%s and %s are both SMPS %s files. Name one core, one time and one stoch file."
                .formatted(other.name(), source.name(), kind.label()));
      }
    }
    return files;
  }

  private static Reading read(
      Map<FileKind, Smps.Source> files,
      FieldLayout layout,
      Smps.@Nullable Sample sample,
      UnknownKeys unknown) {
    List<String> notes = new ArrayList<>();
    Comments comments = new Comments();
    Function<FileKind, Document> parse =
        kind -> {
          Document document =
              Document.parse(
                  Objects.requireNonNull(files.get(kind)), kind, layout, comments, unknown);
          if (!document.ended()) {
            notes.add("The " + kind.label() + " file has no ENDATA, and is taken to be whole.");
          }
          return document;
        };
    Document mps = parse.apply(FileKind.CORE);
    Document stoch = parse.apply(FileKind.STOCH);
    Stochastics.requireSupported(stoch);
    Core core = CoreReader.read(mps, notes::add);
    Periods periods = new Periods(parse.apply(FileKind.TIME), core);
    Sampling sampling =
        sample == null ? new Sampling(0, 0) : new Sampling(sample.size(), sample.seed());
    Stochastics stochastics = Stochastics.read(stoch, core, periods, sampling, notes::add);
    String name =
        Stream.of(mps.title(), stoch.title())
            .filter(title -> !title.isEmpty())
            .findFirst()
            .orElse("SMPS problem");
    if (sample != null && sampling.used()) {
      name += " (a sample of " + sample.size() + ")";
      notes.add(
          ("This is a sample of %d, drawn with seed %d. The bounds are the sample's, and prove"
                  + " nothing about the problem that it was drawn from.")
              .formatted(sample.size(), sample.seed()));
    }
    Problem problem = new PeriodAssembler(core, periods, stochastics).assemble(name);
    return new Reading(problem, List.copyOf(notes), sampling.used());
  }

  /** The layout in which the core can be read is the one whose errors mean something. */
  private static boolean hasCore(
      Map<FileKind, Smps.Source> files, FieldLayout layout, UnknownKeys unknown) {
    try {
      Smps.Source core = Objects.requireNonNull(files.get(FileKind.CORE));
      CoreReader.read(
          Document.parse(core, FileKind.CORE, layout, new Comments(), unknown), note -> {});
      return true;
    } catch (InputException e) {
      return false;
    }
  }
}
