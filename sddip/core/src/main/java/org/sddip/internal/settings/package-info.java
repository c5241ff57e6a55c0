/** Internal: the settings of the algorithm, in one record for each phase. */
@NullMarked
package org.sddip.internal.settings;

import org.jspecify.annotations.NullMarked;
