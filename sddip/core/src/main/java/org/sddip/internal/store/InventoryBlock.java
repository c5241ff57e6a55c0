package org.sddip.internal.store;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.sddip.internal.lp.Box;
import org.sddip.model.SparseVector;
import org.sddip.model.StateGraph;

/**
 * A block with one continuous state, which a balance row carries from stage to stage: what is
 * handed on is a multiple of what came in, plus some flows. A few integers switch the flows'
 * bounds. Its other rows are left out, which only lowers a bound.
 *
 * @param balances by node
 */
public record InventoryBlock(int state, List<Balance> balances) implements Block {
  /** The most pieces of a value function. More are merged, from below. */
  public static final int MOST_PIECES = 120;

  private static final int WORK_BY_PIECE = 40;

  /**
   * One node's part. Its quantities are the incoming state, the outgoing state and then the rest.
   *
   * @param columns the variable of each quantity, or -1 where it has none
   * @param costs of each quantity
   * @param gains what a unit of each adds to the outgoing state, which is their sum
   * @param modes for each value of the integers, the bounds of each quantity
   * @param range bounds of each quantity in any mode
   */
  public record Balance(int[] columns, double[] costs, double[] gains, List<Box> modes, Box range)
      implements Serializable {
    public static final int IN = 0;
    public static final int OUT = 1;
    public static final int FIRST_FLOW = 2;
  }

  @Override
  public int[] variables(int node) {
    return Arrays.stream(balances.get(node).columns).filter(j -> j >= 0).toArray();
  }

  @Override
  public double constant(int node) {
    return 0;
  }

  @Override
  public List<StateGraph.Amount> amounts(int node) {
    return Arrays.stream(balances.get(node).columns)
        .mapToObj(j -> new StateGraph.Amount(j < 0 ? SparseVector.ZERO : SparseVector.unit(j), 0))
        .toList();
  }

  @Override
  public int stride() {
    return 1 + balances.stream().mapToInt(each -> each.columns.length).max().orElse(0);
  }

  @Override
  public int width() {
    return 2 * MOST_PIECES * balances.stream().mapToInt(InventoryBlock::steps).max().orElse(0);
  }

  @Override
  public long work(int[] nodes) {
    long steps = Arrays.stream(nodes).mapToLong(node -> steps(balances.get(node))).sum();
    return steps * MOST_PIECES * WORK_BY_PIECE;
  }

  private static int steps(Balance balance) {
    return balance.modes.size() * (balance.columns.length - Balance.FIRST_FLOW) / 2 + 1;
  }
}
