/** Simulating a policy for any problem, and recording its variables. */
@NullMarked
package org.sddip.cli.internal.simulate;

import org.jspecify.annotations.NullMarked;
