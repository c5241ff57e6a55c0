package org.sddip.internal.store;

import java.io.Serializable;

/**
 * An added binary state that says whether an integer variable of a node, or a continuous state that
 * it reads, is at least a threshold. The node's predecessors choose it freely, so the optimum is
 * unchanged, and cuts may differ on its two sides. Split j has index {@code states + j} in cuts.
 *
 * @param node the node that reads it
 * @param variable the index of one of the node's variables; or their number plus j for the node's
 *     own choice of split j
 * @param threshold a whole number for an integer variable; a continuous state at it counts on
 *     either side
 */
public record Split(int node, int variable, double threshold) implements Serializable {}
