/** What several reports share. Internal: not part of the stable API. */
@NullMarked
package org.sddip.report.internal;

import org.jspecify.annotations.NullMarked;
