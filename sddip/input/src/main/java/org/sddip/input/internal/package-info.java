/** Internal: reading files the same way everywhere. */
@NullMarked
package org.sddip.input.internal;

import org.jspecify.annotations.NullMarked;
