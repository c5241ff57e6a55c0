package org.sddip.uc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sddip.Result;
import org.sddip.uc.check.Cases;
import org.sddip.uc.check.Samples;
import org.sddip.uc.internal.format.InstanceWriter;

class PglibTest {
  /**
   * Steam gives 50, 40, 40, 40 and 60 MW at 10 a MWh. Its ramp leaves no reserve at 80 MW in period
   * 2 and does not reach period 5's load, so the turbine runs in both: after 3 hours off, then
   * after 2.
   */
  @Test
  void solvesASmallCaseWorkedOutOnPaper() {
    Result result = Cases.solveExtensive(Cases.parse(Samples.PGLIB), 0);

    assertThat(result.bounds().upper()).isCloseTo(2300 + 2 * 1000 + 70 + 30, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"egret-1, 4201915.02", "egret-2, 5454367.77"})
  void agreesWithEgret(String name, double optimum) throws IOException {
    UnitCommitment model = UnitCommitment.read(Cases.pglib(name));
    Result result = Cases.solveExtensive(model, 5e-4);

    assertThat(optimum).isBetween(result.bounds().lower() - 0.01, result.bounds().upper() + 0.01);
    Cases.assertScheduleIsWorthUpperBound(InstanceWriter.text(model.instance()), model, result);
  }
}
