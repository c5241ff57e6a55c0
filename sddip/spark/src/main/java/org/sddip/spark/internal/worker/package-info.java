/** Internal: the executors' side, which keeps a copy of the approximation and warm copies. */
@NullMarked
package org.sddip.spark.internal.worker;

import org.jspecify.annotations.NullMarked;
