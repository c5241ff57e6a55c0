package org.sddip.spark.internal.session;

import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.sddip.spark.internal.driver.Desk;
import org.sddip.spark.internal.worker.Replicas;

/** Spark starts this in the driver and in every executor, and carries messages between them. */
public final class SddipPlugin implements SparkPlugin {
  @Override
  public DriverPlugin driverPlugin() {
    return new Desk();
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new Replicas();
  }
}
