package org.sddip.internal.settings;

import java.io.Serializable;

/** How the policy is valued. */
public record BoundSettings(
    @Setting(value = "value an exact plan", standard = "on") boolean plan,
    @Setting(
            value = "paths of the statistical bound, where there is no better one; 0 for none",
            standard = "100")
        int paths,
    @Setting(
            value =
                "nodes of the tree for each of the graph, from which continuous states get an inner approximation; 0 for never",
            standard = "30",
            classic = "0")
        int innerFrom,
    @Setting(
            value = "factor by which the paths grow between two inner bounds",
            standard = "1.3",
            least = 1,
            most = 100)
        double growth,
    @Setting(
            value =
                "relative rise of the lower bound, over the later half of the paths, above which few of their states are valued",
            standard = "0.01")
        double rise,
    @Setting(
            value = "outcomes among which a path goes on where the gap is large",
            standard = "4",
            least = 1,
            most = 1000)
        int candidates,
    @Setting(
            value = "old points that an inner bound values again, for each new one",
            standard = "1",
            most = 1000)
        double revalued)
    implements Serializable {}
