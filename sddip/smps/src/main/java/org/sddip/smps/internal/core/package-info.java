/** The core and time files: one deterministic program, cut into periods. */
@NullMarked
package org.sddip.smps.internal.core;

import org.jspecify.annotations.NullMarked;
