/**
 * Internal: what every pass works with: the dispatch of tasks, the log of cuts, and when to stop.
 */
@NullMarked
package org.sddip.internal.engine.context;

import org.jspecify.annotations.NullMarked;
