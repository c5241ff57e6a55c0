package org.sddip.internal.restriction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.sddip.internal.lp.Box;
import org.sddip.internal.store.Setup;
import org.sddip.model.Moves;
import org.sddip.model.SparseVector;
import org.sddip.model.StateGraph;

/**
 * The variables of one block that can be fixed at the one value that they have taken. Once one of
 * its integers is in doubt, a later variable is fixed only if every state that the block can then
 * be in allows that. Otherwise each stage would need feasibility cuts.
 */
final class Certainties {
  private final Setup setup;
  private BitSet states = new BitSet();
  private boolean doubted;

  private Certainties(Setup setup) {
    this.setup = setup;
  }

  /** Returns the variables for each layer, given the ranges that each one's have taken. */
  static List<int[]> of(Setup setup, StateGraph graph, Layers layers, List<Box> taken) {
    List<Certainties> ends = new ArrayList<>();
    List<int[]> variables = new ArrayList<>();
    for (Layers.Layer layer : layers.all()) {
      Certainties own = new Certainties(setup);
      own.states.set(graph.initial(), layers.isFirst(layer));
      for (Layers.Layer before : layers.before(layer)) {
        own.states.or(ends.get(before.index()).states);
        own.doubted |= ends.get(before.index()).doubted;
      }
      BitSet found = new BitSet();
      for (StateGraph.Period period : graph.passages().get(layer.first()).periods()) {
        own.pass(layer, period, taken.get(layer.index()), found::set);
      }
      ends.add(own);
      variables.add(found.stream().toArray());
    }
    return variables;
  }

  private void pass(Layers.Layer layer, StateGraph.Period period, Box taken, IntConsumer fix) {
    double[] wanted = new double[period.amounts().size()];
    Arrays.fill(wanted, Double.NaN);
    for (boolean whole : new boolean[] {true, false}) {
      for (int k = 0; k < wanted.length; k++) {
        StateGraph.Amount amount = period.amounts().get(k);
        SparseVector terms = setup.scaling.toSolver.terms(layer.first(), amount.terms());
        int j = terms.size() == 1 && amount.constant() == 0 ? terms.indices()[0] : -1;
        if (j >= 0 && layer.model().variables().get(j).integer() == whole) {
          boolean certain = taken.lower()[j] == taken.upper()[j];
          wanted[k] = certain ? terms.values()[0] * taken.lower()[j] : Double.NaN;
          certain = certain && (!doubted || follow(period.moves(), wanted, new BitSet()));
          wanted[k] = certain && (whole || doubted) ? wanted[k] : Double.NaN;
          doubted |= whole && !certain;
          if (certain) {
            fix.accept(j);
          }
        }
      }
    }
    BitSet next = new BitSet();
    follow(period.moves(), wanted, next);
    states = next;
  }

  /** Collects where the moves with some amounts end, and returns whether each state has one. */
  private boolean follow(Moves moves, double[] wanted, BitSet ends) {
    boolean all = true;
    int[] arcs = moves.arcs();
    for (int s = states.nextSetBit(0); s >= 0; s = states.nextSetBit(s + 1)) {
      boolean any = false;
      for (int a = moves.firstArcs()[s]; a < moves.firstArcs()[s + 1]; a += 3) {
        for (int end = arcs[a]; end <= arcs[a + 1]; end++) {
          int ending = moves.endings()[end];
          if (ending >= 0 && !(any && ends.get(end)) && gives(moves, arcs[a + 2], ending, wanted)) {
            any = true;
            ends.set(end);
          }
        }
      }
      all &= any;
    }
    return all;
  }

  private static boolean gives(Moves moves, int choice, int ending, double[] wanted) {
    int[] firsts = moves.firstOptions();
    double[] options = moves.options();
    for (int one = firsts[choice]; one < firsts[choice + 1]; one += wanted.length + 1) {
      for (int other = firsts[ending]; other < firsts[ending + 1]; other += wanted.length + 1) {
        int k = 0;
        while (k < wanted.length
            && !(Math.abs(options[one + 1 + k] + options[other + 1 + k] - wanted[k]) > 1e-9)) {
          k++;
        }
        if (k == wanted.length) {
          return true;
        }
      }
    }
    return false;
  }
}
