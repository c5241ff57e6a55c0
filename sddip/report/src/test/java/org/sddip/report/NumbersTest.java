package org.sddip.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.sddip.Bounds;

class NumbersTest {
  @Test
  void printedBoundsStillHoldTheirValue() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 2000; i++) {
      double value = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-12, 22));
      assertThat(parse(Numbers.lower(value))).isLessThanOrEqualTo(value);
      assertThat(parse(Numbers.upper(value))).isGreaterThanOrEqualTo(value);
      assertThat(parse(Numbers.upper(value)) - parse(Numbers.lower(value)))
          .isLessThanOrEqualTo(1.01e-3 * Math.abs(value));
    }
  }

  @Test
  void aGapIsRoundedUpButARoundOneIsKept() {
    assertThat(Numbers.gap(0.0010004)).isEqualTo("0.101%");
    assertThat(Numbers.gap(0.0007)).isEqualTo("0.070%");
    assertThat(Numbers.gap(0)).isEqualTo("0.000%");
    assertThat(Numbers.gap(Double.POSITIVE_INFINITY)).isEqualTo(Numbers.MISSING);
  }

  @Test
  void anIntervalSaysWhichEndIsMissing() {
    assertThat(Numbers.percentInterval(new Bounds(1.419, 1.421))).isEqualTo("1.41 to 1.43%");
    assertThat(Numbers.interval(new Bounds(5, Double.POSITIVE_INFINITY))).isEqualTo("at least 5");
    assertThat(Numbers.interval(Bounds.NONE)).isEqualTo(Numbers.MISSING);
  }

  @Test
  void countsOfAnySizeStayShort() {
    assertThat(Numbers.count(BigInteger.valueOf(3).pow(23), "path"))
        .isEqualTo("94,143,178,827 paths");
    assertThat(Numbers.count(BigInteger.TEN.pow(400), "path")).isEqualTo("1.000e+400 paths");
  }

  private static double parse(String number) {
    return Double.parseDouble(number.replace(",", ""));
  }
}
