package org.sddip.spi;

/**
 * A solution of a subproblem, seen from outside. No valid cut lies above it.
 *
 * @param state the incoming state that it starts from; shared, and not to be changed
 * @param value its cost plus the approximate cost-to-go
 */
public record Point(double[] state, double value) {}
