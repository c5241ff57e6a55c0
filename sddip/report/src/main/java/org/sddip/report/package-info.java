/** What the reports and the command line share. It is not part of the stable API. */
@NullMarked
package org.sddip.report;

import org.jspecify.annotations.NullMarked;
