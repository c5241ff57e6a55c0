package org.sddip.uc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sddip.InputException;
import org.sddip.Plan;
import org.sddip.uc.check.Cases;
import org.sddip.uc.check.Samples;
import org.sddip.uc.check.ScheduleChecker;

class ScheduleTest {
  private static final String FORCED =
      """
      {"format": "sddip-uc/1", "load": [0, 30], "sheddingCost": 100,
       "stages": [{"periods": 1},
         {"periods": 1, "outcomes": [{"probability": 0, "scale": 1}, {"probability": 0.5, "scale": 0.5}, {"probability": 0.5, "scale": 2}]}],
       "generators": [{"name": "=1+1, \\"x\\"", "minOutput": 10, "maxOutput": 40, "cost": {"linear": 1}}]}
      """;

  private final UnitCommitment model = Cases.parse(FORCED);

  @TempDir Path folder;

  @Test
  void listsEveryNodeThatCanOccurAndKeepsNamesText() {
    Path file = folder.resolve("schedule.csv");
    model.writeSchedule(plan(model), file);

    assertThat(file)
        .hasContent(
            """
        path,period,generator,on,output
        0,1,"'=1+1, ""x""\",0,0.000000000
        0.1,2,"'=1+1, ""x""\",1,15.000000000
        0.2,2,"'=1+1, ""x""\",1,40.000000000
        """);
  }

  @Test
  void readsAStepAsStartsAndShedding() {
    Plan.Step first = plan(model).steps().get(0);
    Dispatch high = model.dispatch(first.next().steps().get(1));

    assertThat(model.dispatch(first).starts(null)).isZero();
    assertThat(high.starts(model.dispatch(first))).isOne();
    assertThat(high.firstPeriod()).isOne();
    assertThat(high.shedding(0)).isEqualTo(20);
    assertThat(high.surplus(0)).isZero();
  }

  @Test
  void summarisesTheFirstStage() {
    UnitCommitment pglib = Cases.parse(Samples.PGLIB);

    assertThat(pglib.firstStageSummary(plan(pglib)))
        .containsExactly(
            "First-stage commitment, periods 1-5 (# on, . off)",
            "  steam    #####       230.0 MWh",
            "  turbine  .#..#        80.0 MWh");
  }

  @Test
  void refusesToListAHugeTree() {
    assertThatThrownBy(UnitCommitment.read(Cases.INSTANCES.resolve("hourly.json"))::requireListable)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("too large", "--policy", "simulate", "decide");
  }

  @Test
  void checkerNoticesABrokenSchedule() throws IOException {
    String csv = Cases.schedule(model, plan(model));

    assertThat(ScheduleChecker.value(FORCED, csv)).isEqualTo(0.5 * 15 + 0.5 * (40 + 2000));
    assertThatThrownBy(() -> ScheduleChecker.value(FORCED, csv.replace("40.0", "41.0")))
        .isInstanceOf(AssertionError.class);
    assertThatThrownBy(() -> ScheduleChecker.value(FORCED, csv.replace("0.2,", "0.0,")))
        .isInstanceOf(AssertionError.class);
  }

  private static Plan plan(UnitCommitment model) {
    return Cases.solveExtensive(model, 0).plan().orElseThrow();
  }
}
