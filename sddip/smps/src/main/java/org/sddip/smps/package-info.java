/** SMPS, the format of the public test sets of stochastic programming. */
@NullMarked
package org.sddip.smps;

import org.jspecify.annotations.NullMarked;
