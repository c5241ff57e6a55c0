package org.sddip.uc.internal.format;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.sddip.InputException;
import org.sddip.uc.Switching;
import org.sddip.uc.internal.grid.Topology;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.LevelRange;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Line;
import org.sddip.uc.internal.instance.Network;

/** Refuses an instance whose parts are each valid, but do not fit together. */
public final class Consistency {
  private static final int MOST_NAMED = 5;

  private Consistency() {}

  /** Checks an instance from any source, which the messages name. */
  public static void require(Instance instance, String source) {
    Limits.requireBuildable(instance, source);
    if (instance.network().exists()) {
      requireWhole(instance.network(), source);
    }
    instance.storage().forEach(storage -> LevelRange.of(storage, instance, source));
    for (Generator unit : instance.generators()) {
      if (unit.ramps().downWithReserve() && instance.switching() == Switching.PUBLISHED) {
        throw new InputException(
            source
                + ": generator '"
                + unit.name()
                + "' has reserveRampsDown, which is not defined where ramp can be bought. Use exact switching.");
      }
    }
  }

  private static void requireWhole(Network network, String source) {
    Topology topology = new Topology(network);
    int[] cutOff = topology.cutOff();
    if (cutOff.length > 0) {
      String named =
          Arrays.stream(cutOff)
              .limit(MOST_NAMED)
              .mapToObj(bus -> "'" + network.buses().get(bus).name() + "'")
              .collect(Collectors.joining(", "));
      throw new InputException(
          source
              + ": the network falls into islands: no lines join bus '"
              + network.buses().get(0).name()
              + "' to "
              + named
              + (cutOff.length > MOST_NAMED ? " and " + (cutOff.length - MOST_NAMED) + " more" : "")
              + ". Add a line, give each island a file of its own, or use --network none.");
    }
    for (int outage : network.outages()) {
      if (topology.splits(outage)) {
        Line line = network.lines().get(outage);
        throw new InputException(
            source
                + ": the outage of line '"
                + line.name()
                + "' splits the network, as nothing else joins bus '"
                + network.buses().get(line.from()).name()
                + "' to bus '"
                + network.buses().get(line.to()).name()
                + "'. Remove that outage, or use --network lines.");
      }
    }
  }
}
