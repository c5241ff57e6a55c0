/**
 * The outcomes of a stage in one warm program, under the outer approximation of their future and
 * under the inner one.
 */
@NullMarked
package org.sddip.internal.stage.shared;

import org.jspecify.annotations.NullMarked;
