package org.sddip.internal.blocks;

import static org.sddip.internal.blocks.BlockAnswer.FEASIBLE;
import static org.sddip.internal.blocks.BlockAnswer.NEVER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Box;
import org.sddip.internal.store.GraphBlock;
import org.sddip.model.Moves;
import org.sddip.model.SparseVector;
import org.sddip.model.StateGraph;
import org.sddip.spi.Cut;

/**
 * Solves state graphs by dynamic programming on the price lattice, one after another in the same
 * memory.
 */
final class GraphRecursion {
  /** A state with a lower probability at its place does not widen the ranges. */
  private static final double RARE = 0.01;

  private static final double NEGLIGIBLE = 1e-7;

  /** The probabilities of the few states that a policy is in. */
  private static final class Distribution {
    final int[] states;
    final double[] shares;
    int size;

    Distribution(int most) {
      states = new int[most];
      shares = new double[most];
    }

    void add(int state, double share) {
      if (shares[state] == 0) {
        states[size++] = state;
      }
      shares[state] += share;
    }

    void clear() {
      while (size > 0) {
        shares[states[--size]] = 0;
      }
    }
  }

  private final PriceLattice lattice;

  /** By place and period, the value of ending in each state. */
  private final double[] after;

  /** By place and state. */
  private final double[] values;

  private final double[] arrivals;

  /** By fork and state: first the values, and then the probabilities. */
  private final double[] mixed;

  private final double[] from;
  private Distribution here;
  private Distribution there;
  private double[] choices = new double[0];

  GraphRecursion(PriceLattice lattice, List<GraphBlock> blocks) {
    this.lattice = lattice;
    int states = blocks.stream().mapToInt(each -> each.states).max().orElse(0);
    int steps = blocks.stream().mapToInt(each -> each.states * each.periods).max().orElse(0);
    after = new double[lattice.size() * steps];
    values = new double[lattice.size() * states];
    arrivals = new double[values.length];
    mixed = new double[lattice.outcomes.length * states];
    from = new double[states];
    here = new Distribution(states);
    there = new Distribution(states);
  }

  BlockAnswer solve(GraphBlock block, double[] prices, boolean ranged, boolean cutting) {
    int states = block.states;
    for (int place = lattice.size() - 1; place >= 0; place--) {
      int fork = lattice.next[place];
      if (lattice.lastBefore[fork] == place) {
        mix(fork, states);
      }
      System.arraycopy(mixed, fork * states, from, 0, states);
      goBack(block, place, prices);
      System.arraycopy(from, 0, values, place * states, states);
    }
    mix(0, states);
    double value = mixed[block.graph.initial()];
    double[] means = new double[prices.length];
    Box ranges = Box.empty(ranged ? block.routes.size() * block.stride : 0);
    List<@Nullable Minorant> minorants = new ArrayList<>();
    if (value < FEASIBLE) {
      follow(block, prices, means, ranges);
      minorants.addAll(cutting ? minorants(block) : List.of());
    }
    return new BlockAnswer(value, means, ranges, minorants);
  }

  private List<Minorant> minorants(GraphBlock block) {
    List<Minorant> all = new ArrayList<>();
    for (int place = 0, at = 0; place < lattice.size(); place++, at += block.states) {
      all.add(
          AffineMinorant.of(
              block,
              block.routes.get(lattice.nodes[place]),
              Arrays.copyOfRange(values, at, at + block.states),
              Arrays.copyOfRange(arrivals, at, at + block.states)));
    }
    for (int fork = 0; fork < lattice.outcomes.length; fork++) {
      double constant = 0;
      SparseVector.Builder slopes = SparseVector.builder();
      SparseVector.Builder state = SparseVector.builder();
      for (int k = 0; k < lattice.outcomes[fork].length; k++) {
        Minorant own = all.get(lattice.outcomes[fork][k]);
        constant += lattice.weights[fork][k] * own.cut().constant();
        slopes.add(own.cut().slopes(), lattice.weights[fork][k]);
        state.add(own.state(), lattice.weights[fork][k]);
      }
      all.add(new Minorant(new Cut(constant, slopes.build(), false), state.build()));
    }
    return all;
  }

  private void mix(int fork, int states) {
    int at = fork * states;
    Arrays.fill(mixed, at, at + states, 0);
    for (int k = 0; k < lattice.outcomes[fork].length; k++) {
      add(values, lattice.outcomes[fork][k] * states, lattice.weights[fork][k], mixed, at, states);
    }
  }

  private static void add(double[] some, int start, double factor, double[] sum, int at, int size) {
    for (int s = 0; s < size; s++) {
      sum[at + s] += factor * some[start + s];
    }
  }

  /** Turns the values after a place's last period into those before its first. */
  private void goBack(GraphBlock block, int place, double[] prices) {
    GraphBlock.Route route = block.routes.get(lattice.nodes[place]);
    List<StateGraph.Period> periods = route.passage().periods();
    int price = place * block.stride + 1 + route.amounts();
    for (int p = periods.size() - 1; p >= 0; p--) {
      Moves moves = periods.get(p).moves();
      int amounts = periods.get(p).amounts().size();
      price -= amounts;
      if (choices.length < moves.firstOptions().length) {
        choices = new double[moves.firstOptions().length];
      }
      for (int c = 0; c + 1 < moves.firstOptions().length; c++) {
        choices[c] = cheapest(moves, c, prices, price, amounts);
      }
      int base = (place * block.periods + p) * block.states;
      int[] endings = moves.endings();
      for (int s = 0; s < block.states; s++) {
        after[base + s] = endings[s] < 0 ? NEVER : from[s] + choices[endings[s]];
      }
      leave(moves, route.reached()[p], base);
    }
  }

