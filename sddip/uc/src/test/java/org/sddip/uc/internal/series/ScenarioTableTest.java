package org.sddip.uc.internal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sddip.InputException;
import org.sddip.uc.history.ReadingLog;
import org.sddip.uc.history.Scenario;

class ScenarioTableTest {
  private final Asked asked = new Asked();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scenario,probability,1,2\nlow,0.25,100,90.5\nhigh,0.75,100,120",
        "h2;h1;Probability\n90,5;100;25%\n120;100;75%",
        "Forecasts\nname,p,t1,t2\nlow,1/4,100,90.5\nhigh,3/4,100,120\nTotal,1,200,210.5",
        "scenario,prob,hour,load\n1,0.25,2,90.5\n1,0.25,1,100\n2,0.75,1,100\n2,,2,120",
        "period,low,high\nprobability,0.25,0.75\n1,100,100\n2,90.5,120",
        "p,1,2\n0.25,100,90.5\n0.75,100,120\nTotal,200,210.5",
        "scenario,p,1,2\n,0.25,100,90.5\n,0.75,100,120",
        "scenario,p,noon,night\na,0.25,100,90.5\nb,0.75,100,120",
        "scenario,p,1,2\n,,MW,MW\na,0.25,100,90.5\nb,0.75,100,120\nExpected,,100,112.6",
        "scenario,p,1,2\na,0.25,100,90.5\nb,0.75,100,120\nMean,0.5,100,105.25",
        "scenario,p,1,2\nmean,0.25,100,90.5\npeak,0.75,100,120",
        "scenario,p,hour,load,price\nprice spike,0.25,1,100,9\n,,2,90.5,8\nwindy,0.75,1,100,7\n,,2,120,6",
        "HE,a,b,Average\nProbability,25%,75%,\n1,100,100,100\n2,90.5,120,112.6\nTotal,190.5,220,212.6"
      })
  void readsEveryLayout(String text) {
    List<Scenario> scenarios = read(text);

    assertThat(scenarios).extracting(Scenario::probability).containsExactly(0.25, 0.75);
    assertThat(scenarios)
        .extracting(Scenario::load)
        .containsExactly(new double[] {100, 90.5}, new double[] {100, 120});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,100,110,120\nb,100,130,140",
        ",0,1,2\n0,100,110,120\n1,100,130,140",
        "Load scenarios\nscenario,23,24,1\na,100,110,120\nb,100,130,140",
        "\"2024 load, MW\",1,2,3\na,100,110,120\nb,100,130,140",
        "name,22,23,0\na,100,110,120\nb,100,130,140",
        "Weather,HE23,HE24,HE01\na,100,110,120\nb,100,130,140\nAverage,100,120,130",
        ",11 PM,12 AM,1 AM\na,100,110,120\nb,100,130,140",
        ",23:00,00:00,01:00\na,100,110,120\nb,100,130,140",
        "scenario,2300,0000,0100\na,100,110,120\nb,100,130,140",
        "scenario,00:00-01:00,01:00-02:00,02:00-03:00\na,100,110,120\nb,100,130,140",
        "scenario,2024-01-13 23:00,2024-01-14 00:00,2024-01-14 01:00\na,100,110,120\nb,100,130,140",
        "date,1,2,3\n2024-01-13,100,110,120\n2024-01-14,100,130,140",
        "scenario,1,2,3,Total,Mean\na,100,110,120,330,110\nb,100,130,140,370,123",
        "scenario,1,2,3\na,100,110,120\nb,100,130,140\nMin,100,110,120\nMax,100,130,140\nStd dev,0,10,10",
        "scenario,1,2,3\na,100,110,120\nb,100,130,140\n,100,120,130",
        "scenario,1,2,3\na,100,110,120\nb,100,130,140\nTotal load,200,240,260\nAverages,100,120,130\nRange,0,20,20",
        "Date,HE,a,b\n2024-01-13,24,100,100\n2024-01-14,1,110,130\n2024-01-14,2,120,140",
        "Hour Ending (Central),1,2\n1,100,100\n2,110,130\n3,120,140",
        "Hour,Interval,a,b\n1,1,99,100\n1,2,101,100\n2,1,110,130\n2,2,110,130\n3,1,120,135\n3,2,120,145",
        "Stunde;Szenario 1;Szenario 2\n0;100;100\n1;110;130\n2;120;140",
        "Hour Ending,s1,s2,Mean\n23:00,100,100,100\n24:00,110,130,120\n01:00,120,140,130",
        "time,s1,s2,Price\n2024-01-13 23:00,100,100,30\n2024-01-14 00:00,110,130,31\n2024-01-14 01:00,120,140,32",
        "Half hour,a,b\n1,99,100\n2,101,100\n3,110,130\n4,110,130\n5,120,135\n6,120,145",
        "Interval end,a,b\n00:30,99,100\n01:00,101,100\n01:30,110,130\n02:00,110,130\n02:30,120,135\n03:00,120,145",
        "scenario,time,load (kW)\na,23:00,1e5\nb,23:00,1e5\na,00:00,11e4\nb,00:00,13e4\na,01:00,12e4\nb,01:00,14e4",
        "date,hour,load\n2024-01-13,1,100\n,2,110\n,3,120\n2024-01-14,1,100\n,2,130\n,3,140"
      })
  void readsPeriodsInTheOrderOfTime(String text) {
    assertTwoDays(read(text));
  }

  @Test
  void readsTradingIntervalsOfTheLengthAdvised() {
    asked.periodMinutes = 30;
    assertTwoDays(
        read(
            "Trading interval,a,b\n1,99,100\n2,101,100\n3,110,130\n4,110,130\n5,120,135\n6,120,145"));
  }

  @Test
  void addsUpZonesWhenAsked() {
    String text = "scenario,zone,1,2,3\na,N,40,50,60\na,S,60,60,60\nb,N,40,70,80\nb,S,60,60,60";
    assertThatThrownBy(() -> read(text)).hasMessageContainingAll("--sum", "--where zone=N");

    asked.sum = true;
    assertTwoDays(read(text));
  }

  @Test
  void keepsLoadAndWindApart() {
    for (String text :
        List.of(
            "scenario,period,wind,load\na,1,0,100\na,2,30,110",
            "period,wind,load\n1,0,100\n2,30,110",
            "scenario,type,1,2\na,wind,0,30\na,load,100,110")) {
      assertThat(read(text))
          .singleElement()
          .satisfies(
              day -> assertThat(day.load()).containsExactly(100, 110),
              day -> assertThat(day.wind()).containsExactly(0, 30));
    }
  }

  @Test
  void keepsAScenarioThatIsOnlyNamedLikeASummary() {
    assertThat(read("scenario,1,2\nlow,100,90\naverage,100,95\nhigh,100,130")).hasSize(3);
    assertThat(read("scenario,p,1,2\nlow,0.5,100,90\nhigh,0.49,100,95\npeak,0.01,100,95"))
        .hasSize(3);

    String even = "scenario,1,2\nlow,100,90\naverage,100,100\nhigh,100,110";
    assertThat(read(even)).hasSize(2);
    asked.keep.add("average");
    assertThat(read(even)).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          p,1,2/0.5,1,2/0.4,1,3                               | sum to 0.9
          p,1,2/1.5,1,2/-0.5,1,3                              | 'line 3' needs one probability
          p,1,2/0.5,1,2/0.5,1,x                               | line 3: 'value' is 'x'
          scenario,period,load/a,1,5/a,2,5/b,1,5              | 'b' has 1 periods
          scenario,hour,load/a,1,5/a,2,5/b,2,5/b,3,5          | not those of the first
          scenario,period,load/a,1,5/a,2,5/a,2,6              | lines 3 and 4 have the same time
          scenario,1,2,3/a,5,six,7/b,5,6,8                    | line 2: 'value' is 'six'
          scenario,1,2,4/a,5,6,7/b,5,6,8                      | lacks period 3
          scenario,1,2,3/a,5,,7/b,5,6,8                       | 'a' lacks period 2
          scenario,00:00,01:00,03:00/a,5,6,7/b,5,6,8          | lacks period 02:00
          scenario,00:30,01:00,01:30,02:00/a,5,6,7,8          | --stamps end
          scenario,22:00,00:00,01:00/a,5,6,7/b,5,6,8          | lacks period 23:00
          period,a,b/2,5,5/3,6,7                              | lacks period 1
          Trading interval,a,b/1,5,5/2,6,7                    | --period-minutes 30
          period,a,b/1,5,5/two,6,7/3,6,8                      | line 3
          k,low,high/1,50,50/2,60,70                          | --time-column k
          1,50,50/2,60,70                                     | periods are ambiguous
          s1,s2/50,50/60,70                                   | periods are ambiguous
          scenario,1,2,3/a,500,-999,700/b,500,600,800         | --keep -999
          scenario,1,2,3/a,500,0,700/b,500,600,800            | --keep 0
          """)
  void refusesWhatWouldChangeTheTree(String rows, String cause) {
    assertThatThrownBy(() -> read(rows.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private static void assertTwoDays(List<Scenario> scenarios) {
    assertThat(scenarios).extracting(Scenario::probability).containsExactly(0.5, 0.5);
    assertThat(scenarios)
        .extracting(Scenario::load)
        .containsExactly(new double[] {100, 110, 120}, new double[] {100, 130, 140});
  }

  private List<Scenario> read(String text) {
    return ScenarioTable.read(Table.parse("table.csv", text, new ReadingLog()), asked.options());
  }
}
