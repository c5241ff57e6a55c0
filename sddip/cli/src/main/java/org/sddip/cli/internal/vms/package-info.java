/** Internal: what {@code vms} and {@code study} print. */
@NullMarked
package org.sddip.cli.internal.vms;

import org.jspecify.annotations.NullMarked;
