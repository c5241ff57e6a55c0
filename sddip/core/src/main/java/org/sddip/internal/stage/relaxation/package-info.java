/** Internal: a node's linear relaxation, with the cuts and inequalities that matter at present. */
@NullMarked
package org.sddip.internal.stage.relaxation;

import org.jspecify.annotations.NullMarked;
