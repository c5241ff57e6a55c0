/** Internal: what every method shares while it runs. */
@NullMarked
package org.sddip.internal.run;

import org.jspecify.annotations.NullMarked;
