/** A policy put to use: its decisions, and the value function of its cuts. */
@NullMarked
package org.sddip.internal.simulation;

import org.jspecify.annotations.NullMarked;
