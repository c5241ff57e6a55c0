package org.sddip.internal.method;

import java.util.List;
import org.sddip.Result;
import org.sddip.internal.extensive.ExtensiveForm;
import org.sddip.internal.extensive.RollingHorizon;
import org.sddip.internal.extensive.TwoStage;
import org.sddip.internal.run.Run;

/** Runs the method that the options name. */
public final class Methods {
  private Methods() {}

  public static Result solve(Run run) {
    switch (run.options().method()) {
      case AUTO, SDDIP, EXTENSIVE -> ExtensiveForm.solve(run, List.of());
      case TWO_STAGE -> TwoStage.solve(run);
      case ROLLING_HORIZON -> RollingHorizon.solve(run);
    }
    return run.result();
  }
}
