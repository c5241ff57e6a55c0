/** Internal: cut families from the literature, which use nothing that a plug-in could not. */
@NullMarked
package org.sddip.internal.literature;

import org.jspecify.annotations.NullMarked;
