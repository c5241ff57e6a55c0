package org.sddip.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.sddip.Settings;
import org.sddip.SolveOptions;
import org.sddip.internal.method.Decomposition;
import org.sddip.internal.node.InequalityPool;
import org.sddip.internal.run.Run;
import org.sddip.internal.simplex.Solvers;
import org.sddip.internal.store.Store;
import org.sddip.internal.store.Update;
import org.sddip.model.Affine;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.State;
import org.sddip.spi.Cut;

class DominanceTest {
  private final Store store = store();
  private final Store replica = new Store(store.setup);
  private final Dominance dominance = new Dominance(store);

  @Test
  void theCutsLevelOffAndTheHighestStays() {
    double[] state = {1};
    for (int k = 0; k < 2000; k++) {
      store.apply(new Update.NewCut(1, Cut.of(k == 0 ? 5000 : k, new double[] {1}), "some"));
      dominance.note(1, state);
      dominance.retire();
      assertThat(store.optimality(1).size()).isLessThanOrEqualTo(100);
    }
    store.updatesSince(0).forEach(replica::apply);
    assertThat(replica.optimality(1).size()).isEqualTo(store.optimality(1).size());
    assertThat(replica.optimality(1).highest(state).value()).isEqualTo(5001);
  }

  /** The rows come round again, so that one which has left returns to a replica that lags. */
  @Test
  void theInequalitiesLevelOffAndAReplicaKeepsUp() {
    for (int k = 0; k < 5000; k++) {
      store.apply(new Update.Inequality(1, Row.atLeast(SparseVector.unit(0), -(k % 1000))));
      dominance.retire();
      if (k % 1300 == 0 || k == 4999) {
        store.updatesSince(replica.version()).forEach(replica::apply);
        assertThat(replica.version()).isEqualTo(store.version());
        assertThat(replica.inequalities(1)).isEqualTo(store.inequalities(1));
      }
    }
    assertThat(store.inequalities(1)).hasSizeBetween(InequalityPool.MOST_CHECKED, 700);
  }

  private static Store store() {
    ProblemBuilder shop = Problem.builder("shop");
    State stock = shop.continuousState("stock", 0, 4, 0);
    shop.stage(stage -> stage.outgoing(stock));
    shop.stage(stage -> stage.objective(Affine.of(stage.incoming(stock))));
    SolveOptions options =
        SolveOptions.builder()
            .settings(Settings.standard().with("stage.cut-megabytes", "0"))
            .build();
    return Decomposition.recall(new Run(shop.build(), options, Solvers.SIMPLEX), null);
  }
}
