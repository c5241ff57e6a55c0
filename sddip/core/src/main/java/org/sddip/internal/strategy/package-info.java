/** Internal: the built-in samplers, cut selectors and stopping rules. */
@NullMarked
package org.sddip.internal.strategy;

import org.jspecify.annotations.NullMarked;
