/** Joins the three files into a problem. */
@NullMarked
package org.sddip.smps.internal.read;

import org.jspecify.annotations.NullMarked;
