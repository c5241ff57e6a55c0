package org.sddip.internal.plan;

import java.io.Serializable;
import org.sddip.model.SparseVector;

/**
 * A linear form in the states, whose first coefficient is 1.
 *
 * @param id its number among the forms of one {@link Linkage}
 * @param size 1, or less where a state is kept smaller by its bounds
 */
public record StateForm(int id, SparseVector terms, double size) implements Serializable {}
