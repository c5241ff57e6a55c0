package org.sddip.spark.internal;

import java.nio.file.Path;
import org.sddip.Cluster;
import org.sddip.Result;
import org.sddip.Settings;
import org.sddip.SolveOptions;
import org.sddip.internal.method.Methods;
import org.sddip.internal.run.Run;
import org.sddip.internal.simplex.Solvers;
import org.sddip.model.Problem;
import org.sddip.spark.internal.driver.SparkExecutor;
import org.sddip.spark.internal.driver.Times;
import org.sddip.spark.internal.session.Session;

/** Solves with Spark's executors in place of threads. */
public final class SparkCluster implements Cluster {
  @Override
  public Result solve(Problem problem, SolveOptions options, Settings settings) {
    Run run = new Run(problem, options, Solvers.of(options));
    Path timesFile = settings.times();
    Times times = new Times(run::seconds, timesFile != null);
    Result result;
    try (Session session = Session.start(settings)) {
      session.awaitExecutors(run);
      result =
          Methods.solve(
              run,
              (store, cores) -> new SparkExecutor(store, cores, run, session.connection(), times));
    }
    if (timesFile != null) {
      times.write(timesFile);
    }
    return result;
  }
}
