/**
 * A simplex method for linear programs that are solved again and again after small edits. Its
 * bounds are recomputed from the duals, and so do not rest on its tolerances.
 */
@NullMarked
package org.sddip.internal.simplex;

import org.jspecify.annotations.NullMarked;
