/** Internal: the options, inputs and outputs that commands share. */
@NullMarked
package org.sddip.cli.internal;

import org.jspecify.annotations.NullMarked;
