/** Internal: the options and output of the commands that read histories and run policies. */
@NullMarked
package org.sddip.cli.internal.history;

import org.jspecify.annotations.NullMarked;
