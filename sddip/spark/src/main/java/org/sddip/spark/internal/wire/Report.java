package org.sddip.spark.internal.wire;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What came of a share.
 *
 * @param executor where it ran
 * @param replies one for each bundle, unless it failed
 * @param <R> a task's answer
 */
public record Report<R extends Serializable>(
    String executor, List<Reply<R>> replies, @Nullable Failure failure) implements Serializable {}
