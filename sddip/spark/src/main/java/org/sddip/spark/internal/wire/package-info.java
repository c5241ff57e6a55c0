/** Internal: what passes between the driver and the executors. */
@NullMarked
package org.sddip.spark.internal.wire;

import org.jspecify.annotations.NullMarked;
