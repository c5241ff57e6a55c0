/** Internal: reads hourly series from CSV files as grid operators export them. */
@NullMarked
package org.sddip.uc.internal.series;

import org.jspecify.annotations.NullMarked;
