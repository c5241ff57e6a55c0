/** Internal: the executors' side, which keeps a copy of the knowledge and warm lanes. */
@NullMarked
package org.sddip.spark.internal.worker;

import org.jspecify.annotations.NullMarked;
