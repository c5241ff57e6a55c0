package org.sddip.internal.separation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sddip.SolveOptions;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.run.Setting;
import org.sddip.internal.scaling.Conversion;
import org.sddip.internal.scaling.Scaling;
import org.sddip.model.Node;
import org.sddip.model.Row;
import org.sddip.model.StageModel;
import org.sddip.spi.Separator;

/** The separators of a solve. Plug-ins see each stage problem in the user's own units. */
public record Separators(Scaling scaling, List<Separator> all) implements Serializable {
  private static final int MANY_ALIKE = 32;
  private static final int MANY_ENTRIES = 50_000;

  public static Separators of(Scaling scaling, SolveOptions options) {
    Set<Separator> all = new LinkedHashSet<>();
    if (Setting.STAGE_INEQUALITIES.isOn(options.settings())) {
      all.add(new RoundingSeparator());
    }
    all.addAll(options.separators());
    return new Separators(scaling, List.copyOf(all));
  }

  /** Returns what they make of a point of a node's relaxation, within bounds on its variables. */
  public Function<double[], List<Row>> forNode(Node node, Box box) {
    List<Function<double[], List<Row>>> each = new ArrayList<>();
    for (Separator separator : all) {
      each.add(
          separator instanceof RoundingSeparator || scaling.toUser.changesNothing()
              ? separator.forStage(node.model(), box.lower().clone(), box.upper().clone())
              : inUserUnits(separator, node.index(), box));
    }
    return point -> each.stream().flatMap(own -> own.apply(point).stream()).toList();
  }

  /**
   * Returns whether a model needs inequalities of its own, if so many are alike. Where those are
   * many, cutting planes that hold for all of them do better, unless the model has named the rows.
   */
  public boolean needsOwn(StageModel model, int alike) {
    boolean plugIn = !all.stream().allMatch(RoundingSeparator.class::isInstance);
    boolean few =
        alike < MANY_ALIKE
            || alike * Programs.size(model) < MANY_ENTRIES
            || !model.demands().isEmpty();
    return plugIn || (few && !all.isEmpty() && RoundingSeparator.appliesTo(model));
  }

  /** Returns their names, for a message. */
  public String names() {
    return all.stream().map(Separator::name).collect(Collectors.joining(" or "));
  }

  private Function<double[], List<Row>> inUserUnits(Separator separator, int node, Box box) {
    Conversion toUser = scaling.toUser;
    StageModel model = scaling.given.node(node).model();
    Function<double[], List<Row>> own =
        separator.forStage(
            model, toUser.values(node, box.lower()), toUser.values(node, box.upper()));
    return point ->
        own.apply(toUser.values(node, point)).stream().map(row -> scaling.row(node, row)).toList();
  }
}
