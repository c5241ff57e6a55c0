package org.sddip.internal.task;

import java.util.List;
import java.io.Serializable;
/**
 * The tasks of one batch that one lane runs, in order.
 *
 * @param <R> their answer
 */
public record Bundle<R extends Serializable>(LaneId lane, List<? extends Task<? extends R>> tasks)
    implements Serializable {}
