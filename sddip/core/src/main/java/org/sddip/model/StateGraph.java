package org.sddip.model;

import java.io.Serializable;
import java.util.List;

/**
 * One block of a problem as a dynamic program: the states that the block can be in, and the moves
 * between them. The solver puts prices on the rows that join blocks, and finds each block's
 * cheapest policy in its graph.
 *
 * <p>The graph must be a relaxation: at any prices on its amounts, no policy of the block's own
 * variables and rows may be cheaper than the cheapest in the graph. One that is not makes the lower
 * bound wrong. The arrays are shared, and must not be changed.
 *
 * @param modes for each state, the number of its mode, which is all of it but the level
 * @param levels for each state, the value of the block's continuous quantity
 * @param initial the state before the first stage
 * @param passages for each node, by index, the block's way through it
 */
public record StateGraph(int[] modes, double[] levels, int initial, List<Passage> passages)
    implements Serializable {
  /**
   * A block's part of one stage problem. Nodes in which it is the same should share the object.
   *
   * @param variables the block's variables, whose costs the moves account for
   * @param constant the part of the objective's constant that they account for too
   * @param periods the moves that it makes, one after another
   * @param arrivals for each mode, the problem's integer states when the block arrives in it
   * @param levelState the problem's state that holds the level on arrival, or -1
   */
  public record Passage(
      int[] variables,
      double constant,
      List<Period> periods,
      List<SparseVector> arrivals,
      int levelState)
      implements Serializable {}

  /**
   * One move of a block.
   *
   * @param moves those to choose from
   * @param amounts what the moves' amounts stand for. A joining row gets a price only if its terms
   *     in the block are a combination of amounts. One that is a single variable can be fixed in
   *     the search for plans.
   */
  public record Period(Moves moves, List<Amount> amounts) implements Serializable {}

  /**
   * An expression in a block's variables.
   *
   * @param terms coefficients by variable index
   * @param constant added to them
   */
  public record Amount(SparseVector terms, double constant) implements Serializable {}
}
