package org.sddip.internal.settings;

import java.io.Serializable;

/** What comes before the first iteration. */
public record StartSettings(
    @Setting(
            value = "find a first plan from one program on the graph's nodes",
            standard = "on",
            classic = "off")
        boolean plan,
    @Setting(
            value = "outcomes of a stage that settle what that plan's nodes share",
            standard = "12",
            least = 2)
        int outcomes,
    @Setting(
            value = "make first cuts from the prices of the mean and the dearest scenario",
            standard = "on",
            classic = "off")
        boolean cuts)
    implements Serializable {}
