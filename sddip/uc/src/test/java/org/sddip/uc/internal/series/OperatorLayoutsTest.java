package org.sddip.uc.internal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sddip.uc.history.ReadingLog;

/**
 * Made-up numbers under headers such as operators use. A layout is a header and the rows of one
 * hour, where {F} is the forecast, {A} the actual load, {x} something else, {A-900} a part, {HE}
 * the hour from 1, and {0 pattern} a time so many hours after the hour's start.
 */
class OperatorLayoutsTest {
  private static final LocalDateTime START = LocalDateTime.of(2024, 1, 13, 0, 0);
  private static final int HOURS = 48;
  private static final String T = "{0 yyyy-MM-dd HH:mm}";

  @TempDir Path folder;
  private final Asked asked = new Asked();
  private final ReadingLog log = new ReadingLog();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "period,respondent,type,type-name,value,value-units\n{0 yyyy-MM-dd'T'HH},PJM,D,Demand,{A},megawatthours\n{0 yyyy-MM-dd'T'HH},PJM,DF,Day-ahead demand forecast,{F},megawatthours\n{0 yyyy-MM-dd'T'HH},PJM,NG,Net generation,{F},megawatthours",
        "period,type,value\n{0 yyyy-MM-dd'T'HH},D,{A}\n{0 yyyy-MM-dd'T'HH},DF,{F}",
        "Balancing Authority,Data Date,Hour Number,Local Time at End of Hour,UTC Time at End of Hour,Demand Forecast (MW),Demand (MW),Net Generation (MW),Demand (MW) (Adjusted)\nX,{0 MM/dd/yyyy},{HE},{-4 MM/dd/yyyy h:mm:ss a},{1 MM/dd/yyyy h:mm:ss a},{F},{A},{F},{A-9}",
        "INTERVALSTARTTIME_GMT,INTERVALENDTIME_GMT,LOAD_TYPE,OPR_DT,OPR_HR,OPR_INTERVAL,MARKET_RUN_ID,TAC_AREA_NAME,POS,MW,GROUP\n{0 yyyy-MM-dd'T'HH:mm:ss}-00:00,{1 yyyy-MM-dd'T'HH:mm:ss}-00:00,1,{0 yyyy-MM-dd},{HE},0,DAM,ISO,1.8,{F},1\n{0 yyyy-MM-dd'T'HH:mm:ss}-00:00,{1 yyyy-MM-dd'T'HH:mm:ss}-00:00,0,{0 yyyy-MM-dd},{HE},0,ACTUAL,ISO,3.8,{A},2",
        "Market Day,HourEnding,LRZ1 MTLF (MWh),LRZ1 ActualLoad (MWh),LRZ2 MTLF (MWh),LRZ2 ActualLoad (MWh),ISO MTLF (MWh),ISO ActualLoad (MWh)\n{0 MM/dd/yyyy},{HE},900,900,{F-900},{A-900},{F},{A}",
        "Interval,MTLF,Averaged Actual\n{1 MM/dd/yyyy HH:mm:ss},{F},{A}",
        "Date,Time,Forecast,Actual\n{0 dd.MM.yyyy},{1 HH:mm},{F},{A}",
        "Date,Hour Ending (EST),Forecast,Actual\n{0 MM/dd/yyyy},{HE},{F},{A}",
        "Date,Hour ending,Forecast,Actual\n{0 MM/dd/yyyy},{0 HH:mm}-{1 HH:mm},{F},{A}",
        "INTERVAL_DATETIME,Forecast,Actual,LASTCHANGED\n{1 yyyy/MM/dd HH:mm},{F},{A},{2 yyyy/MM/dd HH:mm}",
        "Date,Hour,Forecast,Actual\n{0 dd.MM.yyyy},{0 h a},{F},{A}",
        "Date,Hour ending,Forecast,Actual\n{0 yyyyMMdd},{HE}00,{F},{A}",
        "time,variable,unit,value\n"
            + T
            + ",Load forecast,GW,{F}e-3\n"
            + T
            + ",Load,MW,{A}\n"
            + T
            + ",Day-ahead,EUR/MWh,{x}",
        "time,Load forecast,Load,Actual wind,Wind forecast,Real-time price\n"
            + T
            + ",{F},{A},{x},{x},{x}",
        "time,Wind forecast,Wind actual,Load\n" + T + ",{F},{A},{x}",
        "time,Forecast,Actual,Wind,Hydro (MW),T\n" + T + ",{F},{A},{x},{x},{x}",
        "time,Forecast P10,Forecast,Forecast P90,Real-time load\n" + T + ",{F-90},{F},{F+90},{A}",
        "time,Day-ahead,Actual,Spot\n,MW,MW,EUR/MWh\n" + T + ",{F},{A},{x}",
        "Forecast date,time,Forecast,Actual\n{-48 yyyy-MM-dd},"
            + T
            + ",{F+50},{A}\n{-24 yyyy-MM-dd},"
            + T
            + ",{F},{A}"
      })
  void readsBothSidesFromOneFile(String layout) throws IOException {
    assertClean(read(layout, null));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,Load,Code,Temp\n" + T + ",{?},7,{x}",
        "time,North,South,Station\n" + T + ",{?-900},900.{?},61757",
        "time,Zone H,Zone NO\n" + T + ",{?-900},900.{?}",
        "time,North,South,Shift\n" + T + ",{?-900},900.{?},{HE}",
        "time,North (MW),South (MW),Spot\n" + T + ",{?-900},900.{?},{?-4000}",
        "time,Load,Net load,Wind\n" + T + ",{?},{?-900},{?-4000}",
        "REGION,SETTLEMENTDATE,TOTALDEMAND,RRP\nNSW1,{1 yyyy/MM/dd HH:mm:ss},{?},{?-4000}"
      })
  void addsUpOnlyThePowerThatTwoFilesShare(String layout) throws IOException {
    History history = read(layout.replace("{?", "{A"), layout.replace("{?", "{F"));

    assertThat(history.hours().firstKey().start()).isEqualTo(START);
    assertThat(history.hours().values()).map(p -> (int) p.forecast()).isEqualTo(truth(0));
    assertThat(history.hours().values()).map(p -> (int) p.actual()).isEqualTo(truth(1));
  }

  @Test
  void pairsZonesInRowsWithZonesInColumns() throws IOException {
    String actual =
        "Time Stamp,Time Zone,Name,PTID,Load\n"
            + T
            + ",EST,CAPITL,61757,{A-900}\n"
            + T
            + ",EST,N.Y.C.,61761,900";
    String forecast = "Time Stamp,Capitl,N.Y.C.,NYISO\n" + T + ",{F-900},900,{F}";
    assertThatThrownBy(() -> read(actual, forecast))
        .hasMessageContainingAll("--sum", "--where Name=CAPITL");

    asked.where.add(new SeriesOptions.Where("Name", "capitl"));
    assertThat(read(actual, forecast).forecast()).startsWith("'Capitl' in");
    asked.where.add(new SeriesOptions.Where("Name", "N.Y.C."));
    assertClean(read(actual, forecast));
    asked.where.clear();
    asked.sum = true;
    assertClean(read(actual, forecast));
  }

  @Test
  void takesTheLatestIssueOfEachZoneAndNoTotalTwice() throws IOException {
    String rows =
        "\n2024-01-12 #:00,"
            + T
            + ",AE,{F-900}\n2024-01-12 #:00,"
            + T
            + ",AEP,900\n2024-01-12 #:00,"
            + T
            + ",RTO,{F}";
    String forecast =
        "evaluated_at_ept,forecast_hour_beginning_ept,forecast_area,forecast_load_mw"
            + rows.replace("#", "11")
            + rows.replace("#", "05").replace("{F", "{A");
    String actual =
        "datetime_beginning_ept,nerc_region,load_area,mw,is_verified\n"
            + T
            + ",RFC,AE,{A-900},True\n"
            + T
            + ",RFC,AEP,900,True\n"
            + T
            + ",RTO,RTO,{A},False";

    assertClean(read(actual, forecast));
    assertThat(log.skipped()).hasSize(3 * HOURS);
    assertThat(log.messages()).filteredOn(message -> message.contains("skipped")).hasSize(1);
  }

  @Test
  void asksWhereNamesLeaveTwoReadings() throws IOException {
    assertThatThrownBy(() -> read("time,Load,Actual WCI\n" + T + ",{A},{x}", null))
        .hasMessageContainingAll("--column Load", "--column 'Actual WCI'");
    assertThatThrownBy(() -> read("time,Load,Day-ahead\n" + T + ",{A},{x}", null))
        .hasMessageContaining("--forecast-column none");
    assertThatThrownBy(() -> read("time,Price\n" + T + ",{x}", null))
        .hasMessageContaining("--column");
    assertThatThrownBy(() -> read("time,STLF,MTLF,Load\n" + T + ",{A},{F},{A}", null))
        .hasMessageContaining("--forecast-column MTLF");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Energy", "Wind"})
  void asksBeforeAddingAColumnThatMayBeNoZone(String name) throws IOException {
    String layout = "time,North,South," + name + "\n" + T + ",{?-900},900.{?},3.{?}";
    String actual = layout.replace("{?", "{A");
    String forecast = layout.replace("{?", "{F");
    assertThatThrownBy(() -> read(actual, forecast)).hasMessageContaining("--column North");

    asked.columns.addAll(List.of("North", "South"));
    assertThat(read(actual, forecast).hours().values())
        .map(p -> (int) p.actual())
        .isEqualTo(truth(1));
  }

  @Test
  void addsNoAverageToItsZones() throws IOException {
    asked.sum = true;
    String rows = "\n" + T + ",N,{F-900},{A-900}\n" + T + ",S,900,900\n" + T + ",Average,2700,2700";
    assertClean(read("time,zone,forecast,actual" + rows, null));
  }

  @Test
  void refusesAForecastOfAnotherNameAndSize() {
    assertThatThrownBy(() -> read("time,Demand,Day-ahead battery\n" + T + ",{A},{F-3000}", null))
        .hasMessageContaining("--forecast-column none");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-9", "-8888", "1000000", "2147483647"})
  void leavesOutADayOfCodes(String code) throws IOException {
    Path file = write("rt.csv", "time,forecast,actual\n" + T + ",{F},{A}");

    History history = edited(file, "(?m)^(2024-01-14.*,)\\d+$", "$1" + code);

    assertThat(history.hours().values())
        .map(p -> (int) p.actual())
        .isEqualTo(truth(1).subList(0, 24));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Hour Ending", "Hour ended"})
  void readsMidnightAsTheEndOfItsDateInPartOfADay(String name) throws IOException {
    Path file = write("rt.csv", "Date," + name + ",actual\n{0 yyyy-MM-dd},{1 h a},{A}");

    History history = edited(file, "2024-01-13,1 AM.*\n", "");

    assertThat(history.hours().firstKey().start()).isEqualTo(START.plusHours(1));
    assertThat(history.hours().values())
        .map(p -> (int) p.actual())
        .isEqualTo(truth(1).subList(1, HOURS));
  }

  @Test
  void readsNoonAsATime() throws IOException {
    Path file = write("rt.csv", "Date,Time,forecast,actual\n{0 yyyy-MM-dd},{0 h a},{F},{A}");
    assertClean(edited(file, "12 PM", "Noon"));
  }

  private History edited(Path file, String regex, String replacement) throws IOException {
    Files.writeString(file, Files.readString(file).replaceAll(regex, replacement));
    return new HistorySource(file, null, asked.options()).read(log);
  }

  private static void assertClean(History history) {
    assertThat(history.hours().firstKey().start()).isEqualTo(START);
    assertThat(history.hours().values())
        .map(p -> (int) Math.rint(p.forecast()))
        .isEqualTo(truth(0));
    assertThat(history.hours().values()).map(p -> (int) p.actual()).isEqualTo(truth(1));
  }

  private static List<Integer> truth(int side) {
    return IntStream.range(0, HOURS)
        .mapToObj(t -> 5000 + 40 * (t % 24) + side * (t * 37 % 101 - 50))
        .toList();
  }

  private History read(String actual, String forecast) throws IOException {
    Path other = forecast == null ? null : write("da.csv", forecast);
    return new HistorySource(write("rt.csv", actual), other, asked.options()).read(log);
  }

  private Path write(String name, String layout) throws IOException {
    int split = layout.lastIndexOf('\n', layout.indexOf('{'));
    Pattern field = Pattern.compile("\\{([^} ]+) ?([^}]*)}");
    String rows =
        IntStream.range(0, HOURS)
            .mapToObj(t -> field.matcher(layout.substring(split)).replaceAll(m -> filled(m, t)))
            .collect(Collectors.joining());
    return Files.writeString(folder.resolve(name), layout.substring(0, split) + rows);
  }

  private static String filled(MatchResult field, int hour) {
    String what = field.group(1);
    return switch (what.charAt(0)) {
      case 'F', 'A' ->
          ""
              + (truth(what.startsWith("F") ? 0 : 1).get(hour)
                  + (what.length() > 1 ? Integer.parseInt(what.substring(1)) : 0));
      case 'x' -> "" + (30 + hour % 7);
      case 'H' -> "" + (hour % 24 + 1);
      default ->
          START
              .plusHours(hour + Integer.parseInt(what))
              .format(DateTimeFormatter.ofPattern(field.group(2), Locale.US));
    };
  }
}
