package org.sddip.model;

import java.io.Serializable;

/**
 * A quantity that one stage hands to the next.
 *
 * @param index its position in every state vector
 * @param name unique in the problem
 * @param lower the least value it can take
 * @param upper the largest value it can take
 * @param integer whether it takes whole values only
 * @param initial its value before the first stage
 */
public record State(
    int index, String name, double lower, double upper, boolean integer, double initial)
    implements Serializable {}
