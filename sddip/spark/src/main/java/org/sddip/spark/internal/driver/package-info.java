/** Internal: the driver's side, which decides where each batch runs and gathers its replies. */
@NullMarked
package org.sddip.spark.internal.driver;

import org.jspecify.annotations.NullMarked;
