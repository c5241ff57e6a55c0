package org.sddip.internal.settings;

import java.io.Serializable;

/** How the policy is valued. */
public record BoundSettings(
    @Setting(value = "value an exact plan", standard = "on") boolean plan,
    @Setting(
            value = "paths of the statistical bound, where there is no better one; 0 for none",
            standard = "100")
        int paths)
    implements Serializable {}
