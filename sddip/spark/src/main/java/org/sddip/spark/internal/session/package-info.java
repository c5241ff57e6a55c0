/** Internal: configures, starts and stops the Spark application. */
@NullMarked
package org.sddip.spark.internal.session;

import org.jspecify.annotations.NullMarked;
