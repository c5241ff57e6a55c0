/** Internal: the value of the multistage solution over a grid of instances. */
@NullMarked
package org.sddip.uc.internal.study;

import org.jspecify.annotations.NullMarked;
