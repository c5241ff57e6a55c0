package org.sddip.spark.internal.driver;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sddip.internal.task.Bundle;

/** Gives each copy one executor to stay on, and spreads each stage's copies over all the cores. */
final class Homes {
  private final Map<Integer, Map<Bundle.Copy, Member>> byStage = new HashMap<>();
  private final Map<Member, Integer> totals = new HashMap<>();
  private List<Member> members = List.of();

  /** Lets go of the copies of executors that left, and of enough others to occupy newcomers. */
  void update(List<Member> alive) {
    if (alive.equals(members)) {
      return;
    }
    members = alive;
    totals.clear();
    int cores = Member.totalCores(alive);
    for (Map<Bundle.Copy, Member> homes : byStage.values()) {
      double perCore = homes.size() / (double) cores;
      Map<Member, Integer> kept = new HashMap<>();
      homes
          .values()
          .removeIf(
              home ->
                  !alive.contains(home)
                      || kept.merge(home, 1, Integer::sum) > Math.ceil(perCore * home.cores()));
      homes.values().forEach(home -> totals.merge(home, 1, Integer::sum));
    }
  }

  Member of(int stage, Bundle.Copy copy) {
    Map<Bundle.Copy, Member> homes =
        byStage.computeIfAbsent(stage, unused -> new LinkedHashMap<>());
    Member home = homes.get(copy);
    if (home == null) {
      home = leastLoaded(homes.values());
      homes.put(copy, home);
      totals.merge(home, 1, Integer::sum);
    }
    return home;
  }

  private Member leastLoaded(Collection<Member> taken) {
    Map<Member, Integer> held = new HashMap<>();
    taken.forEach(home -> held.merge(home, 1, Integer::sum));
    return Collections.min(members, byLoad(held).thenComparing(byLoad(totals)));
  }

  private static Comparator<Member> byLoad(Map<Member, Integer> copies) {
    return Comparator.comparingDouble(
        member -> copies.getOrDefault(member, 0) / (double) member.cores());
  }
}
