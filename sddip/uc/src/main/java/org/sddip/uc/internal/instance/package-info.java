/** Internal: an instance as immutable data. Periods count from 0, and arrays are never changed. */
@NullMarked
package org.sddip.uc.internal.instance;

import org.jspecify.annotations.NullMarked;
