/** Internal: runs the engine's batches of tasks on Apache Spark. */
@NullMarked
package org.sddip.spark.internal;

import org.jspecify.annotations.NullMarked;
