package org.sddip;

/**
 * Where a solve stands.
 *
 * @param phase a word or two on what it is doing
 * @param iteration iterations finished
 * @param bounds proved bounds on the objective as given
 * @param seconds since the solve began
 */
public record Progress(String phase, int iteration, Bounds bounds, double seconds) {}
