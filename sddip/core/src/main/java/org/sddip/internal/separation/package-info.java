/** Internal: valid inequalities, which strengthen a stage's LP for every incoming state. */
@NullMarked
package org.sddip.internal.separation;

import org.jspecify.annotations.NullMarked;