  private void leave(Moves moves, BitSet reached, int base) {
    int[] firstArcs = moves.firstArcs();
    int[] arcs = moves.arcs();
    double[] ends = after;
    for (int s = reached.nextSetBit(0); s >= 0; s = reached.nextSetBit(s + 1)) {
      double best = NEVER;
      for (int a = firstArcs[s]; a < firstArcs[s + 1]; a += 3) {
        double least = ends[base + arcs[a]];
        for (int t = base + arcs[a] + 1, last = base + arcs[a + 1]; t <= last; t++) {
          least = ends[t] < least ? ends[t] : least;
        }
        least += choices[arcs[a + 2]];
        best = least < best ? least : best;
      }
      from[s] = best;
    }
  }

  private static double cheapest(Moves moves, int choice, double[] prices, int price, int amounts) {
    double least = NEVER;
    int end = moves.firstOptions()[choice + 1];
    for (int o = moves.firstOptions()[choice]; o < end; o += amounts + 1) {
      double cost = priced(moves.options(), o, prices, price, amounts);
      least = cost < least ? cost : least;
    }
    return least;
  }

  private static double priced(double[] options, int at, double[] prices, int price, int amounts) {
    double cost = options[at];
    for (int k = 0; k < amounts; k++) {
      cost += prices[price + k] * options[at + 1 + k];
    }
    return cost;
  }

  /** Carries the probability of each state through the lattice, along the cheapest moves. */
  private void follow(GraphBlock block, double[] prices, double[] means, Box ranges) {
    int states = block.states;
    Arrays.fill(arrivals, 0, lattice.size() * states, 0);
    Arrays.fill(mixed, 0, lattice.outcomes.length * states, 0);
    mixed[block.graph.initial()] = 1;
    double[] taken = new double[block.stride];
    for (int place = -1; place < lattice.size(); place++) {
      int fork = place < 0 ? 0 : lattice.next[place];
      if (place >= 0) {
        here.clear();
        for (int s = 0, at = place * states; s < states; s++) {
          if (arrivals[at + s] > NEGLIGIBLE) {
            here.add(s, arrivals[at + s]);
          }
        }
        goOn(block, place, prices, means, ranges, taken);
        for (int k = 0; k < here.size; k++) {
          mixed[fork * states + here.states[k]] +=
              lattice.leaving[place] * here.shares[here.states[k]];
        }
      }
      int[] outcomes = lattice.outcomes[fork];
      for (int k = 0;
          (place < 0 || lattice.lastBefore[fork] == place) && k < outcomes.length;
          k++) {
        add(
            mixed,
            fork * states,
            lattice.arriving[fork][k],
            arrivals,
            outcomes[k] * states,
            states);
      }
    }
  }

  private void goOn(
      GraphBlock block, int place, double[] prices, double[] means, Box ranges, double[] taken) {
    int node = lattice.nodes[place];
    List<StateGraph.Period> periods = block.routes.get(node).passage().periods();
    for (int p = 0, offset = 1; p < periods.size(); p++) {
      int amounts = periods.get(p).amounts().size();
      int price = place * block.stride + offset;
      int base = (place * block.periods + p) * block.states;
      there.clear();
      for (int i = 0; i < here.size; i++) {
        double share = here.shares[here.states[i]];
        int end = move(periods.get(p), here.states[i], base, prices, price, taken);
        if (end >= 0) {
          there.add(end, share);
          means[place * block.stride] += share * taken[0];
          add(taken, 1, share, means, price, amounts);
          for (int k = 0; k < amounts && share > RARE && ranges.lower().length > 0; k++) {
            ranges.include(node * block.stride + offset + k, taken[1 + k]);
          }
        }
      }
      Distribution spare = here;
      here = there;
      there = spare;
      offset += amounts;
    }
  }

  /** Returns where the cheapest move from a state ends, or -1, and sets its cost and amounts. */
  private int move(
      StateGraph.Period period, int state, int base, double[] prices, int price, double[] taken) {
    Moves moves = period.moves();
    int amounts = period.amounts().size();
    int[] arcs = moves.arcs();
    double best = FEASIBLE;
    int end = -1;
    int choice = -1;
    for (int a = moves.firstArcs()[state]; a < moves.firstArcs()[state + 1]; a += 3) {
      double own = cheapest(moves, arcs[a + 2], prices, price, amounts);
      for (int t = arcs[a]; t <= arcs[a + 1]; t++) {
        if (own + after[base + t] < best) {
          best = own + after[base + t];
          end = t;
          choice = arcs[a + 2];
        }
      }
    }
    if (end >= 0) {
      Arrays.fill(taken, 0, amounts + 1, 0);
      take(moves, choice, prices, price, amounts, taken);
      take(moves, moves.endings()[end], prices, price, amounts, taken);
    }
    return end;
  }

  private static void take(
      Moves moves, int choice, double[] prices, int price, int amounts, double[] taken) {
    int best = moves.firstOptions()[choice];
    double least = NEVER;
    for (int o = best; o < moves.firstOptions()[choice + 1]; o += amounts + 1) {
      double cost = priced(moves.options(), o, prices, price, amounts);
      if (cost < least) {
        least = cost;
        best = o;
      }
    }
    add(moves.options(), best, 1, taken, 0, amounts + 1);
  }
}
