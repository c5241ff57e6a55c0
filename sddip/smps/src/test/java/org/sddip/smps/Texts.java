package org.sddip.smps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.UnaryOperator;
import org.sddip.InputException;
import org.sddip.Method;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.model.Problem;

/**
 * Three files as text, open to edits. They begin as a stall that buys papers at 1, and sells them
 * at 3 to a demand of 2, 4 or 8 with probabilities 0.25, 0.5 and 0.25. It is best to buy 4, at a
 * cost of 4 - 3 * 3.5.
 */
record Texts(String core, String time, String stoch) {
  static final double OPTIMUM = -6.5;

  static final Texts STALL =
      new Texts(
          """
          NAME          STALL
          ROWS
           N  COST
           L  BUDGET
           L  STOCK
           L  DEMAND
          COLUMNS
              BUY       COST      1.0            BUDGET    1.0
              BUY       STOCK     -1.0
              SELL      COST      -3.0           STOCK     1.0
              SELL      DEMAND    1.0
          RHS
              RHS       BUDGET    10.0           DEMAND    2.0
          ENDATA
          """,
          """
          TIME          STALL
          PERIODS
              BUY       BUDGET                   NIGHT
              SELL      STOCK                    DAY
          ENDATA
          """,
          """
          STOCH         STALL
          INDEP         DISCRETE
              RHS       DEMAND    2.0            DAY       0.25
              RHS       DEMAND    4.0            DAY       0.5
              RHS       DEMAND    8.0            DAY       0.25
          ENDATA
          """);

  /** Replaces text in all three files. A bar in the new text ends a line. */
  Texts replace(String old, String replacement) {
    assertThat(core + time + stoch).contains(old);
    return map(text -> text.replace(old, replacement.replace("|", "\n")));
  }

  Texts map(UnaryOperator<String> edit) {
    return new Texts(edit.apply(core), edit.apply(time), edit.apply(stoch));
  }

  /** Adds sections to the core. */
  Texts core(String sections) {
    return new Texts(core.replace("ENDATA", lines(sections) + "ENDATA"), time, stoch);
  }

  /** Replaces the sections of the time file. */
  Texts time(String sections) {
    return new Texts(core, "TIME\n" + lines(sections) + "ENDATA", stoch);
  }

  /** Replaces the sections of the stoch file. */
  Texts stoch(String sections) {
    return new Texts(core, time, "STOCH\n" + lines(sections) + "ENDATA");
  }

  Smps read() {
    return read(null);
  }

  Smps read(Smps.Sample sample) {
    return Smps.parse(
        List.of(
            new Smps.Source("a.sto", stoch),
            new Smps.Source("a.cor", core),
            new Smps.Source("a.tim", time)),
        sample);
  }

  void hasOptimum(double expected) {
    assertThat(optimum(read().problem())).isCloseTo(expected, within(1e-7));
  }

  void isRefused(String... words) {
    assertThatThrownBy(this::read)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  static double optimum(Problem problem) {
    return optimum(problem, Method.EXTENSIVE);
  }

  static double optimum(Problem problem, Method method) {
    Result result = solve(problem, method);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    return result.bounds().upper();
  }

  static Result solve(Problem problem, Method method) {
    return Sddip.solve(
        problem,
        SolveOptions.builder().method(method).gap(1e-8).threads(1).iterations(300).build());
  }

  private static String lines(String text) {
    return text.replace("|", "\n") + "\n";
  }
}
