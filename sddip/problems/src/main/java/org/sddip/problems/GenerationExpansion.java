package org.sddip.problems;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.sddip.problems.Draws.each;

import java.util.List;
import org.sddip.model.Affine;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.StageBuilder;
import org.sddip.model.State;
import org.sddip.model.Variable;

/**
 * Generation expansion, after Zou, Ahmed and Sun. Each year, whole plants are built to meet a
 * growing load. Power is in MW, and money in millions.
 */
record GenerationExpansion(int technologies, int blocks, int stages, int outcomes)
    implements Model {
  private static final double HOURS = 8760;
  private static final double INTEREST = 0.07;
  private static final double UNSERVED_COST = 0.1;
  private static final double FIRST_PEAK = 1100;
  private static final double YEARLY_GROWTH = 850;

  /** A year's peak is within this share of its trend. */
  private static final double SPREAD = 0.5;

  /** The load falls by this share from the first block to the end of the last. */
  private static final double LOAD_FALL = 0.6;

  /** All that may be built, over the highest peak. */
  private static final double ROOM = 1.3;

  /**
   * The kinds around which technologies are drawn.
   *
   * @param share of all the capacity that may be built
   */
  private record Kind(
      double megawatts, double costOfMegawatt, double costOfMegawattHour, double share) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(1000, 1.6, 70e-6, 0.22), // coal
          new Kind(420, 0.95, 130e-6, 0.12), // combined cycle
          new Kind(330, 0.7, 260e-6, 0.1), // gas turbine
          new Kind(1250, 1.8, 4e-6, 0.08), // nuclear
          new Kind(160, 4.4, 6e-6, 0.36), // wind, by its firm output
          new Kind(600, 1.9, 55e-6, 0.12)); // gasified coal

  private record Technology(
      State plants, double megawatts, double buildingCost, double runningCost) {}

  @Override
  public double coefficients() {
    return 3.0 * technologies * (blocks + 1);
  }

  @Override
  public void define(ProblemBuilder problem, Draws draws) {
    double shares =
        each(technologies, i -> kind(i).share).stream().mapToDouble(share -> share).sum();
    double room = ROOM * (1 + SPREAD) * trend(stages - 1) / shares;
    List<Technology> all =
        each(
            technologies,
            i -> {
              Kind kind = kind(i);
              double megawatts = Math.rint(kind.megawatts * draws.between(0.85, 1.15));
              return new Technology(
                  problem.integerState(
                      "plants" + i, 0, Math.ceil(room * kind.share / megawatts), 0),
                  megawatts,
                  megawatts * kind.costOfMegawatt * draws.between(0.85, 1.15),
                  kind.costOfMegawattHour * draws.between(0.85, 1.15));
            });

    for (int t = 0; t < stages; t++) {
      double trend = trend(t);
      double spread = t == 0 ? 0 : SPREAD;
      double discount = StrictMath.pow(1 + INTEREST, -t);
      problem.stage(
          draws.outcomes(t == 0 ? 1 : outcomes, own -> trend * own.between(1 - spread, 1 + spread)),
          (stage, peak) -> {
            build(stage, all, discount);
            for (int block = 0; block < blocks; block++) {
              serve(stage, all, block, peak, discount);
            }
          });
    }
  }

  private void build(StageBuilder stage, List<Technology> all, double discount) {
    for (int i = 0; i < technologies; i++) {
      State plants = all.get(i).plants;
      Variable built = stage.integer("built" + i, 0, POSITIVE_INFINITY);
      stage.equal(Affine.sum(stage.incoming(plants), built).minus(stage.outgoing(plants)), 0);
      stage.objective(Affine.of(Draws.rounded(discount * all.get(i).buildingCost), built));
    }
  }

  /** Meets one step of the load duration curve. The steps near the peak are the shortest. */
  private void serve(
      StageBuilder stage, List<Technology> all, int block, double peak, double discount) {
    double hours = discount * HOURS * (2 * block + 1) / blocks / blocks;
    Variable unserved = stage.continuous("unserved" + block, 0, POSITIVE_INFINITY);
    stage.objective(Affine.of(Draws.rounded(hours * UNSERVED_COST), unserved));
    Affine supply = Affine.of(unserved);
    for (int i = 0; i < technologies; i++) {
      Technology technology = all.get(i);
      Variable output = stage.continuous("output" + i + "_" + block, 0, POSITIVE_INFINITY);
      stage.atMost(
          Affine.of(output).plus(-technology.megawatts, stage.outgoing(technology.plants)), 0);
      stage.objective(Affine.of(Draws.rounded(hours * technology.runningCost), output));
      supply = supply.plus(output);
    }
    stage.equal(supply, Math.rint(peak * (1 - LOAD_FALL * block / blocks)));
  }

  private static Kind kind(int technology) {
    return KINDS.get(technology % KINDS.size());
  }

  private static double trend(int year) {
    return FIRST_PEAK + YEARLY_GROWTH * year;
  }
}
