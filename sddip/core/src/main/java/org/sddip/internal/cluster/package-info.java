/** Internal: how the command line finds the optional module that solves on a cluster. */
@NullMarked
package org.sddip.internal.cluster;

import org.jspecify.annotations.NullMarked;
