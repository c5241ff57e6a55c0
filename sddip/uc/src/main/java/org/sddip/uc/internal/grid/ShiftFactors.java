package org.sddip.uc.internal.grid;

import org.sddip.model.SparseVector;

/**
 * A flow as a function of the net injections.
 *
 * @param byBus what a MW at each bus adds
 * @param constant what the phase shifters add
 */
public record ShiftFactors(SparseVector byBus, double constant) {}
