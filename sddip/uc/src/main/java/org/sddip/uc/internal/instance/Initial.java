package org.sddip.uc.internal.instance;

/**
 * A unit's state before the first period.
 *
 * @param hours how long it has been on, or off
 */
public record Initial(boolean on, int hours, double output) {}
