/** The three files as sections of lines, and how they are told apart. */
@NullMarked
package org.sddip.smps.internal.text;

import org.jspecify.annotations.NullMarked;
