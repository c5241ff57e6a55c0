/**
 * Seeded instances of the problems on which papers measure their cuts. Start at {@link
 * org.sddip.problems.ProblemFamily}.
 */
@NullMarked
package org.sddip.problems;

import org.jspecify.annotations.NullMarked;
