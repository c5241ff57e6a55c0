package org.sddip.uc.internal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioTableTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "scenario,probability,1,2\nlow,0.25,100,90.5\nhigh,0.75,100,120",
        "h2;h1;Probability\n90,5;100;25%\n120;100;75%",
        "Forecasts\nname,p,t1,t2\nlow,1/4,100,90.5\nhigh,3/4,100,120\nTotal,1,200,210.5",
        "scenario,prob,hour,load\n1,0.25,2,90.5\n1,0.25,1,100\n2,0.75,1,100\n2,,2,120",
        "period,low,high\nprobability,0.25,0.75\n1,100,100\n2,90.5,120"
      })
  void readsEveryLayout(String text) {
    List<Scenario> scenarios = read(text);

    assertThat(scenarios).extracting(Scenario::probability).containsExactly(0.25, 0.75);
    assertThat(scenarios)
        .extracting(Scenario::load)
        .containsExactly(new double[] {100, 90.5}, new double[] {100, 120});
  }

  @Test
  void refusesWhatWouldChangeTheWeights() {
    assertThatThrownBy(() -> read("p,1,2\n0.5,1,2\n0.4,1,3")).hasMessageContaining("sum to 0.9");
    assertThatThrownBy(() -> read("p,1,2\n1.5,1,2\n-0.5,1,3")).hasMessageContaining("line 3");
    assertThatThrownBy(() -> read("p,1,2\n0.5,1,2\n0.5,1,x")).hasMessageContaining("'2' is 'x'");
    assertThatThrownBy(() -> read("scenario,period,load\na,1,5\na,2,5\nb,1,5"))
        .hasMessageContaining("'b' has 1 periods");
  }

  private static List<Scenario> read(String text) {
    ReadingLog log = new ReadingLog();
    return ScenarioTable.read(Table.parse("table.csv", text, log), null, log);
  }
}
