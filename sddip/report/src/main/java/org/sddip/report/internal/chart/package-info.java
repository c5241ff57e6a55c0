/** Charts as data, for a page or a picture to draw. Internal: not part of the stable API. */
@NullMarked
package org.sddip.report.internal.chart;

import org.jspecify.annotations.NullMarked;
