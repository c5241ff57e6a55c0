package org.sddip.spark.internal.session;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.sddip.Cluster;
import org.sddip.InputException;

/** Spark's properties for a solve: our defaults, under whatever the user has set. */
final class Configuration {
  static final String LOG_FILE_PROPERTY = "log4j2.configurationFile";
  static final String LOG_FILE = "classpath:org/sddip/spark/internal/session/log4j2.properties";

  private static final String LOOPBACK = "127.0.0.1";

  /** For many thousands of short jobs. */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "spark.app.name", "sddip",
          "spark.ui.enabled", "false",
          "spark.ui.showConsoleProgress", "false",
          "spark.ui.retainedJobs", "50",
          "spark.ui.retainedStages", "50",
          // An executor takes its own tasks first, and then others' without waiting.
          "spark.locality.wait", "0",
          // Each job is a tiny broadcast, for which a whole block is allocated.
          "spark.broadcast.blockSize", "256k",
          "spark.broadcast.compress", "false",
          "spark.task.maxDirectResultSize", "64m");

  private Configuration() {}

  /** Returns the user's properties: spark-submit's or the JVM's, and then the command line's. */
  static Map<String, String> given(Cluster.Settings settings) {
    Map<String, String> given = new TreeMap<>();
    System.getProperties().stringPropertyNames().stream()
        .filter(key -> key.startsWith("spark."))
        .forEach(key -> given.put(key, System.getProperty(key)));
    for (String key : settings.properties().keySet()) {
      if (!key.startsWith("spark.")) {
        throw new InputException(
            "--spark-conf '" + key + "' is not one of Spark's properties, which start with spark.");
      }
    }
    given.putAll(settings.properties());
    return given;
  }

  static boolean isSubmitted(Map<String, String> given) {
    return given.containsKey("spark.submit.deployMode");
  }

  static SparkConf of(Master master, Map<String, String> given, List<Path> plugins) {
    SparkConf conf = new SparkConf(false);
    given.forEach(conf::set);
    conf.setMaster(master.url());
    DEFAULTS.forEach(conf::setIfMissing);
    append(conf, "spark.plugins", ",", SddipPlugin.class.getName());
    plugins.forEach(plugin -> ship(conf, master, plugin));
    if (master.isLoopback()) {
      conf.setIfMissing("spark.driver.host", LOOPBACK);
    }
    if (master.kind() == Master.Kind.LOCAL_CLUSTER) {
      addLocalCluster(conf, master);
    }
    if (master.kind() != Master.Kind.THREADS && !isSubmitted(given)) {
      ship(conf, master, ownJar());
    }
    return conf;
  }

  private static void addLocalCluster(SparkConf conf, Master master) {
    // Only the environment can tell the master and the workers these.
    if (System.getenv("SPARK_HOME") == null || System.getenv("SPARK_LOCAL_IP") == null) {
      throw new InputException(
          "A local cluster needs SPARK_HOME, and SPARK_LOCAL_IP=127.0.0.1. Set them, or run bin/sddip.");
    }
    conf.setIfMissing("spark.executor.memory", master.megabytes() + "m")
        .setIfMissing("spark.executorEnv.SPARK_SCALA_VERSION", "2.13")
        .setIfMissing("spark.master.rest.enabled", "false")
        // A pause of one executor holds up its whole batch, and a heap that starts small has many.
        .setIfMissing(
            "spark.executor.extraJavaOptions",
            compilerOptions()
                + " -XX:InitialRAMPercentage=10 -XX:+UseG1GC -XX:MaxGCPauseMillis=30"
                + " -XX:-UsePerfData -D"
                + LOG_FILE_PROPERTY
                + "="
                + LOG_FILE)
        // Names the executors' folder, which must differ between runs that start together.
        .set("spark.deploy.appIdPattern", "app-%s-%04d-" + ProcessHandle.current().pid());
    if (!conf.getBoolean("spark.ui.enabled", false)) {
      conf.setIfMissing("spark.ui.filters", NoPages.class.getName());
    }
  }

  /** Each executor compiles the solver for itself, so it is as sparing in that as this JVM. */
  private static String compilerOptions() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("-XX:(\\w*Inline\\w*|Tier4\\w+|LoopOptsCount)=\\d+"))
        .collect(Collectors.joining(" "));
  }

  private static void ship(SparkConf conf, Master master, Path code) {
    if (master.kind() == Master.Kind.LOCAL_CLUSTER) {
      append(conf, "spark.executor.extraClassPath", File.pathSeparator, code.toAbsolutePath());
    } else if (Files.isDirectory(code)) {
      throw new InputException(
          code + ": is a folder, and Spark sends only jars to its executors. Pack it as a jar.");
    } else {
      append(conf, "spark.jars", ",", code.toUri());
    }
  }

  private static void append(SparkConf conf, String key, String separator, Object item) {
    String old = conf.get(key, "");
    conf.set(key, old.isEmpty() ? item.toString() : old + separator + item);
  }

  private static Path ownJar() {
    try {
      return Path.of(
          Configuration.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("sddip-spark.jar could not be located.", e);
    }
  }
}
