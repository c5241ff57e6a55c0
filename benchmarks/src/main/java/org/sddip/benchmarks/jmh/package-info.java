/** Microbenchmarks of decomposition's hot paths. */
@NullMarked
package org.sddip.benchmarks.jmh;

import org.jspecify.annotations.NullMarked;
