package org.sddip.internal.settings;

import java.io.Serializable;

/** The passes through the linear relaxation. */
public record RelaxedSettings(
    @Setting(
            value = "run SDDP on the linear relaxation, first and between integer iterations",
            standard = "on",
            classic = "off")
        boolean passes,
    @Setting(value = "paths in one iteration", standard = "4", least = 1) int paths,
    @Setting(
            value = "paths that are under way at once, some stages apart",
            standard = "6",
            least = 1,
            most = 10000)
        int underWay,
    @Setting(
            value = "how far a trial state is drawn to the mean of the recent ones",
            standard = "0.5",
            most = 0.99)
        double damping,
    @Setting(value = "iterations over which their gain is judged", standard = "4", least = 1)
        int window,
    @Setting(
            value = "share of the gap that a window must close to put off the first sweep",
            standard = "0.08",
            most = 1)
        double gain,
    @Setting(
            value =
                "first half-width of the trust region of two stages, relative to the largest state",
            standard = "0.1",
            least = 1e-6)
        double radius)
    implements Serializable {}
