package org.sddip.spark.internal.worker;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.sddip.InputException;
import org.sddip.internal.store.Setup;
import org.sddip.spark.internal.wire.Failure;
import org.sddip.spark.internal.wire.Report;
import org.sddip.spark.internal.wire.Share;
import org.sddip.spark.internal.wire.Wire;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** The Spark task: from the bytes of a {@link Share} to the bytes of its {@link Report}. */
public final class RunShare extends AbstractFunction1<Iterator<byte[]>, byte[]>
    implements Serializable {
  private static final long serialVersionUID = 1;

  private final long solve;
  private final Broadcast<byte[]> setup;

  /** An executor fetches the setup only when it has no replica. */
  public RunShare(long solve, Broadcast<byte[]> setup) {
    this.solve = solve;
    this.setup = setup;
  }

  @Override
  public byte[] apply(Iterator<byte[]> partition) {
    // A task's loader knows the plug-in jars.
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try {
      Share share = Wire.read(partition.next(), Share.class, loader);
      Replica replica =
          Replicas.current().of(solve, () -> Wire.read(setup.value(), Setup.class, loader));
      return Wire.write(replica.run(share));
    } catch (InputException e) {
      return Wire.write(new Report("", List.of(), Failure.of(e)));
    }
  }
}
