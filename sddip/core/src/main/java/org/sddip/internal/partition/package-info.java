/**
 * Internal: blocks found in a problem, and plans that each keeps to its share of what they share.
 */
@NullMarked
package org.sddip.internal.partition;

import org.jspecify.annotations.NullMarked;
