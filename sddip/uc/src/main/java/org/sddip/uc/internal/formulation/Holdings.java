package org.sddip.uc.internal.formulation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Reserve;

/** What each unit holds of each reserve product in one period, and what is then missing. */
public final class Holdings implements Serializable {
  /**
   * An amount that is held.
   *
   * @param offer that of a generator which holds it from its room
   * @param whole whether it is all of that room
   */
  private record Holding(Linear amount, Headroom.@Nullable Offer offer, boolean whole)
      implements Serializable {
    double value(double[] values) {
      return whole && offer != null ? offer.room(values) : amount.value(values);
    }
  }

  final Headroom headroom = new Headroom();
  final int period;
  final int periodMinutes;

  private final transient Map<String, List<Stake>> stakes;
  private final List<Map<String, Holding>> byProduct = new ArrayList<>();
  private final double[] required;

  /** By product, those whose requirements it counts toward, itself first. */
  private final int[][] served;

  Holdings(Instance instance, int period) {
    List<Reserve> reserves = instance.reserves();
    this.period = period;
    periodMinutes = instance.periodMinutes();
    stakes = Stake.in(period, reserves);
    reserves.forEach(reserve -> byProduct.add(new LinkedHashMap<>()));
    required = reserves.stream().mapToDouble(reserve -> reserve.requirement().at(period)).toArray();
    served =
        IntStream.range(0, reserves.size())
            .mapToObj(p -> Stake.served(reserves, p).toArray())
            .toArray(int[][]::new);
  }

  public double required(int product) {
    return required[product];
  }

  /** Returns what a unit holds of a product in a solution. */
  public double held(int product, String unit, double[] values) {
    Holding holding = byProduct.get(product).get(unit);
    return holding == null ? 0 : holding.value(values);
  }

  /** Returns all that counts toward a product's requirement. */
  public double counted(int product, double[] values) {
    return toward(product).mapToDouble(holding -> holding.value(values)).sum();
  }

  public double shortfall(int product, double[] values) {
    return required[product] == 0 ? 0 : Math.max(0, required[product] - counted(product, values));
  }

  /** Returns the shortfalls of all products together. */
  public double shortfall(double[] values) {
    return IntStream.range(0, required.length).mapToDouble(p -> shortfall(p, values)).sum();
  }

  /** Returns the room above a generator's output, if it holds reserve from that. */
  Optional<Linear> room(String unit) {
    return of(unit)
        .map(Holding::offer)
        .filter(Objects::nonNull)
        .findFirst()
        .map(Headroom.Offer::spare);
  }

  /** Returns the variables of a unit's holdings. */
  IntStream variables(String unit) {
    return of(unit).filter(each -> !each.whole()).mapToInt(each -> each.amount().index());
  }

  private Stream<Holding> of(String unit) {
    return byProduct.stream().map(each -> each.get(unit)).filter(Objects::nonNull);
  }

  int[] served(int product) {
    return served[product];
  }

  List<Stake> stakes(String unit, Predicate<Stake> wanted) {
    List<Stake> own = stakes.get(unit);
    return own == null ? List.of() : own.stream().filter(wanted).toList();
  }

  /** Adds the variable of a holding, and its price. */
  Linear hold(StageDraft draft, Stake stake, double least) {
    return hold(draft, stake, least, null);
  }

  /** Does the same for one that may come from a generator's offer. */
  Linear hold(StageDraft draft, Stake stake, double least, Headroom.@Nullable Offer offer) {
    Linear amount =
        draft.continuous(
            Sites.name("reserve", stake.reserve().name() + "," + stake.unit(), period),
            least,
            stake.max());
    draft.pay(stake.price(), amount);
    byProduct.get(stake.product()).put(stake.unit(), new Holding(amount, offer, false));
    return amount;
  }

  /** Adds the variables of a unit's holdings in one direction, and returns their sum. */
  Linear hold(StageDraft draft, String unit, boolean up) {
    return Linear.sum(
        stakes(unit, stake -> stake.isUp() == up).stream()
            .map(stake -> hold(draft, stake, 0))
            .toList());
  }

  /** Lets a generator hold all of its room, which needs no variable. */
  void holdAll(Stake stake, Headroom.Offer offer) {
    byProduct.get(stake.product()).put(stake.unit(), new Holding(offer.spare(), offer, true));
  }

  Linear total(int product) {
    return Linear.sum(toward(product).map(Holding::amount).toList());
  }

  /**
   * Returns the most that is held toward some products, with each generator's room counted once.
   */
  Linear mostToward(List<Integer> products) {
    Set<Headroom.Offer> counted = Collections.newSetFromMap(new IdentityHashMap<>());
    return Linear.sum(
        products.stream()
            .flatMap(this::toward)
            .filter(holding -> holding.offer() == null || counted.add(holding.offer()))
            .map(
                holding ->
                    Optional.ofNullable(holding.offer())
                        .map(Headroom.Offer::spare)
                        .orElse(holding.amount()))
            .toList());
  }

  private Stream<Holding> toward(int product) {
    return IntStream.range(0, served.length)
        .filter(p -> Arrays.stream(served[p]).anyMatch(each -> each == product))
        .boxed()
        .flatMap(p -> byProduct.get(p).values().stream());
  }
}
