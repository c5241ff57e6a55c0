package org.sddip.internal.blocks;

import java.io.Serializable;
import org.sddip.model.SparseVector;
import org.sddip.spi.Cut;

/**
 * A function that lies below a block's value, with the states in the solver's units.
 *
 * @param state the mean state on arrival
 */
record Minorant(Cut cut, SparseVector state) implements Serializable {}
