package org.sddip.spark.internal.wire;

import java.io.Serializable;
import java.util.List;
import org.sddip.internal.task.Bundle;

/**
 * The part of a batch that is one Spark task.
 *
 * @param pulse the batch, and its time when it was sent
 * @param version the approximation that the bundles must see
 * @param home the executor that keeps these copies
 */
public record Share(Pulse pulse, int version, String home, List<Bundle> bundles)
    implements Serializable {}
