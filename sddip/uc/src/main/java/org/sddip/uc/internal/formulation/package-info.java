/**
 * Internal: the tight formulation. In comments u is a unit's status, v its output, y a start and z
 * a stop.
 */
@NullMarked
package org.sddip.uc.internal.formulation;

import org.jspecify.annotations.NullMarked;
