package org.sddip;

/**
 * One line of the cut trace.
 *
 * @param family the family that made the cut
 * @param node the name of the node whose value it bounds
 * @param iteration when it was made
 * @param seconds since the solve began
 * @param solves subproblem solves spent on it
 * @param lift how far it raised the approximation at its trial state
 * @param active whether it was in the subproblems when the solve ended
 */
public record CutRecord(
    String family,
    String node,
    int iteration,
    double seconds,
    int solves,
    double lift,
    boolean active) {}
