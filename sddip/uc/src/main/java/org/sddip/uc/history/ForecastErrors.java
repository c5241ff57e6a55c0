package org.sddip.uc.history;

import java.time.LocalDateTime;

/**
 * A history's actual values less its forecasts, as read.
 *
 * @param forecast in words, where the forecasts come from
 * @param actual the same for the actual values
 * @param hours the number of hours that have both
 */
public record ForecastErrors(
    Quantity quantity,
    String forecast,
    String actual,
    int hours,
    LocalDateTime firstHour,
    LocalDateTime lastHour,
    Moments moments) {}
