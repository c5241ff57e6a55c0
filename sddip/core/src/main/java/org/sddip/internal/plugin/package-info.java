/** Internal: finds strategies by name, built in or from a plug-in jar. */
@NullMarked
package org.sddip.internal.plugin;

import org.jspecify.annotations.NullMarked;
