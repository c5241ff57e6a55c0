package org.sddip.uc.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.sddip.SolveOptions;
import org.sddip.input.internal.JsonField;
import org.sddip.internal.extensive.TwoStage;
import org.sddip.internal.task.Cores;
import org.sddip.model.Problem;
import org.sddip.uc.UnitCommitment;
import org.sddip.uc.internal.access.FleetParts;
import org.sddip.uc.internal.analysis.ThreeSolves;
import org.sddip.uc.internal.format.InstanceFiles;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.vms.Values;

/** Solves cells side by side, saving each as it ends, so that a later run goes on from there. */
public final class Study {
  /** Follows a study. Calls come one at a time. */
  @FunctionalInterface
  public interface Listener {
    /** Told at the start, with the cells that an earlier run finished, and after every cell. */
    void progress(int done, int total);
  }

  private final Instance base;
  private final SolveOptions options;
  private final StudyFile file;
  private final Map<Cell, Entry> entries = new TreeMap<>(Cell.ORDER);

  /** The latest solves of each tree, under its cell with no risk aversion. */
  private final Map<Cell, ThreeSolves> latest = new ConcurrentHashMap<>();

  private int done;

  /** Opens a study, with what its file already holds. The options apply to each solve. */
  public Study(UnitCommitment fleet, SolveOptions options, Path csv) {
    this.base = FleetParts.instance(fleet);
    this.options = options;
    this.file = new StudyFile(csv, base);
    file.read().forEach(entry -> entries.put(entry.cell(), entry));
  }

  /** Returns the paper's ten units and eight scenarios. */
  public static UnitCommitment paperCase() {
    try (InputStream in = Objects.requireNonNull(Study.class.getResourceAsStream("paper.json"))) {
      return FleetParts.of(
          InstanceFiles.read(
              JsonField.parse(
                  "paper.json", new String(in.readAllBytes(), StandardCharsets.UTF_8))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Solves what is missing, and returns the cells' entries: all of them unless it is cancelled. */
  public Map<Cell, Entry> run(Set<Cell> cells, Listener listener) {
    // In this order a cell's neighbour in lambda has ended, and left its plans, before it begins.
    List<Cell> missing =
        cells.stream()
            .filter(cell -> !isDone(cell))
            .sorted(Comparator.comparingDouble(Cell::lambda).thenComparing(Cell.ORDER))
            .toList();
    missing.stream().findFirst().ifPresent(cell -> TwoStage.requireApplicable(problem(cell)));
    done = cells.size() - missing.size();
    listener.progress(done, cells.size());
    int threadsEach = Math.max(1, options.threads() / Math.max(1, missing.size()));
    SolveOptions each = options.toBuilder().threads(threadsEach).build();
    Cores.map(
        missing,
        options.threads(),
        cell -> {
          Optional<Entry> entry = solve(cell, each);
          entry.ifPresent(solved -> save(solved, listener, cells.size()));
          return entry;
        });
    Map<Cell, Entry> finished = new TreeMap<>(Cell.ORDER);
    cells.stream().filter(this::isDone).forEach(cell -> finished.put(cell, entries.get(cell)));
    return finished;
  }

  private boolean isDone(Cell cell) {
    Entry entry = entries.get(cell);
    return entry != null && entry.satisfies(options);
  }

  private Optional<Entry> solve(Cell cell, SolveOptions each) {
    if (each.cancelled().getAsBoolean()) {
      return Optional.empty();
    }
    Cell tree = new Cell(cell.epsilon(), 0, cell.periods());
    ThreeSolves solves = ThreeSolves.of(problem(cell), each, latest.get(tree));
    latest.put(tree, solves);
    Values own = solves.values();
    Values.Solved rolling = own.rollingHorizon();
    Values values =
        new Values(
            own.multiStage(),
            own.twoStage(),
            new Values.Solved(
                rolling.status(), rolling.bounds(), rolling.seconds() + own.twoStage().seconds()));
    return values.interrupted()
        ? Optional.empty()
        : Optional.of(new Entry(cell, each.method().label(), each.gap(), each.timeLimit(), values));
  }

  private Problem problem(Cell cell) {
    return FleetParts.of(cell.of(base)).problem();
  }

  private synchronized void save(Entry entry, Listener listener, int total) {
    entries.put(entry.cell(), entry);
    file.write(entries.values());
    listener.progress(++done, total);
  }
}
