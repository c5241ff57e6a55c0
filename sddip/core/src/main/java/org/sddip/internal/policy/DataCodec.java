package org.sddip.internal.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.Estimate;
import org.sddip.Plan;
import org.sddip.internal.partition.BlockPlans;
import org.sddip.internal.partition.Partition;
import org.sddip.internal.store.InnerApproximation;
import org.sddip.internal.store.Update;
import org.sddip.model.Row;
import org.sddip.spi.Cut;
import org.sddip.spi.Kink;

/**
 * The layout of {@link PolicyData} in a file. Version 2 is version 1 followed by the inner bound
 * and the tagged updates of cells and points, and version 3 is that followed by a problem, if one
 * is stored. Version 4 has any estimate, plans of blocks and kinks of cuts before that problem.
 * Cuts that cannot be trusted are written as version 2.
 */
final class DataCodec {
  private static final int LOCAL_CUT = 0;
  private static final int DIVISION = 1;
  private static final int VALUATION = 2;
  private static final int RAYS = 3;
  private static final int FIXING = 4;

  /** The bits that say which optional parts follow. */
  private static final int ESTIMATE = 1;

  private static final int BLOCKS = 2;
  private static final int KINKS = 4;

  private DataCodec() {}

  static void write(Encoder out, PolicyData data, int nodes) {
    out.list(
        data.splits(),
        split -> out.integer(split.node(), split.variable()).number(split.threshold()));
    out.numbers(data.bounds(nodes));
    List<String> families = data.cuts().stream().map(Update.NewCut::family).distinct().toList();
    out.list(families, out::text);
    out.integer(data.cuts().size());
    for (Update.NewCut made : data.cuts()) {
      out.integer(made.target()).number(made.cut().constant()).vector(made.cut().slopes());
      out.flag(made.cut().feasibility()).integer(families.indexOf(made.family())).flag(true);
    }
    List<List<Row>> rows = Stream.<List<Row>>generate(ArrayList::new).limit(nodes).toList();
    data.all(Update.Inequality.class).forEach(found -> rows.get(found.node()).add(found.row()));
    out.list(rows, out::rows);
    PlanCodec.write(out, data.plan());
    out.number(data.lowerBound()).integer(data.iterations()).number(data.innerBound());
    out.list(
        data.updates().stream().filter(Update.Local.class::isInstance).toList(),
        update -> write(out, update));
    if (data.proved()) {
      writeOptional(out, data);
    }
  }

  private static void writeOptional(Encoder out, PolicyData data) {
    Estimate estimate = data.estimate();
    BlockPlans blocks = data.blocks();
    boolean kinked = !data.cuts().stream().allMatch(made -> made.cut().isAffine());
    out.integer(
        (estimate == null ? 0 : ESTIMATE) | (blocks == null ? 0 : BLOCKS) | (kinked ? KINKS : 0));
    if (estimate != null) {
      out.number(estimate.mean()).number(estimate.standardError()).integer(estimate.samples());
    }
    if (blocks != null) {
      out.list(blocks.plans(), plan -> PlanCodec.write(out, plan));
      out.integers(blocks.partition().ofStates())
          .list(blocks.partition().ofColumns(), out::integers);
    }
    for (Update.NewCut made : kinked ? data.cuts() : List.<Update.NewCut>of()) {
      out.list(
          made.cut().kinks(),
          kink -> out.integer(kink.state()).number(kink.threshold()).number(kink.slope()));
    }
  }

  private static BlockPlans readBlocks(Decoder in) {
    List<Plan> plans = in.list(() -> Objects.requireNonNullElse(PlanCodec.read(in), Plan.END));
    return new BlockPlans(new Partition(plans.size(), in.integers(), in.list(in::integers)), plans);
  }

