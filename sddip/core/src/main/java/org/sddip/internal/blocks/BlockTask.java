package org.sddip.internal.blocks;

import java.util.Arrays;
import java.util.List;
import org.sddip.internal.node.NodeSolver;
import org.sddip.internal.store.Block;
import org.sddip.internal.task.Question;

/**
 * Solves some of the setup's blocks, each at its own prices. It gives fewer answers if time runs
 * out.
 */
record BlockTask(
    PriceLattice lattice, int[] blocks, double[][] prices, boolean ranged, boolean cutting)
    implements Question.Anywhere<BlockRecursion.Answer[]> {
  /** Fitting the minorants takes this many times the recursion's work. */
  private static final int WORK_TO_CUT = 8;

  @Override
  public BlockRecursion.Answer[] ask(NodeSolver solver, double[] state) {
    List<Block> own = Arrays.stream(blocks).mapToObj(solver.store.setup.blocks::get).toList();
    BlockRecursion recursion = new BlockRecursion(lattice, own);
    BlockRecursion.Answer[] answers = new BlockRecursion.Answer[blocks.length];
    int done = 0;
    for (; done < answers.length && solver.clock().getAsDouble() > 0; done++) {
      answers[done] = recursion.solve(own.get(done), prices[done], ranged, cutting);
      solver.count(own.get(done).work(lattice.nodes) * (cutting ? WORK_TO_CUT : 1));
    }
    return Arrays.copyOf(answers, done);
  }
}
