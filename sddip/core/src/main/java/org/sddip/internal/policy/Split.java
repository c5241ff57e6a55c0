package org.sddip.internal.policy;

import java.io.Serializable;

/**
 * An added binary state that tells on which side of a threshold a state lies as it enters a stage.
 * Split j has index {@code states + j} in cuts.
 *
 * @param stage the stage that reads it
 * @param state the state that it divides
 * @param threshold the state is at most this on side 0; on side 1 it is at least this, or at least
 *     one more for an integer state
 */
public record Split(int stage, int state, double threshold) implements Serializable {}
