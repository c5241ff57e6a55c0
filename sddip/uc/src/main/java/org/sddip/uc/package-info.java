/** Unit commitment: reads an instance, states it as a problem, and reads plans as schedules. */
@NullMarked
package org.sddip.uc;

import org.jspecify.annotations.NullMarked;
