package org.sddip.uc.internal.operation;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.sddip.uc.Dispatch;
import org.sddip.uc.GridDispatch;
import org.sddip.uc.internal.instance.Penalties;

/**
 * What a day came to. Energy is in MWh.
 *
 * @param name the day's date or label
 * @param probability its weight among the other days
 * @param cost with whatever the instance forbids priced as lost load
 * @param shed the load not served
 * @param surplus the output above the load
 * @param reserveShortfall the reserve not held
 * @param starts the number of starts
 * @param feasible whether nothing happened that the instance forbids
 */
public record DayResult(
    String name,
    double probability,
    double cost,
    double shed,
    double surplus,
    double reserveShortfall,
    int starts,
    boolean feasible) {
  private static final double NOISE = 1e-5;

  /** Adds up a day's moves, with a price for each MWh of whatever the instance forbids. */
  public static DayResult of(Course course, List<Move> moves, Penalties prices, double lostLoad) {
    double shed = total(moves, Dispatch::shedding);
    double surplus = total(moves, Dispatch::surplus);
    double shortfall = total(moves, Dispatch::reserveShortfall);
    double forbidden =
        (prices.allowsShedding() ? 0 : shed)
            + (prices.allowsSurplus() ? 0 : surplus)
            + (prices.allowsReserveShortfall() ? 0 : shortfall)
            + total(
                moves,
                (stage, t) -> stage.grid(t).map(GridDispatch::forbiddenOverload).orElse(0.0));
    int starts =
        IntStream.range(0, moves.size())
            .map(s -> moves.get(s).dispatch().starts(s == 0 ? null : moves.get(s - 1).dispatch()))
            .sum();
    double cost = moves.stream().mapToDouble(Move::cost).sum() + lostLoad * forbidden;
    return new DayResult(
        course.name(),
        course.probability(),
        cost,
        shed,
        surplus,
        shortfall,
        starts,
        forbidden == 0);
  }

  private static double total(List<Move> moves, BiFunction<Dispatch, Integer, Double> amount) {
    return moves.stream()
        .map(Move::dispatch)
        .flatMapToDouble(
            stage ->
                IntStream.range(0, stage.periods())
                    .mapToDouble(t -> amount.apply(stage, t) * stage.periodHours()))
        .filter(energy -> energy > NOISE)
        .sum();
  }
}
