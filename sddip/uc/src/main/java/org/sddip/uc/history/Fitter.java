package org.sddip.uc.history;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sddip.input.internal.JsonField;
import org.sddip.spi.RiskMeasure;
import org.sddip.uc.UnitCommitment;
import org.sddip.uc.internal.access.FleetParts;
import org.sddip.uc.internal.fit.Exposure;
import org.sddip.uc.internal.fit.LatticeFit;
import org.sddip.uc.internal.fit.LatticeShape;
import org.sddip.uc.internal.fit.Scaling;
import org.sddip.uc.internal.fit.StageLengths;
import org.sddip.uc.internal.fit.TreeFit;
import org.sddip.uc.internal.format.InstanceFiles;
import org.sddip.uc.internal.format.InstanceWriter;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.series.Day;
import org.sddip.uc.internal.series.History;

/**
 * Replaces a fleet's stages by a Markov lattice of past errors, or by a tree of whole scenarios.
 */
public final class Fitter {
  private static final int DEFAULT_STAGES = 4;

  private List<Integer> stages = List.of();
  private int outcomes = 3;
  private boolean certainFirst;
  private int holdOut;

  /**
   * Sets the number of stages, or each one's hours. By default a lattice has 4, and a tree has one
   * wherever scenarios part.
   */
  public Fitter stages(int... asked) {
    stages = Arrays.stream(asked).boxed().toList();
    return this;
  }

  /** Sets the outcomes in each of a lattice's stages; by default 3. */
  public Fitter outcomes(int count) {
    outcomes = count;
    return this;
  }

  /** Lets the forecast hold in a lattice's first stage. */
  public Fitter certainFirst(boolean certain) {
    certainFirst = certain;
    return this;
  }

  /** Leaves some evenly spread days out of a lattice's fit. */
  public Fitter holdOut(int days) {
    holdOut = days;
    return this;
  }

  /**
   * Fits a lattice to a history's errors, around the fleet's own load or wind.
   *
   * @throws org.sddip.InputException if the files cannot be read in one way only, or have too few
   *     days
   */
  public FittedFleet lattice(DataFiles history, UnitCommitment fleet) {
    Scaling scaling = history.scaling();
    Exposure exposure = history.exposure(fleet);
    LatticeFit fit =
        new LatticeFit(
            exposure.errors(history.window(), scaling.startHour(), history.log()),
            shape(fleet.periods()));
    return new FittedFleet(
        checked(fit.instance(FleetParts.instance(fleet), exposure, scaling.renewable())),
        fit.match(),
        exposure.factor(),
        exposure.movesWind()
            ? Optional.of(
                new FittedFleet.WindLimits(exposure.installed(), fit.matchWithin(exposure)))
            : Optional.empty(),
        exposure.scenarios(fit.heldOut()));
  }

  /** Says how well a lattice of so many hours would match; empty where the days are too few. */
  public Optional<LatticeMatch> match(DataFiles history, int hours) {
    List<Day> days =
        Day.cut(
            history.window().hours(),
            History.Point::error,
            history.scaling().startHour(),
            hours,
            history.log());
    if (days.size() < outcomes) {
      history.log().note("No lattice was fitted: " + days.size() + " complete days are too few.");
      return Optional.empty();
    }
    return Optional.of(new LatticeFit(days, shape(hours)).match());
  }

  /** Returns the fleet with the tree of a table of scenarios, over as many periods as both have. */
  public UnitCommitment tree(DataFiles scenarios, UnitCommitment fleet) {
    FleetParts.instance(fleet).requireHourly();
    return checked(
        TreeFit.instance(
            FleetParts.instance(fleet),
            scenarios.table(),
            stages,
            scenarios.scaling(),
            scenarios.log()));
  }

  private LatticeShape shape(int hours) {
    List<Integer> asked = stages.isEmpty() ? List.of(Math.min(DEFAULT_STAGES, hours)) : stages;
    return new LatticeShape(StageLengths.of(asked, hours), outcomes, certainFirst, holdOut);
  }

  /** Reading the text back applies every check that a file gets. Any risk measure passes. */
  private static UnitCommitment checked(Instance instance) {
    String text = InstanceWriter.text(instance.withRisk(RiskMeasure.expectation()));
    InstanceFiles.read(JsonField.parse("the fitted instance", text));
    return FleetParts.of(instance);
  }
}
