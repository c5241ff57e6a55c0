package org.sddip.internal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.simplex.SimplexFactory;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

class PricedRelaxationTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void theBoundAndThePointEncloseTheWholeLpClosely(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program = new Program();
    List<SparseVector.Builder> supplies = Stream.generate(SparseVector::builder).limit(3).toList();
    for (int source = 0; source < 30; source++) {
      int open = program.addColumn(0, 1, random.nextDouble(5, 60), true);
      for (SparseVector.Builder supply : supplies) {
        int level = program.addColumn(0, 10, random.nextDouble(1, 5), false);
        program.addRow(Row.atMost(SparseVector.builder().add(level, 1).add(open, -10).build(), 0));
        supply.add(level, 1);
      }
    }
    List<Row> demands =
        List.of(
            Row.atLeast(supplies.get(0).build(), 123),
            new Row(supplies.get(1).build(), 77, 77),
            Row.atMost(SparseVector.builder().add(supplies.get(2).build(), -1).build(), -141));
    Program whole = program.copy();
    demands.forEach(whole::addRow);
    try (SeparableLp priced = new SeparableLp(program, new SimplexFactory(), 2);
        Solver other = new SimplexFactory().create()) {
      other.load(whole);
      double optimum = other.solveLp(() -> 60).objective();
      PricedRelaxation relaxation = new PricedRelaxation(program, demands, () -> 60);
      Solution point = relaxation.solve(priced, other, 1e-4);
      assertThat(relaxation.bound()).isBetween(0.999 * optimum, optimum + 1e-6);
      assertThat(point.objective()).isBetween(optimum - 1e-6, 1.001 * optimum);
    }
  }
}
