/** The value of the multistage solution over a grid of uncertainty, risk aversion and horizon. */
@NullMarked
package org.sddip.uc.study;

import org.jspecify.annotations.NullMarked;
