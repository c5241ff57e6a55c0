/** The report on one solve. Internal: not part of the stable API. */
@NullMarked
package org.sddip.report.internal.solve;

import org.jspecify.annotations.NullMarked;
