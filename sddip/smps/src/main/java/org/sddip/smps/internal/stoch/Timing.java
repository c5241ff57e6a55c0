package org.sddip.smps.internal.stoch;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sddip.smps.internal.core.Core;
import org.sddip.smps.internal.core.Element;
import org.sddip.smps.internal.core.Periods;
import org.sddip.smps.internal.text.SmpsLine;

/**
 * The period in which each element counts. That is its own, unless it is revealed later: a cost is
 * then paid, and a row enforced, once all its numbers are known.
 */
public final class Timing {
  private final Core core;
  private final Periods periods;
  private final Set<Element> random = new LinkedHashSet<>();
  private final Map<Element, Integer> postponed = new LinkedHashMap<>();

  Timing(Core core, Periods periods) {
    this.core = core;
    this.periods = periods;
  }

  /** Records a random element, and the period by which it is known. */
  void reveal(Element element, int period, SmpsLine source) {
    random.add(element);
    if (period > of(element)) {
      if (element.isBound()) {
        throw source.error(
            "reveals a bound of '%s' after that column is decided. Reveal it by period %s."
                .formatted(core.columns.get(element.column()), periods.names.get(of(element))));
      }
      postponed.put(owner(element), period);
    }
  }

  public int of(Element element) {
    return postponed.getOrDefault(owner(element), periods.of(element));
  }

  /** Returns the random elements that count in a period. */
  public List<Element> usedIn(int period) {
    return random.stream().filter(element -> of(element) == period).toList();
  }

  /** A postponed row is seldom meant. */
  Optional<String> note() {
    return postponed.keySet().stream()
        .filter(element -> core.isConstraint(element.row()))
        .findFirst()
        .map(
            row ->
                "Rows whose data are revealed after their own period must hold for every outcome. One is '%s'."
                    .formatted(core.rows.get(row.row())));
  }

  /** The elements of a constraint move together. */
  private Element owner(Element element) {
    return !element.isBound() && core.isConstraint(element.row())
        ? Element.rhs(element.row())
        : element;
  }
}
