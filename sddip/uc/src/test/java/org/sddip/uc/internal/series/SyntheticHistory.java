package org.sddip.uc.internal.series;

import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Random;

/** Makes up {@code instances/history/load.csv}. Run it with {@code java} on this source file. */
public final class SyntheticHistory {
  private static final int DAYS = 120;
  private static final double CORRELATION = 0.93;
  private static final double DEVIATION = 260;

  private SyntheticHistory() {}

  public static void main(String[] args) {
    System.out.print(text());
  }

  /** Returns a daily wave as the forecast, with autoregressive errors on top as the actual load. */
  static String text() {
    Random random = new Random(2030);
    StringBuilder csv = new StringBuilder("Time,Forecast [MW],Actual [MW]\n");
    double error = 0;
    for (int hour = 0; hour < 24 * DAYS; hour++) {
      double wave = StrictMath.sin(2 * Math.PI * (hour - 8) / 24);
      double forecast = 4400 + 1100 * wave - (hour / 24 % 7 >= 5 ? 350 : 0);
      double shock = DEVIATION * Math.sqrt(1 - CORRELATION * CORRELATION) * random.nextGaussian();
      error = CORRELATION * error + shock;
      String time = LocalDateTime.of(2030, 4, 1, 0, 0).plusHours(hour).toString().replace('T', ' ');
      csv.append(String.format(Locale.ROOT, "%s,%.0f,%.0f", time, forecast, forecast + error));
      csv.append('\n');
    }
    return csv.toString();
  }
}
