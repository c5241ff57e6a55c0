package org.sddip.internal.stage.relaxation;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.sddip.InputException;
import org.sddip.internal.lp.Program;
import org.sddip.internal.mps.MpsWriter;
import org.sddip.io.AtomicFile;
import org.sddip.model.Node;

/** Writes a copy's first subproblem that the solver fails on, for someone to look into. */
public final class FailureLog {
  private final Path folder;
  private final List<String> notes = new ArrayList<>();
  private boolean written;

  public FailureLog(Path folder) {
    this.folder = folder;
  }

  void record(Node node, Supplier<Program> program) {
    if (written) {
      return;
    }
    written = true;
    Path file =
        folder.resolve("sddip-failed-node-" + node.index() + "-" + UUID.randomUUID() + ".mps");
    String note =
        "The solver failed on a subproblem of " + node.name() + "; the bounds do not rest on it.";
    try {
      AtomicFile.write(file, out -> MpsWriter.write(program.get(), out));
      notes.add(note + " It is in " + file + ".");
    } catch (InputException | UncheckedIOException e) {
      notes.add(note + " " + e.getMessage());
    }
  }

  public List<String> takeNotes() {
    List<String> taken = List.copyOf(notes);
    notes.clear();
    return taken;
  }
}
