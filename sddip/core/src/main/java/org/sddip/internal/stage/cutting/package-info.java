/** Internal: making cuts at a trial state. */
@NullMarked
package org.sddip.internal.stage.cutting;

import org.jspecify.annotations.NullMarked;
