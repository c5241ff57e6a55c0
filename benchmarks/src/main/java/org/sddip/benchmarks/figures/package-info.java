/** Measures every figure in the docs, by running the program as its users do. */
@NullMarked
package org.sddip.benchmarks.figures;

import org.jspecify.annotations.NullMarked;
