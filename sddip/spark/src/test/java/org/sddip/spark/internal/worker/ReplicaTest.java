package org.sddip.spark.internal.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sddip.Method;
import org.sddip.Result;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.internal.method.Methods;
import org.sddip.internal.node.NodeSolver;
import org.sddip.internal.run.Run;
import org.sddip.internal.scaling.Scaling;
import org.sddip.internal.simplex.Solvers;
import org.sddip.internal.store.Setup;
import org.sddip.internal.store.Store;
import org.sddip.internal.store.Update;
import org.sddip.internal.task.Bundle;
import org.sddip.internal.task.Cores;
import org.sddip.internal.task.Executor;
import org.sddip.internal.task.Question;
import org.sddip.spark.Cases;
import org.sddip.spark.internal.wire.Pulse;
import org.sddip.spark.internal.wire.Report;
import org.sddip.spark.internal.wire.Share;
import org.sddip.spark.internal.wire.Source;
import org.sddip.spark.internal.wire.Wire;

/** An executor's side without Spark, under the repeats, losses and stragglers that Spark allows. */
@Timeout(300)
class ReplicaTest {
  private static final double FOREVER = Double.POSITIVE_INFINITY;
  private static final SolveOptions OPTIONS =
      SolveOptions.builder().method(Method.SDDIP).gap(1e-4).build();

  /** The driver's data, given out three updates at a time. */
  private static final class Driver implements Source {
    final Store store;
    final AtomicInteger sent = new AtomicInteger();
    volatile Pulse pulse = new Pulse(0, FOREVER);

    Driver(Store store) {
      this.store = store;
    }

    @Override
    public List<Update> updates(int from, int to) {
      List<Update> page = store.updatesSince(from).subList(0, Math.min(3, to - from));
      sent.addAndGet(page.size());
      return List.of(Wire.read(Wire.write(page.toArray(Update[]::new)), Update[].class));
    }

    @Override
    public Pulse pulse() {
      return pulse;
    }

    Replica replica() {
      return new Replica("0", Wire.read(Wire.write(store.setup), Setup.class), this);
    }

    Share share(long batch, List<Bundle> bundles) {
      return new Share(new Pulse(batch, FOREVER), store.version(), "0", bundles);
    }
  }

  /** Sends each bundle to a random replica, sometimes twice, and sometimes replaces one. */
  private static final class Unreliable implements Executor {
    private final SplittableRandom random = new SplittableRandom(7);
    private final Driver driver;
    private final Replica[] replicas;
    private long batch;

    Unreliable(Store store, Cores.Caller cores) {
      driver = new Driver(store);
      replicas = Stream.generate(driver::replica).limit(3).toArray(Replica[]::new);
    }

    @Override
    public List<Bundle.Reply> run(List<Bundle> bundles, DoubleSupplier secondsLeft) {
      batch++;
      if (random.nextInt(10) == 0) {
        replicas[0].close();
        replicas[0] = driver.replica();
      }
      return bundles.stream().map(bundle -> run(driver.share(batch, List.of(bundle)))).toList();
    }

    private Bundle.Reply run(Share share) {
      Report report;
      do {
        report = replicas[random.nextInt(replicas.length)].run(share);
        assertThat(report.failure()).isNull();
      } while (random.nextInt(3) == 0);
      return report.replies().get(0);
    }

    @Override
    public void close() {
      Stream.of(replicas).forEach(Replica::close);
    }
  }

  /** Runs until its clock shows no time, and answers with how many updates came meanwhile. */
  private record Straggler(Semaphore started, AtomicInteger sent) implements Question<Integer> {
    @Override
    public Integer ask(NodeSolver solver, double[] state) {
      int before = sent.get();
      started.release();
      while (solver.clock().getAsDouble() > 0) {
        LockSupport.parkNanos(1_000_000);
      }
      return sent.get() - before;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"small/small-2.json", "small/small-5.json", "small/small-11.json"})
  void repeatsAndLossesLeaveTheOptimum(String name) {
    Result result =
        Methods.solve(new Run(Cases.problem(name), OPTIONS, Solvers.SIMPLEX), Unreliable::new);

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    Cases.assertEnclosesOptimum(name, result.bounds());
  }

  @Test
  void aLaterBatchStopsAStragglerBeforeItChangesTheKnowledge() {
    Driver driver = driver();
    try (Replica replica = driver.replica()) {
      Share early = stragglerShare(driver);
      CompletableFuture<Report> zombie = start(replica, early);

      driver.store.apply(new Update.Bound(0, 1));
      replica.run(driver.share(2, List.of()));
      replica.run(driver.share(3, List.of()));

      assertThat(zombie.join().replies().get(0).answers()).containsExactly(0);
      assertThat(driver.sent).hasValue(1);
      assertThatThrownBy(() -> replica.run(early)).hasMessageContaining("is over");
    }
  }

  @Test
  void theDriversClockReachesARunningTask() {
    Driver driver = driver();
    try (Replica replica = driver.replica()) {
      CompletableFuture<Report> running = start(replica, stragglerShare(driver));

      driver.pulse = new Pulse(1, 0);

      assertThat(replica.listen()).isTrue();
      assertThat(running.join().replies()).hasSize(1);
      driver.pulse = Pulse.OVER;
      assertThat(replica.listen()).isFalse();
    }
  }

  private static Driver driver() {
    return new Driver(
        new Store(
            new Setup(Scaling.of(Cases.problem("small/small-2.json")), OPTIONS, Solvers.SIMPLEX)));
  }

  private static Share stragglerShare(Driver driver) {
    Bundle.Task task =
        new Bundle.Task(0, new double[0], new Straggler(new Semaphore(0), driver.sent));
    return driver.share(1, List.of(new Bundle("test", new Bundle.Copy(0, 1, 0), List.of(task))));
  }

  private static CompletableFuture<Report> start(Replica replica, Share share) {
    CompletableFuture<Report> report = CompletableFuture.supplyAsync(() -> replica.run(share));
    ((Straggler) share.bundles().get(0).tasks().get(0).question())
        .started()
        .acquireUninterruptibly();
    return report;
  }
}
