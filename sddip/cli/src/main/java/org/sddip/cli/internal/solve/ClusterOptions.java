package org.sddip.cli.internal.solve;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.sddip.Cluster;
import org.sddip.InputException;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.cli.internal.Invocation;
import org.sddip.cli.internal.OutputFiles;
import org.sddip.model.Problem;
import picocli.CommandLine.Option;

/** The mixin that moves a solve's tasks to Spark. Without {@code --spark}, none of it is loaded. */
public final class ClusterOptions {
  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description =
          "Run the subproblems on Apache Spark: local[THREADS],"
              + " local-cluster[EXECUTORS,CORES,MEGABYTES] or spark://HOST:PORT.")
  private @Nullable String master;

  @Option(
      names = "--spark-conf",
      paramLabel = "KEY=VALUE",
      description = "Set one of Spark's properties. May be repeated.")
  private Map<String, String> properties = new LinkedHashMap<>();

  @Option(
      names = "--spark-times",
      paramLabel = "OUT.csv",
      description = "Write where each task ran, its time, and its batch's overhead.")
  private @Nullable Path times;

  /** Refuses options that would do nothing. */
  public void check(OutputFiles files, boolean decomposes) {
    if (master == null && (times != null || !properties.isEmpty())) {
      throw new InputException("--spark-conf and --spark-times need --spark MASTER. Add it.");
    }
    if (master != null && !decomposes) {
      throw new InputException(
          "This method has no subproblems for Spark to run. Use --method sddip or auto.");
    }
    files.output("--spark-times", times);
  }

  /** Returns what solves: the cluster if one was named, and otherwise this process. */
  public BiFunction<Problem, SolveOptions, Result> solver(Invocation invocation) {
    if (master == null) {
      return Sddip::solve;
    }
    Cluster cluster =
        ServiceLoader.load(Cluster.class)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "This jar was built without Spark. Run bin/sddip in a checkout, or sddip-spark.jar with spark-submit."));
    Cluster.Settings settings =
        new Cluster.Settings(master, properties, invocation.plugins(), times, invocation.debug());
    return (problem, options) -> cluster.solve(problem, options, settings);
  }
}
