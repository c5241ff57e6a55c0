/** Internal: reading and writing files the same way everywhere. */
@NullMarked
package org.sddip.internal.io;

import org.jspecify.annotations.NullMarked;
