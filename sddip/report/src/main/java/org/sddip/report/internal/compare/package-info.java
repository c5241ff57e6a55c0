/** The report and plot that compare runs. Internal: not part of the stable API. */
@NullMarked
package org.sddip.report.internal.compare;

import org.jspecify.annotations.NullMarked;
