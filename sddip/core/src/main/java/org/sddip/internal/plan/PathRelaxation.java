package org.sddip.internal.plan;

import java.io.Serializable;
import java.util.List;

/**
 * The solved relaxation of one scenario. Each list has an entry for each stage, or none if it
 * failed.
 *
 * @param states the state that the stage starts from
 * @param slopes what each unit of that state adds to the cost from there on
 * @param hereAndNow the stage's here-and-now decisions
 */
public record PathRelaxation(
    List<double[]> states, List<double[]> slopes, List<double[]> hereAndNow)
    implements Serializable {}
