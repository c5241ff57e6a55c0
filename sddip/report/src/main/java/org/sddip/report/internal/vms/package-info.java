/** The reports on the value of the multistage solution. Internal: not part of the stable API. */
@NullMarked
package org.sddip.report.internal.vms;

import org.jspecify.annotations.NullMarked;
