/** Internal: turns a history of errors, or a table of scenarios, into an instance's stages. */
@NullMarked
package org.sddip.uc.internal.fit;

import org.jspecify.annotations.NullMarked;
