package org.sddip.uc.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sddip.InputException;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.uc.FleetBuilder;
import org.sddip.uc.UnitCommitment;
import org.sddip.uc.history.DataFiles;
import org.sddip.uc.history.FittedFleet;
import org.sddip.uc.history.Fitter;
import org.sddip.uc.operation.DayResult;
import org.sddip.uc.operation.Days;
import org.sddip.uc.operation.FleetPolicy;
import org.sddip.uc.operation.ForecastSchedule;
import org.sddip.uc.operation.Simulation;
import org.sddip.uc.vms.Vms;

/** Uses the library from a package of its own, so that only public members are in reach. */
class LibraryTest {
  private static final SolveOptions EXACTLY = SolveOptions.builder().gap(1e-7).threads(1).build();

  @TempDir Path folder;

  /** Each day's second hour is 20 MW off its forecast, up and down in turn. */
  @Test
  void aLatticeIsFittedValuedAndBacktested() throws IOException {
    StringBuilder csv = new StringBuilder("time,forecast,actual\n");
    for (int day = 10; day < 22; day++) {
      csv.append("2024-01-" + day + " 00:00,100,100\n");
      csv.append("2024-01-" + day + " 01:00,100," + (day % 2 == 0 ? 120 : 80) + "\n");
    }
    DataFiles history = new DataFiles(Files.writeString(folder.resolve("history.csv"), csv));
    FleetBuilder town = UnitCommitment.builder("town").load(100, 100).sheddingCost(1000);
    town.generator("base", 0, 100).cost(0, 10, 0);
    town.generator("peak", 0, 50).cost(300, 20, 0);

    FittedFleet fitted =
        new Fitter().stages(2).outcomes(2).holdOut(4).lattice(history, town.build());
    Vms vms = Vms.solve(fitted.fleet(), EXACTLY);

    // Committed in advance, the peaker's fixed cost is wasted on half of the days.
    assertThat(vms.multiStage().bounds().upper())
        .isCloseTo(1000 + (800 + 1700) / 2.0, within(1e-3));
    assertThat(vms.values().vms().lower()).isCloseTo(150, within(1e-2));
    assertThat(vms.values().vms().upper()).isCloseTo(150, within(1e-2));

    FleetPolicy policy = policyOf(fitted.fleet());
    Days days = policy.match(fitted.heldOut());
    Simulation fixed = new ForecastSchedule(fitted.fleet(), EXACTLY).simulate(days, 1e4, EXACTLY);
    // The forecast needs no peaker, so its schedule sheds 20 MWh on two days of the four.
    assertThat(policy.simulate(days, 1e4, EXACTLY).savingOver(fixed).mean(DayResult::cost))
        .isCloseTo((20 * 1000 - 700) / 2.0, within(1e-3));
  }

  @Test
  void aBuiltNetworkKeepsItsLimitAfterAnOutageAndUsesItsStorage() {
    FleetBuilder grid = UnitCommitment.builder("grid").bus("A").bus("B", 20, 80);
    grid.line("one", "A", "B", 0.1, 50).line("two", "A", "B", 0.1, 50).outage("one");
    grid.storage("battery", "B", 10, 100, 1).renewable("sun", "B", 0, 5);
    grid.generator("far", 0, 200).cost(0, 10, 0).bus("A");
    grid.generator("near", 0, 200).cost(0, 70, 0).bus("B");

    assertThat(Sddip.solve(grid.build().problem(), EXACTLY).bounds().upper())
        .isCloseTo(10 * (30 + 50) + 70 * (80 - 50 - 10 - 5), within(1e-3));
  }

  @Test
  void faultsAreNamed() {
    FleetBuilder town = UnitCommitment.builder("town").load(50, 60);
    town.generator("only", 0, 100).cost(0, 10, 0);
    UnitCommitment fleet = town.build();
    FleetPolicy policy = policyOf(fleet);
    town.generator("odd", 30, 20).cost(0, 1, 0);

    assertThatThrownBy(town::build)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("generators[1].minOutput");
    assertThatThrownBy(() -> policy.decide(1, 2, 3)).hasMessageContaining("at most 2 periods");
    assertThatThrownBy(() -> policy.decide(Double.NaN)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> policy.sample(0, 1)).hasMessageContaining("no days");
    assertThatThrownBy(() -> fleet.withPenalties(-1.0, null, null))
        .hasMessageContaining("shedding is -1");
  }

  private static FleetPolicy policyOf(UnitCommitment fleet) {
    return new FleetPolicy(fleet, Sddip.solve(fleet.problem(), EXACTLY).policy().orElseThrow());
  }
}
