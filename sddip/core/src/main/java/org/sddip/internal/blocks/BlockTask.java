package org.sddip.internal.blocks;

import java.util.Arrays;
import java.util.List;
import org.sddip.internal.node.NodeSolver;
import org.sddip.internal.store.Block;
import org.sddip.internal.store.GraphBlock;
import org.sddip.internal.store.InventoryBlock;
import org.sddip.internal.task.Question;

/**
 * Solves some of the setup's blocks, each at its own prices. It gives fewer answers if time runs
 * out.
 */
record BlockTask(
    PriceLattice lattice, int[] blocks, double[][] prices, boolean ranged, boolean cutting)
    implements Question.Anywhere<BlockAnswer[]> {
  /** Fitting the minorants takes this many times the recursion's work. */
  private static final int WORK_TO_CUT = 8;

  @Override
  public BlockAnswer[] ask(NodeSolver solver, double[] state) {
    List<Block> own = Arrays.stream(blocks).mapToObj(solver.store.setup.blocks::get).toList();
    GraphRecursion recursion =
        new GraphRecursion(
            lattice,
            own.stream().filter(GraphBlock.class::isInstance).map(GraphBlock.class::cast).toList());
    BlockAnswer[] answers = new BlockAnswer[blocks.length];
    int done = 0;
    for (; done < answers.length && solver.clock().getAsDouble() > 0; done++) {
      answers[done] =
          own.get(done) instanceof InventoryBlock inventory
              ? InventoryRecursion.solve(
                  solver.store.setup, lattice, inventory, prices[done], cutting)
              : recursion.solve((GraphBlock) own.get(done), prices[done], ranged, cutting);
      solver.count(own.get(done).work(lattice.nodes) * (cutting ? WORK_TO_CUT : 1));
    }
    return Arrays.copyOf(answers, done);
  }
}
