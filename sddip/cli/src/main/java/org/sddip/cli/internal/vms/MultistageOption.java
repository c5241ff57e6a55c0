package org.sddip.cli.internal.vms;

import org.sddip.InputException;
import org.sddip.Method;
import org.sddip.cli.internal.Converters;
import picocli.CommandLine.Option;

/** The mixin that chooses how the multistage model is solved. */
public final class MultistageOption {
  @Option(
      names = "--method",
      paramLabel = "METHOD",
      converter = Converters.MethodName.class,
      description = "For the multistage model: auto (default), sddip or extensive.")
  private Method method = Method.AUTO;

  public Method method() {
    if (method == Method.TWO_STAGE || method == Method.ROLLING_HORIZON) {
      throw new InputException(
          "--method "
              + method.label()
              + " does not solve the multistage model. Use auto, sddip or extensive.");
    }
    return method;
  }
}
