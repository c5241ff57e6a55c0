package org.sddip.uc.internal.formulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.model.ProblemBuilder;
import org.sddip.uc.internal.grid.Security;
import org.sddip.uc.internal.instance.Instance;

/** What all stages share beside the generators: the buses, the lines and the storage. */
record Grid(Sites sites, @Nullable Security security, List<StorageRows.Store> stores) {
  static Grid of(Instance instance, ProblemBuilder problem) {
    return new Grid(
        new Sites(instance),
        instance.network().exists() ? new Security(instance.network()) : null,
        instance.storage().stream()
            .map(each -> StorageRows.Store.of(each, instance, problem))
            .toList());
  }
}
