package org.sddip;

/**
 * A policy's expected objective, as a sample of scenarios gives it. It proves nothing.
 *
 * @param mean the estimate, whatever the risk measure
 * @param standardError that of the mean
 * @param samples the number of scenarios
 */
public record Estimate(double mean, double standardError, int samples) {}
