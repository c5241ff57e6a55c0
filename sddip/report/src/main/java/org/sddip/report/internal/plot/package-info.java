/** Stand-alone pictures. Internal: not part of the stable API. */
@NullMarked
package org.sddip.report.internal.plot;

import org.jspecify.annotations.NullMarked;
