/** What a solve has learned: cuts, inequalities, added states and valued points. */
@NullMarked
package org.sddip.internal.store;

import org.jspecify.annotations.NullMarked;
