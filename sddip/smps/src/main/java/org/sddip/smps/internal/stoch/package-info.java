/** The stoch file: what is random, and the graph of outcomes that follows from it. */
@NullMarked
package org.sddip.smps.internal.stoch;

import org.jspecify.annotations.NullMarked;
