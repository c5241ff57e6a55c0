package org.sddip.internal.task;

import java.io.Serializable;
import java.util.List;

/**
 * The tasks of one batch that one copy runs, in order.
 *
 * @param <R> their answer
 */
public record Bundle<R extends Serializable>(CopyId copy, List<? extends Task<? extends R>> tasks)
    implements Serializable {}
