package org.sddip.internal.task;

import java.io.Serializable;
import java.util.List;
import org.sddip.internal.stage.SideResults;

/**
 * A bundle's answers, in the order of its tasks.
 *
 * @param seconds the time that the bundle took
 * @param <R> an answer
 */
public record Reply<R extends Serializable>(List<R> answers, SideResults findings, double seconds)
    implements Serializable {}
