package org.sddip.spi;

/**
 * A numeric setting of a strategy.
 *
 * @param name as written in {@code strategy:name=value}
 * @param value its current value
 * @param lower the least value allowed
 * @param upper the largest value allowed
 * @param description one line on what it does
 */
public record Parameter(
    String name, double value, double lower, double upper, String description) {}
