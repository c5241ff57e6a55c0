/** A fleet run by its policy: today's decision, and what whole days cost. */
@NullMarked
package org.sddip.uc.operation;

import org.jspecify.annotations.NullMarked;
