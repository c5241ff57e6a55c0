package org.sddip.smps.internal.stoch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.RealDistribution;
import org.sddip.model.Outcome;
import org.sddip.smps.internal.core.Core;
import org.sddip.smps.internal.core.Element;
import org.sddip.smps.internal.core.Periods;
import org.sddip.smps.internal.text.SmpsLine;
import org.sddip.smps.internal.text.SmpsSection;

/** Reads INDEP and BLOCKS sections. */
final class BlockReader {
  /** A block is known by its name, or under INDEP by its elements, and by the period it names. */
  private record Key(String name, List<Element> elements, int period) {}

  private record Draft(SmpsLine source, List<Outcome<Map<Element, Double>>> outcomes) {}

  private static final int UNNAMED = -1;

  private final Core core;
  private final Periods periods;
  private final Map<Key, Draft> drafts = new LinkedHashMap<>();
  private final List<Block> continuous = new ArrayList<>();

  BlockReader(Core core, Periods periods) {
    this.core = core;
    this.periods = periods;
  }

  void readIndep(SmpsSection section, Entries entries) {
    for (SmpsLine line : section.lines()) {
      Entries.Target target = entries.target(line);
      int value = target.valueField();
      int last = line.size() - 1;
      line.requireForm("COLUMN ROW VALUE [PERIOD] PROBABILITY", value + 2, value + 3);
      if (target.elements().isEmpty()) {
        continue;
      }
      int named = last == value + 2 ? periods.names.find(line, value + 1) : UNNAMED;
      int period = revealed(named, target.elements());
      if (entries.distribution.equals("DISCRETE")) {
        entries.put(target, line, open(new Key("", target.elements(), period), line));
      } else {
        RealDistribution law =
            Block.Continuous.law(entries.distribution, line, line.finite(value), line.finite(last));
        continuous.add(new Block.Continuous(line, period, target.elements(), law, entries));
      }
    }
  }

  void readBlocks(SmpsSection section, Entries entries) {
    Map<Element, Double> outcome = null;
    for (SmpsLine line : section.lines()) {
      if (entries.begins(line, "BL")) {
        line.requireForm("BL BLOCK [PERIOD] PROBABILITY", 3, 4);
        int period = line.size() == 4 ? periods.names.find(line, 2) : UNNAMED;
        outcome = open(new Key(line.field(1), List.of(), period), line);
      } else if (outcome == null) {
        throw line.error("belongs to no block. Put a BL line before it.");
      } else {
        entries.read(line, outcome);
      }
    }
  }

  List<Block> blocks(Rescaling probabilities) {
    List<Block> blocks = new ArrayList<>();
    drafts.forEach((key, draft) -> blocks.add(complete(key, draft, probabilities)));
    blocks.addAll(continuous);
    Map<Element, Block> owners = new HashMap<>();
    for (Block block : blocks) {
      for (Element element : block.elements()) {
        Block other = owners.put(element, block);
        if (other != null) {
          throw block
              .source()
              .error(
                  "begins a distribution that shares an entry with the one on line %d. Give each entry one."
                      .formatted(other.source().number()));
        }
      }
    }
    return blocks;
  }

  /** Adds an outcome, whose probability ends the line. */
  private Map<Element, Double> open(Key key, SmpsLine line) {
    Map<Element, Double> values = new LinkedHashMap<>();
    drafts
        .computeIfAbsent(key, unused -> new Draft(line, new ArrayList<>()))
        .outcomes()
        .add(new Outcome<>(line.probability(line.size() - 1), values));
    return values;
  }

  /** An outcome takes what it does not list from the first, and that from the core. */
  private Block complete(Key key, Draft draft, Rescaling probabilities) {
    List<Outcome<Map<Element, Double>>> listed = draft.outcomes();
    double total =
        probabilities.total(listed.stream().mapToDouble(Outcome::probability), draft.source());
    List<Element> elements =
        listed.stream().flatMap(outcome -> outcome.value().keySet().stream()).distinct().toList();
    Map<Element, Double> first = listed.get(0).value();
    List<Outcome<double[]>> outcomes = new ArrayList<>();
    for (Outcome<Map<Element, Double>> outcome : listed) {
      if (outcome.probability() > 0) {
        double[] values =
            elements.stream()
                .mapToDouble(
                    e -> outcome.value().getOrDefault(e, first.getOrDefault(e, core.value(e))))
                .toArray();
        outcomes.add(new Outcome<>(outcome.probability() / total, values));
      }
    }
    return new Block.Discrete(draft.source(), revealed(key.period(), elements), elements, outcomes);
  }

  /** Without a period, a block is revealed when it is first needed. */
  private int revealed(int named, List<Element> elements) {
    return named != UNNAMED
        ? named
        : elements.stream().mapToInt(periods::of).min().orElse(periods.count() - 1);
  }
}