  /** Reads the data, whose plan has no costs until {@link StoredPolicy} prices it. */
  static PolicyData read(Decoder in, int version) {
    List<Update> updates =
        new ArrayList<>(in.list(() -> new Update.Split(in.integer(), in.integer(), in.number())));
    double[] constants = in.numbers();
    IntStream.range(0, constants.length)
        .forEach(n -> updates.add(new Update.Bound(n, constants[n])));
    List<String> families = in.list(in::text);
    List<Update> cuts = in.list(() -> readCut(in, families));
    List<List<Row>> rows = in.list(in::rows);
    for (int node = 0; node < rows.size(); node++) {
      for (Row row : rows.get(node)) {
        updates.add(new Update.Inequality(node, row));
      }
    }
    updates.addAll(cuts);
    Plan plan = PlanCodec.read(in);
    double lowerBound = in.number();
    int iterations = in.integer();
    double innerBound = version == 1 ? Double.POSITIVE_INFINITY : in.number();
    updates.addAll(version == 1 ? List.of() : in.list(() -> readTagged(in)));
    int parts = version >= 4 ? in.integer() : 0;
    Estimate estimate =
        (parts & ESTIMATE) != 0 ? new Estimate(in.number(), in.number(), in.integer()) : null;
    BlockPlans blocks = (parts & BLOCKS) != 0 ? readBlocks(in) : null;
    if ((parts & KINKS) != 0) {
      updates.replaceAll(own -> own instanceof Update.NewCut made ? readKinks(in, made) : own);
    }
    return new PolicyData(
        updates, plan, blocks, lowerBound, innerBound, iterations, version >= 3, estimate);
  }

  private static Update readKinks(Decoder in, Update.NewCut made) {
    List<Kink> kinks = in.list(() -> new Kink(in.integer(), in.number(), in.number()));
    return new Update.NewCut(made.target(), made.cut().withKinks(kinks), made.family());
  }

  private static Update readCut(Decoder in, List<String> families) {
    Update cut =
        new Update.NewCut(
            in.integer(), new Cut(in.number(), in.vector(), in.flag()), families.get(in.integer()));
    // Whether it was in the subproblems, which nothing depends on.
    in.flag();
    return cut;
  }

  private static void write(Encoder out, Update update) {
    if (update instanceof Update.LocalCut made) {
      out.integer(LOCAL_CUT, made.branching(), made.cell());
      out.number(made.cut().constant()).vector(made.cut().slopes());
    } else if (update instanceof Update.Division division) {
      out.integer(DIVISION, division.branching(), division.cell(), division.state());
      out.number(division.threshold());
    } else if (update instanceof Update.Valuation valuation) {
      InnerApproximation.Point point = valuation.point();
      out.integer(VALUATION, valuation.branching(), valuation.index());
      out.numbers(point.state()).number(point.value()).integers(point.successors());
    } else if (update instanceof Update.Fixing fixing) {
      out.integer(FIXING, fixing.node()).integers(fixing.variables()).numbers(fixing.values());
    } else if (update instanceof Update.Rays rays) {
      out.integer(RAYS, rays.branching());
      out.list(rays.rays(), ray -> out.integer(ray.state(), ray.sign()).number(ray.cost()));
    }
  }

  private static Update readTagged(Decoder in) {
    int tag = in.integer();
    int owner = in.integer();
    Supplier<InnerApproximation.Point> point =
        () -> new InnerApproximation.Point(in.numbers(), in.number(), in.integers());
    Supplier<InnerApproximation.Ray> ray =
        () -> new InnerApproximation.Ray(in.integer(), in.integer(), in.number());
    return switch (tag) {
      case LOCAL_CUT ->
          new Update.LocalCut(owner, in.integer(), new Cut(in.number(), in.vector(), false));
      case DIVISION -> new Update.Division(owner, in.integer(), in.integer(), in.number());
      case VALUATION -> new Update.Valuation(owner, in.integer(), point.get());
      case RAYS -> new Update.Rays(owner, in.list(ray));
      case FIXING -> new Update.Fixing(owner, in.integers(), in.numbers());
      default -> throw new IllegalArgumentException("tag " + tag);
    };
  }
}
