/** The command line: one class for each command. Only {@link org.sddip.cli.Main} is stable. */
@NullMarked
package org.sddip.cli;

import org.jspecify.annotations.NullMarked;
