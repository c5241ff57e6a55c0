package org.sddip.sof.internal.read;

/**
 * A formula that must lie in a domain.
 *
 * @param orZero whether zero is allowed besides, as for a semicontinuous variable
 */
record Constraint(Formula formula, Domain domain, boolean orZero) {}
