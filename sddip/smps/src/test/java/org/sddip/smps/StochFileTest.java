package org.sddip.smps;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sddip.model.Problem;
import org.sddip.model.StageModel;

class StochFileTest {
  private static final Texts STALL = Texts.STALL;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INDEP DISCRETE ADD|RHS DEMAND 0 .25|RHS DEMAND 2 .5|RHS DEMAND 6 .25",
        "INDEP DISCRETE MULTIPLY|RHS DEMAND 1 .25|RHS DEMAND 2 .5|RHS DEMAND 4 .25",
        "INDEP DISCRETE|RHS DEMAND 99 1|UP B SELL 2 DAY .25|UP B SELL 4 DAY .5|UP SELL 8 .25",
        "BLOCKS DISCRETE|BL B DAY .25|RHS DEMAND 2|BL B DAY .5|RHS DEMAND 4|BL B DAY .25|RHS DEMAND 8|BL B DAY 0",
        "SCENARIOS|SC A ROOT .25 DAY|SC B 'ROOT' .5 DAY|RHS DEMAND 4|SC C B .25 DAY|RHS STOCK 0 DEMAND 8",
        "SCENARIOS ADD|SC A ROOT .5 NIGHT|RHS DEMAND 2|SC B A .25 DAY|RHS DEMAND 0|SC C A .25 DAY|RHS DEMAND 6",
        "SCENARIOS|SC A ROOT .25 NIGHT|SC B ROOT .5 NIGHT|RHS DEMAND 4|SC C ROOT .25 NIGHT|RHS DEMAND 8"
      })
  void everyWayToStateTheDemandGivesTheSameProblem(String stoch) {
    STALL.stoch(stoch).hasOptimum(Texts.OPTIMUM);
    assertThat(STALL.stoch(stoch).read().problem().scenarios()).isEqualTo(3);
  }

  @Test
  void outcomesInheritFromTheFirstOfTheirBlockAndScenariosFromTheirParent() {
    // Prices 5, 2, 5 for demands 4, 4, 6: the fifth paper earns 1.25, so 6 are bought.
    double optimum = 6 - (0.5 * 5 * 4 + 0.25 * 2 * 4 + 0.25 * 5 * 6);
    STALL
        .stoch(
            "BLOCKS DISCRETE|BL B DAY .5|RHS DEMAND 4|SELL COST -5|BL B DAY .25|SELL COST -2|BL B DAY .25|RHS DEMAND 6")
        .hasOptimum(optimum);
    STALL
        .stoch(
            "SCENARIOS|SC A ROOT .5 DAY|RHS DEMAND 4|SELL COST -5|SC B A .25 DAY|SELL COST -2|SC C A .25 DAY|RHS DEMAND 6")
        .hasOptimum(optimum);
  }

  @Test
  void aCoefficientThatTheCoreLacksCanLinkThePeriods() {
    STALL
        .replace("    BUY       STOCK     -1.0\n", "")
        .stoch("INDEP DISCRETE|BUY STOCK -1 .5|BUY STOCK -2 .5")
        .hasOptimum(2 - 3 * 2);
  }

  @Test
  void rangesAndTheConstantCanBeRandom() {
    // Selling costs 1, and 2 or 1 must be sold.
    STALL
        .replace("-3.0", "1")
        .core("RANGES|WIDTH DEMAND 5")
        .stoch(
            "INDEP DISCRETE|WIDTH DEMAND 0 .5|WIDTH DEMAND 1 .5|RHS COST 10 DAY .5|RHS COST 20 DAY .5")
        .hasOptimum(2 + 1.5 - 15);
  }

  @Test
  void whatIsRevealedLateCountsOnceItIsKnown() {
    // At a mean price of 4 nothing is bought. Knowing the price would earn 2 half of the time.
    STALL.stoch("INDEP DISCRETE|BUY COST 2 DAY .5|BUY COST 6 DAY .5").hasOptimum(0);
    STALL.stoch("SCENARIOS|SC A ROOT .5 DAY|BUY COST 2|SC B A .5 DAY|BUY COST 6").hasOptimum(0);
    STALL.stoch("INDEP DISCRETE|BUY COST 2 NIGHT .5|BUY COST 6 NIGHT .5").hasOptimum(-1);
    Texts budget = STALL.stoch("INDEP DISCRETE|RHS BUDGET 1 DAY .5|RHS BUDGET 9 DAY .5");
    budget.hasOptimum(1 - 3);
    assertThat(budget.read().notes()).singleElement().asString().contains("'BUDGET'");
  }

  @Test
  void whatIsRevealedEarlyCanBeActedOn() {
    STALL.replace("DAY       0", "NIGHT 0").hasOptimum((1 - 3) * 4.5);
  }

  @Test
  void probabilitiesNearOneAreRescaledWithANote() {
    Texts thirds = STALL.replace("0.25", "0.333").replace("0.5", "0.333");
    thirds.hasOptimum(4 - 3 * 10 / 3.0);
    assertThat(thirds.read().notes()).singleElement().asString().contains("0.999", "rescaled");
    STALL.replace("0.5", "0.498").isRefused("a.sto, line 3", "0.998");
  }

  @Test
  void outcomesShareWhatTheyHaveInCommon() {
    Problem problem = STALL.read().problem();
    StageModel one = problem.node(1).model();
    StageModel other = problem.node(3).model();
    assertThat(other.variables()).isSameAs(one.variables());
    assertThat(other.costs()).isSameAs(one.costs());
    assertThat(other.incoming()).isSameAs(one.incoming());
    assertThat(other.rows().get(0)).isSameAs(one.rows().get(0));
    assertThat(other.rows().get(1).terms()).isSameAs(one.rows().get(1).terms());
  }

  @Test
  void faultsAreRefusedByName() {
    STALL.stoch("CHANCE|G C DEMAND 0.9").isRefused("a.sto, line 2", "CHANCE", "chance constraints");
    STALL.stoch("ICC|L C DEMAND 0.9").isRefused("ICC", "chance constraints");
    STALL.stoch("SIMPLE|S DEMAND 1 2").isRefused("SIMPLE", "not supported");
    STALL.stoch("BLOCKS LINTR").isRefused("LINTR", "not supported");
    STALL.stoch("INDEP DISCRETE DIVIDE").isRefused("DIVIDE", "MULTIPLY");
    STALL.stoch("INDEP DISCRETE|SEL DEMAND 1 1").isRefused("line 3", "Did you mean 'SELL'?");
    STALL.stoch("INDEP DISCRETE|RHS DEMAND 1 NOON 1").isRefused("'NOON'", "period");
    STALL.stoch("INDEP DISCRETE|RHS DEMAND 1 -1|RHS DEMAND 1 2").isRefused("probability -1");
    STALL.stoch("INDEP DISCRETE|SELL BUDGET 1 1").isRefused("'SELL'", "earlier period");
    STALL.stoch("INDEP DISCRETE|UP B BUY 1 DAY .5|UP B BUY 2 DAY .5").isRefused("'BUY'", "after");
    STALL.stoch("INDEP NORMAL|RHS DEMAND 1 -1").isRefused("positive variance");
    STALL
        .stoch("INDEP DISCRETE|RHS DEMAND 1 1|BLOCKS DISCRETE|BL B DAY 1|RHS DEMAND 2")
        .isRefused("shares an entry", "line 3");
    STALL.stoch("BLOCKS DISCRETE|RHS DEMAND 2").isRefused("BL line");
    STALL.stoch("SCENARIOS|SC A B 1 DAY").isRefused("'B'", "earlier scenario");
    STALL.stoch("INDEP DISCRETE|RHS DEMAND 1 1|SCENARIOS|SC A ROOT 1 DAY").isRefused("mixes");
  }
}
