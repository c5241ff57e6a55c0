package org.sddip.uc;

/**
 * What a plan does at one bus in one period, in MW.
 *
 * @param load the load under the outcome, whether it is served or not
 * @param flexibleLoad the flexible load that is served
 * @param renewableOutput what the renewables there give
 * @param shedding the load that is not served
 * @param surplus the power that is dumped
 * @param injection what the bus gives to its lines, less what it takes from them
 */
public record BusDispatch(
    double load,
    double flexibleLoad,
    double renewableOutput,
    double shedding,
    double surplus,
    double injection) {}
