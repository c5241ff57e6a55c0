package org.sddip.uc.internal.formulation;

/**
 * What a solution does at each bus in one period, in MW.
 *
 * @param flexible the flexible load that is served
 * @param injection all that the bus gives to the lines, less what it takes from them
 * @param links the flow of each DC link
 */
public record BusPowers(
    double[] load,
    double[] renewable,
    double[] flexible,
    double[] shed,
    double[] surplus,
    double[] injection,
    double[] links) {}
