/** From CSV files of past load or wind to a fleet with uncertainty, and to days to test it on. */
@NullMarked
package org.sddip.uc.history;

import org.jspecify.annotations.NullMarked;
