package org.sddip.uc.internal.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.State;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.LevelRange;
import org.sddip.uc.internal.instance.Storage;

/** A storage's power and level in each period of a stage. The level passes on as a state. */
final class StorageRows {
  /** A level this near to what the powers give is kept, so that equal states stay equal. */
  private static final double TOLERANCE = 1e-6;

  /** A storage with what holds of it in every stage. */
  record Store(Storage data, LevelRange range, @Nullable State level) {
    static Store of(Storage data, Instance instance, ProblemBuilder problem) {
      LevelRange range = LevelRange.of(data, instance, instance.name());
      double least = Arrays.stream(range.least()).min().orElseThrow();
      double most = Arrays.stream(range.most()).max().orElseThrow();
      boolean crossesBorder =
          instance.stages().stream().allMatch(stage -> stage.periods() < instance.periods());
      return new Store(
          data,
          range,
          crossesBorder
              ? problem.continuousState("level[" + data.name() + "]", least, most, least)
              : null);
    }
  }

  final Storage data;
  private final StageDraft draft;
  private final List<Linear> charges = new ArrayList<>();
  private final List<Linear> discharges = new ArrayList<>();
  private final List<Linear> levels = new ArrayList<>();

  StorageRows(StageDraft draft, Store store, int first, int end, double hours) {
    this.data = store.data();
    this.draft = draft;
    LevelRange range = store.range();
    State state = store.level();
    Linear level = Linear.constant(data.levels().initial());
    if (state != null && first > 0) {
      level = draft.incoming(state);
      draft.domain(Linear.constant(range.least()[first - 1]), level);
      draft.domain(level, Linear.constant(range.most()[first - 1]));
    }
    for (int t = first; t < end; t++) {
      addPowers(t);
      Linear reached =
          level
              .times(data.kept(t))
              .plus(data.gain(t, hours), charge(t - first))
              .plus(-data.drain(t, hours), discharge(t - first));
      level = addLevel(t, reached, range.least()[t], range.most()[t]);
    }
    if (state != null && end < range.most().length) {
      draft.outgoing(state, level);
    }
  }

  Linear charge(int position) {
    return charges.get(position);
  }

  Linear discharge(int position) {
    return discharges.get(position);
  }

  Linear level(int position) {
    return levels.get(position);
  }

  private void addPowers(int t) {
    boolean exclusive = data.exclusive().at(t) > 0;
    Linear charging =
        exclusive || data.charge().min().at(t) > 0
            ? draft.binary(Sites.name("charging", data.name(), t))
            : Linear.ONE;
    Linear allowed = exclusive ? Linear.ONE.minus(charging) : Linear.ONE;
    Linear discharging =
        data.discharge().min().at(t) > 0
            ? draft.binary(Sites.name("discharging", data.name(), t))
            : allowed;
    draft.atMost(discharging, allowed);
    charges.add(power("charge", data.charge(), charging, t));
    discharges.add(power("discharge", data.discharge(), discharging, t));
  }

  private Linear power(String what, Storage.Direction direction, Linear active, int t) {
    Linear power = draft.continuous(Sites.name(what, data.name(), t), 0, direction.max().at(t));
    Linear least = active.times(direction.min().at(t));
    Linear most = active.times(direction.max().at(t));
    draft.atMost(least, power);
    draft.atMost(power, most);
    draft.rule(Rule.between(power, least, most));
    draft.pay(direction.cost().at(t), power);
    return power;
  }

  private Linear addLevel(int t, Linear reached, double least, double most) {
    Linear level = draft.continuous(Sites.name("level", data.name(), t), least, most);
    draft.equal(level, reached);
    int column = level.index();
    // Held within its bounds, a level that the powers cannot keep shows as a broken row.
    draft.rule(
        (model, values) -> {
          double exact = reached.value(values);
          if (Math.abs(values[column] - exact) > TOLERANCE) {
            values[column] = Math.max(least, Math.min(most, exact));
          }
        });
    levels.add(level);
    return level;
  }
}
