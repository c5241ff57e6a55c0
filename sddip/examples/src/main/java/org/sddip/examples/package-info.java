/** Worked examples, meant to be copied. They are not part of the API. */
@NullMarked
package org.sddip.examples;

import org.jspecify.annotations.NullMarked;
