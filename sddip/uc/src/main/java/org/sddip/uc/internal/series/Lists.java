package org.sddip.uc.internal.series;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The steps by which candidates are narrowed down. */
public final class Lists {
  private static final int SHOWN = 8;

  private Lists() {}

  static <T> List<T> filter(Collection<T> items, Predicate<T> test) {
    return items.stream().filter(test).toList();
  }

  /** Returns those that pass a test, or all if none does. */
  static <T> List<T> prefer(List<T> items, Predicate<T> test) {
    return items.stream().anyMatch(test) ? filter(items, test) : items;
  }

  public static <T, R> List<R> map(Collection<T> items, Function<T, R> function) {
    return items.stream().map(function).toList();
  }

  static <T, R> List<R> flatten(Collection<T> items, Function<T, Collection<R>> parts) {
    return items.stream().flatMap(item -> parts.apply(item).stream()).toList();
  }

  public static <T, K> Map<K, List<T>> group(Collection<T> items, Function<T, K> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  static <T, R> List<R> distinct(Collection<T> items, Function<T, R> function) {
    return items.stream().map(function).distinct().toList();
  }

  public static String few(List<String> items) {
    String more = items.size() > SHOWN ? " and " + (items.size() - SHOWN) + " more" : "";
    return String.join(", ", items.subList(0, Math.min(SHOWN, items.size()))) + more;
  }
}
