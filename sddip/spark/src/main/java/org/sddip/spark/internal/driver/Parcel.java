package org.sddip.spark.internal.driver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Bundles that travel as one Spark task.
 *
 * @param positions their places in the batch
 * @param seconds their expected time
 */
record Parcel(Member home, List<Integer> positions, double seconds) {
  /** More parcels than cores let an executor that finishes early take over from a slow one. */
  private static final int MOST_PER_CORE = 4;

  /** A further parcel must bring enough work to hide its own scheduling. */
  private static final double LEAST_SECONDS = 0.05;

  /** This many bundles for each core even out by themselves, and each that moved would be cold. */
  private static final int MANY_PER_CORE = 16;

  /** Packs each executor's bundles into parcels of like size, and returns the largest first. */
  static List<Parcel> pack(List<Member> homes, double[] seconds) {
    Map<Member, List<Integer>> byHome =
        IntStream.range(0, seconds.length)
            .boxed()
            .sorted(Comparator.comparingDouble(b -> -seconds[b]))
            .collect(Collectors.groupingBy(homes::get, LinkedHashMap::new, Collectors.toList()));
    return byHome.entrySet().stream()
        .flatMap(entry -> pack(entry.getKey(), entry.getValue(), seconds).stream())
        .sorted(Comparator.comparingDouble(parcel -> -parcel.seconds))
        .toList();
  }

  private static Queue<Parcel> pack(Member home, List<Integer> positions, double[] seconds) {
    double total = positions.stream().mapToDouble(b -> seconds[b]).sum();
    int perCore = positions.size() < MANY_PER_CORE * home.cores() ? MOST_PER_CORE : 1;
    double count = Math.min(perCore * home.cores(), Math.max(home.cores(), total / LEAST_SECONDS));
    Queue<Parcel> parcels = new PriorityQueue<>(Comparator.comparingDouble(Parcel::seconds));
    for (int b : positions) {
      Parcel parcel =
          parcels.size() + 1 <= count ? new Parcel(home, new ArrayList<>(), 0) : parcels.remove();
      parcel.positions.add(b);
      parcels.add(new Parcel(home, parcel.positions, parcel.seconds + seconds[b]));
    }
    return parcels;
  }
}
