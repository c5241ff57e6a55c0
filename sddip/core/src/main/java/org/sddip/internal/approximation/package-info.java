/** Internal: what a solve has learned of the cost-to-go: cuts, inequalities and added states. */
@NullMarked
package org.sddip.internal.approximation;

import org.jspecify.annotations.NullMarked;
