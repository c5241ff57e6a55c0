package org.sddip.internal.settings;

import java.io.Serializable;

/** The backward pass through the integer problems. */
public record BackwardSettings(
    @Setting(
            value = "cut only at the trial states with the largest weighted gaps",
            standard = "on",
            classic = "off")
        boolean filter,
    @Setting(
            value = "add binary states where no cut can close a gap",
            standard = "on",
            classic = "off")
        boolean refine,
    @Setting(
            value = "share work among the passes by what each has gained",
            standard = "on",
            classic = "off")
        boolean budget)
    implements Serializable {}
