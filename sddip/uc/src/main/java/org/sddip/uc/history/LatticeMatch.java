package org.sddip.uc.history;

import java.util.List;

/**
 * How well a lattice matches the errors that it was fitted to, over its random stages.
 *
 * @param outcomes of each stage; fewer than asked where days are equal
 * @param data the statistics of the days fitted
 * @param lattice the same of the lattice
 */
public record LatticeMatch(
    int daysFitted, int daysHeldOut, List<Integer> outcomes, Moments data, Moments lattice) {}
