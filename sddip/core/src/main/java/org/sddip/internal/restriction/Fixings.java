package org.sddip.internal.restriction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Propagation;
import org.sddip.internal.store.GraphBlock;
import org.sddip.internal.store.Setup;
import org.sddip.model.Row;
import org.sddip.model.StageModel;

/**
 * Fixes the variables that the blocks' policies leave at one value in all of some siblings. A state
 * graph is a relaxation, so a block's values may contradict its rows. It then keeps its continuous
 * variables free, and if that is not enough its integers too.
 */
final class Fixings {
  private static final double CONTRADICTION = 1e-7;

  private final Setup setup;
  private final Layers layers;
  private final List<Box> taken;

  /** By block and layer. */
  private final List<List<int[]>> certain;

  /** By block: 0 where all may be fixed, 1 where integers alone may, and 2 where none may. */
  private final int[] freedom;

  private Fixings(Setup setup, Layers layers, List<Box> taken) {
    this.setup = setup;
    this.layers = layers;
    this.taken =
        layers.all().stream().map(own -> Box.hull(taken.subList(own.first(), own.end()))).toList();
    certain =
        setup.blocks.stream()
            .map(own -> Certainties.of(setup, ((GraphBlock) own).graph, layers, this.taken))
            .toList();
    freedom = new int[setup.blocks.size()];
  }

  /** Returns a box for each layer, given the range that each node's variables have taken. */
  static List<Box> of(Setup setup, Layers layers, List<Box> taken) {
    Fixings fixings = new Fixings(setup, layers, taken);
    while (true) {
      List<Box> boxes = layers.all().stream().map(fixings::fix).toList();
      int[] loosened =
          fixings.contradicted(boxes).stream().filter(b -> fixings.freedom[b] < 2).toArray();
      if (loosened.length == 0) {
        return boxes;
      }
      Arrays.stream(loosened).forEach(b -> fixings.freedom[b]++);
    }
  }

  private Box fix(Layers.Layer layer) {
    List<Box> own = setup.boxes.subList(layer.first(), layer.end());
    Box box = Box.hull(own);
    Box seen = taken.get(layer.index());
    for (int b = 0; b < freedom.length; b++) {
      for (int j : certain.get(b).get(layer.index())) {
        double value = seen.lower()[j];
        if (freedom[b] < (layer.model().variables().get(j).integer() ? 2 : 1)
            && own.stream()
                .allMatch(each -> each.lower()[j] <= value && value <= each.upper()[j])) {
          box.fix(j, value);
        }
      }
    }
    return box;
  }

  /** Propagates the bounds forward, and returns the blocks of the rows that they then break. */
  private BitSet contradicted(List<Box> boxes) {
    BitSet blocks = new BitSet();
    List<Box> implied = new ArrayList<>();
    for (Layers.Layer layer : layers.all()) {
      StageModel model = layer.model();
      Box box = boxes.get(layer.index()).copy();
      box.narrow(model.incoming(), layers.arriving(layer, before -> implied.get(before.index())));
      Box own = Propagation.of(model, box);
      implied.add(own);
      BitSet broken = new BitSet();
      for (Row row : model.rows()) {
        if (own.least(row.terms()) > row.upper() + CONTRADICTION
            || own.most(row.terms()) < row.lower() - CONTRADICTION) {
          broken.set(row.terms().size() == 0 ? model.costs().length : row.terms().indices()[0]);
        }
      }
      IntStream.range(0, freedom.length)
          .filter(b -> Arrays.stream(variables(b, layer)).anyMatch(broken::get))
          .forEach(blocks::set);
    }
    return blocks;
  }

  private int[] variables(int block, Layers.Layer layer) {
    return setup.blocks.get(block).variables(layer.first());
  }
}
