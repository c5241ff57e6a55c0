package org.sddip.internal.settings;

import java.io.Serializable;

/** When a solve gives up. */
public record StopSettings(
    @Setting(
            value = "least iterations over which the bounds must move; 0 for no such rule",
            standard = "50",
            classic = "0")
        int stallIterations,
    @Setting(value = "share of the gap by which they must move", standard = "0.01", most = 1)
        double stallShare)
    implements Serializable {}
