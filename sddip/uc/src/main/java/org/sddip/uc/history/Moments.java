package org.sddip.uc.history;

/**
 * The statistics by which a lattice is compared with its data.
 *
 * @param mean in MW
 * @param deviation the standard deviation, in MW
 * @param autocorrelation between each hour and the next; NaN where there is none
 */
public record Moments(double mean, double deviation, double autocorrelation) {}
