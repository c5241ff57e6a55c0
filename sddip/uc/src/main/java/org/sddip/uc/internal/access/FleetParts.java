package org.sddip.uc.internal.access;

import java.util.function.Function;
import org.sddip.internal.run.Grant;
import org.sddip.uc.UnitCommitment;
import org.sddip.uc.internal.formulation.Formulation;
import org.sddip.uc.internal.instance.Instance;

/** The instance and the formulation behind a {@link UnitCommitment}. */
public record FleetParts(
    Function<Instance, UnitCommitment> wrap,
    Function<UnitCommitment, Instance> toInstance,
    Function<UnitCommitment, Formulation> toFormulation) {
  public static final Grant<FleetParts> GRANT = new Grant<>(UnitCommitment.class);

  /** Wraps an instance, taking it to be valid. */
  public static UnitCommitment of(Instance instance) {
    return GRANT.get().wrap.apply(instance);
  }

  public static Instance instance(UnitCommitment fleet) {
    return GRANT.get().toInstance.apply(fleet);
  }

  /** Returns where the problem holds each decision. */
  public static Formulation formulation(UnitCommitment fleet) {
    return GRANT.get().toFormulation.apply(fleet);
  }
}
