package org.sddip.smps.internal.stoch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sddip.model.Outcome;
import org.sddip.smps.internal.core.Core;
import org.sddip.smps.internal.core.CoreNames;
import org.sddip.smps.internal.core.Periods;
import org.sddip.smps.internal.text.Document;
import org.sddip.smps.internal.text.SmpsSection;

/**
 * What the stoch file says.
 *
 * @param first the situations of the first period, from which all others are reached
 */
public record Stochastics(Timing timing, List<Outcome<Situation>> first) {
  public static Stochastics read(
      Document document, Core core, Periods periods, Sampling sampling, Consumer<String> notes) {
    BlockReader independent = new BlockReader(core, periods);
    List<SmpsScenario> scenarios = new ArrayList<>();
    CoreNames names = new CoreNames("earlier scenario");
    for (SmpsSection section : document.sections()) {
      Entries entries = new Entries(section.header(), core, periods);
      requireDistribution(section, entries.distribution);
      switch (section.name()) {
        case "INDEP" -> independent.readIndep(section, entries);
        case "BLOCKS" -> independent.readBlocks(section, entries);
        default -> SmpsScenario.read(section, entries, periods, names, scenarios);
      }
    }
    Rescaling probabilities = new Rescaling();
    List<Block> blocks = independent.blocks(probabilities);
    if (!blocks.isEmpty() && !scenarios.isEmpty()) {
      throw document.error("mixes SCENARIOS with INDEP or BLOCKS. Use one way or the other.");
    }
    Timing timing = new Timing(core, periods);
    Size size = new Size(document, core, periods);
    List<Outcome<Situation>> first =
        scenarios.isEmpty()
            ? IndependentPeriods.of(blocks, periods, timing, sampling, size)
            : new ScenarioTree(scenarios, core, periods, timing, size)
                .situations(weights(scenarios, probabilities, sampling));
    probabilities.note().ifPresent(notes);
    timing.note().ifPresent(notes);
    return new Stochastics(timing, first);
  }

  /** Refuses by name the sections that state another kind of problem, or that are not read. */
  public static void requireSupported(Document document) {
    for (SmpsSection section : document.sections()) {
      String fault =
          switch (section.name()) {
            case "INDEP", "BLOCKS", "SCENARIOS" -> "";
            case "CHANCE", "ICC" ->
                "begins chance constraints, which are not supported: every row must hold in every"
                    + " scenario. Put a price on the shortfall instead.";
            case "SIMPLE", "ROBUST", "PLINQUAD" ->
                "begins penalties, which are not supported. State the recourse as columns of the core.";
            default -> "begins a section that is not supported. Use INDEP, BLOCKS or SCENARIOS.";
          };
      if (!fault.isEmpty()) {
        throw section.header().error(fault);
      }
    }
  }

  private static void requireDistribution(SmpsSection section, String distribution) {
    List<String> known = new ArrayList<>(List.of("DISCRETE"));
    if (section.name().equals("INDEP")) {
      known.addAll(Block.Continuous.PARAMETERS.keySet());
    }
    if (!known.contains(distribution)) {
      throw section
          .header()
          .error("has a distribution that is not supported. Use " + String.join(", ", known) + ".");
    }
  }

  private static double[] weights(
      List<SmpsScenario> scenarios, Rescaling probabilities, Sampling sampling) {
    double total =
        probabilities.total(
            scenarios.stream().mapToDouble(SmpsScenario::probability), scenarios.get(0).source());
    List<Outcome<Integer>> all =
        IntStream.range(0, scenarios.size())
            .mapToObj(s -> new Outcome<>(scenarios.get(s).probability() / total, s))
            .filter(scenario -> scenario.probability() > 0)
            .toList();
    double[] weights = new double[scenarios.size()];
    for (Outcome<Integer> kept :
        sampling.replaces(all.size())
            ? sampling.sample(0, random -> Sampling.draw(all, random))
            : all) {
      weights[kept.value()] += kept.probability();
    }
    return weights;
  }
}
