/**
 * The strategies that a plug-in can supply. Each is found by {@link java.util.ServiceLoader} under
 * its interface, and selected by its name.
 */
@NullMarked
package org.sddip.spi;

import org.jspecify.annotations.NullMarked;
