/** The self-contained HTML page of every report. Internal: not part of the stable API. */
@NullMarked
package org.sddip.report.internal.page;

import org.jspecify.annotations.NullMarked;
