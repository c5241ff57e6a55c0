package org.sddip.internal.restriction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sddip.Plan;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Plans;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.store.Setup;
import org.sddip.model.Node;
import org.sddip.model.Pricing;
import org.sddip.model.Problem;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.State;
import org.sddip.spi.Cut;

/**
 * A problem without the variables that are not in doubt, nor the rows and states that only they
 * need. It has the same graph. Its plans are plans of the whole, and the whole's cuts hold in it.
 */
public final class RestrictedProblem {
  /** Bounds travel this often from the first stage to the last and back. */
  private static final int PASSES = 2;

  private record WholePricing(Problem whole, List<Embedding> byNode, int[] statePlaces)
      implements Pricing {
    @Override
    public void settle(Node node, double[] values) {
      double[] all = byNode.get(node.index()).expanded(values);
      whole.pricing().settle(whole.node(node.index()), all);
      double[] settled = byNode.get(node.index()).reduced(all);
      for (int j = 0; j < values.length; j++) {
        // The whole's pricing knows nothing of the narrower bounds.
        boolean within = settled[j] >= node.model().variables().get(j).lower() - 1e-9;
        within &= settled[j] <= node.model().variables().get(j).upper() + 1e-9;
        values[j] = within ? settled[j] : values[j];
      }
    }

    @Override
    public int[] pricedStates(Node node, double[] values) {
      double[] all = byNode.get(node.index()).expanded(values);
      return Arrays.stream(whole.pricing().pricedStates(whole.node(node.index()), all))
          .map(s -> statePlaces[s])
          .filter(s -> s >= 0 && node.model().incoming()[s] >= 0)
          .toArray();
    }
  }

  public final Problem problem;
  private final Problem whole;
  private final Layers layers;
  private final List<ReducedStage> stages;
  private final List<Embedding> byNode = new ArrayList<>();
  private final int[] statePlaces;

  private RestrictedProblem(Problem whole, Layers layers, List<ReducedStage> stages) {
    this.whole = whole;
    this.layers = layers;
    this.stages = stages;
    BitSet read = new BitSet();
    Map<Integer, BitSet> undecided = new HashMap<>();
    for (Layers.Layer layer : layers.all()) {
      ReducedStage stage = stages.get(layer.index());
      read.or(stage.read);
      int[] decisions = layer.model().hereAndNow();
      BitSet own = undecided.computeIfAbsent(stageOf(layer), unused -> new BitSet());
      Arrays.stream(Vectors.where(decisions.length, d -> !stage.program.isFixed(decisions[d])))
          .forEach(own::set);
    }
    int[] kept = read.stream().toArray();
    statePlaces = Vectors.positions(kept, whole.states().size());
    List<Node> nodes = new ArrayList<>();
    for (Layers.Layer layer : layers.all()) {
      BitSet positions = undecided.getOrDefault(stageOf(layer), new BitSet());
      Embedding embedding = stages.get(layer.index()).embedding(positions);
      for (StageModel model : stages.get(layer.index()).models(embedding, kept, positions)) {
        Node node = whole.node(nodes.size());
        nodes.add(Programs.variant(node, model, node.next()));
        byNode.add(embedding);
      }
    }
    List<State> states = new ArrayList<>();
    for (int s : kept) {
      State own = whole.states().get(s);
      states.add(
          new State(
              states.size(), own.name(), own.lower(), own.upper(), own.integer(), own.initial()));
    }
    Pricing pricing = whole.pricing();
    pricing = pricing == Pricing.AS_SOLVED ? pricing : new WholePricing(whole, byNode, statePlaces);
    problem =
        new Problem(
            whole.name(),
            states,
            nodes,
            whole.branchings(),
            whole.risk(),
            pricing,
            whole.maximize());
  }

  /**
   * Fixes each variable of a block that has taken one value only. Returns nothing if that is
   * plainly infeasible.
   */
  public static Optional<RestrictedProblem> of(Setup setup, List<Box> taken) {
    Problem whole = setup.problem;
    Layers layers = new Layers(whole);
    List<Box> boxes = Fixings.of(setup, layers, taken);
    List<ReducedStage> stages =
        layers.all().stream()
            .map(
                own ->
                    new ReducedStage(
                        whole.nodes().subList(own.first(), own.end()), boxes.get(own.index())))
            .toList();
    for (int pass = 1; pass <= PASSES; pass++) {
      for (Layers.Layer layer : layers.all()) {
        Box arriving = layers.arriving(layer, before -> stages.get(before.index()).program.box());
        stages.get(layer.index()).startFrom(arriving);
      }
      for (int k = stages.size() - 1; k >= 0; k--) {
        List<ReducedStage> next =
            layers.after(layers.all().get(k)).stream().map(own -> stages.get(own.index())).toList();
        stages.get(k).leadTo(next, pass == PASSES);
      }
    }
    return stages.stream().allMatch(ReducedStage::isFeasible)
        ? Optional.of(new RestrictedProblem(whole, layers, stages))
        : Optional.empty();
  }

  /** Returns its columns and non-zeros as a share of the whole's. */
  public double share() {
    return size(problem) / size(whole);
  }

  /** Returns a sketch of the same plan in the whole problem, which has yet to be settled. */
  public Plan lifted(Plan plan) {
    return Plans.map(
        plan,
        whole.risk(),
        step -> Plans.withValues(step, byNode.get(step.node()).expanded(step.values())));
  }

  /** Restates a cut on some nodes. A state that they no longer read counts at its least. */
  public Cut inherited(Cut cut, int[] nodes) {
    double constant = cut.constant();
    SparseVector.Builder slopes = SparseVector.builder();
    List<Layers.Layer> own =
        Arrays.stream(nodes)
            .map(n -> layers.of(n).index())
            .distinct()
            .mapToObj(layers.all()::get)
            .toList();
    for (int k = 0; k < cut.slopes().size(); k++) {
      int s = cut.slopes().indices()[k];
      double slope = cut.slopes().values()[k];
      double least = Double.POSITIVE_INFINITY;
      boolean read = false;
      for (Layers.Layer layer : s < statePlaces.length ? own : List.<Layers.Layer>of()) {
        ReducedStage stage = stages.get(layer.index());
        int j = layer.model().incoming()[s];
        read |= stage.read.get(s);
        least =
            j < 0
                ? least
                : Math.min(
                    least, slope * (slope > 0 ? stage.program.lower(j) : stage.program.upper(j)));
      }
      if (read) {
        slopes.add(statePlaces[s], slope);
      } else {
        constant += least == Double.POSITIVE_INFINITY ? Math.min(0, slope) : least;
      }
    }
    return new Cut(constant, slopes.build(), cut.feasibility());
  }

  private int stageOf(Layers.Layer layer) {
    return layer.node().stage();
  }

  private static double size(Problem problem) {
    return problem.nodes().stream().mapToDouble(node -> Programs.size(node.model())).sum();
  }
}
