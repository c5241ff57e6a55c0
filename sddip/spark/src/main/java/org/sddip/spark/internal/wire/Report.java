package org.sddip.spark.internal.wire;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.task.Bundle;

/**
 * What came of a share.
 *
 * @param executor where it ran
 * @param replies one for each bundle, unless it failed
 */
public record Report(String executor, List<Bundle.Reply> replies, @Nullable Failure failure)
    implements Serializable {}
