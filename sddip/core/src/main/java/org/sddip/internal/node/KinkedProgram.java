package org.sddip.internal.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.TreeSearch;
import org.sddip.internal.store.Store;
import org.sddip.model.SparseVector;
import org.sddip.model.State;
import org.sddip.spi.Cut;
import org.sddip.spi.Kink;

/**
 * A node's program, followed by the columns that kinks need: those of the cuts on its cost-to-go,
 * and those by which its incoming state is paid for. Most have none.
 */
final class KinkedProgram {
  /** Paid kinks keep their columns while they are this few for each state, to spare a new LP. */
  private static final int KEPT_BY_STATE = 12;

  final StageProgram layout;
  final KinkColumns handedOn;

  /** Its own columns' bounds and costs are the layout's to say. */
  final Program program;

  private final Store store;
  private final KinkColumns read;
  private final List<Kink> readKinks;
  private final Box unrestricted;
  private int version;

  KinkedProgram(Store store, StageProgram layout, List<Kink> readKinks) {
    this.store = store;
    this.layout = layout;
    this.readKinks = readKinks;
    version = store.kinkedCuts();
    program = layout.program.copy();
    List<State> states = store.problem().states();
    handedOn = new KinkColumns(program, states, layout.outgoing, ofCuts().toList());
    read = new KinkColumns(program, states, layout.incoming, readKinks);
    unrestricted = program.box();
  }

  boolean hasKinks() {
    return program.columns() > layout.program.columns();
  }

  /** Returns itself, or else a program that has the columns for the cuts and for some kinks. */
  KinkedProgram covering(List<Kink> paid) {
    boolean reads = paid.isEmpty() || paid.stream().allMatch(read::has);
    if (reads && (version == store.kinkedCuts() || ofCuts().allMatch(handedOn::has))) {
      version = store.kinkedCuts();
      return this;
    }
    List<Kink> kept = new ArrayList<>(paid.stream().filter(kink -> !read.has(kink)).toList());
    boolean few = readKinks.size() < KEPT_BY_STATE * read.all().size();
    kept.addAll(reads || few ? readKinks : paid);
    return new KinkedProgram(store, layout, kept);
  }

  private Stream<Kink> ofCuts() {
    return Arrays.stream(layout.targets)
        .boxed()
        .flatMap(target -> store.optimality(target).thresholds().stream());
  }

  /** Returns the costs, or none, less what the incoming state is paid. */
  double[] costs(boolean costly, double[] prices, List<Kink> paid) {
    double[] costs = layout.costs(costly, prices);
    if (hasKinks()) {
      costs = Arrays.copyOf(costs, program.columns());
      Programs.add(costs, -1, read.addTo(SparseVector.builder(), paid, 1).build());
    }
    return costs;
  }

  /**
   * Extends a box of the layout's columns.
   *
   * @param searching whether the kinks follow the box. A relaxation's must not, since its duals are
   *     to hold at every state.
   */
  Box extended(Box own, boolean searching) {
    if (!hasKinks()) {
      return own;
    }
    Box box = unrestricted.copy();
    System.arraycopy(own.lower(), 0, box.lower(), 0, own.lower().length);
    System.arraycopy(own.upper(), 0, box.upper(), 0, own.upper().length);
    if (searching) {
      all().forEach(each -> each.restrictToColumn(box));
    } else {
      handedOn.all().forEach(each -> each.restrictToState(box));
    }
    return box;
  }

  /** Returns a fork that corrects what a solution takes the kinks to be, or null. */
  TreeSearch.@Nullable Fork fork(double[] values, Box box, boolean costly, List<Kink> paid) {
    if (!hasKinks()) {
      return null;
    }
    double[] state = layout.handedOn(values);
    List<Kink> missed = new ArrayList<>();
    for (int t = 0; costly && t < layout.targets.length; t++) {
      Cut cut = store.optimality(layout.targets[t]).best(state);
      missed.addAll(cut.at(state) > values[layout.estimates[t]] ? cut.kinks() : List.of());
    }
    TreeSearch.Fork fork = handedOn.fork(missed, values, box);
    return fork != null
        ? fork
        : read.fork(paid.stream().map(kink -> kink.times(-1)).toList(), values, box);
  }

  private Stream<Breakpoints> all() {
    return Stream.concat(handedOn.all().stream(), read.all().stream());
  }
}
