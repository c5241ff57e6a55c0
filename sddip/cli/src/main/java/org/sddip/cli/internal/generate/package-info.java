/** The parts of {@code sddip generate}. */
@NullMarked
package org.sddip.cli.internal.generate;

import org.jspecify.annotations.NullMarked;
