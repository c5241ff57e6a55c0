package org.sddip.cli.internal.generate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.sddip.InputException;
import org.sddip.cli.internal.Converters;
import org.sddip.cli.internal.ExitStatus;
import org.sddip.io.AtomicFile;
import org.sddip.problems.Dimension;
import org.sddip.problems.ProblemFamily;
import org.sddip.problems.Recipe;
import org.sddip.sof.StochOptFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sddip generate FAMILY}, with an option for each of the family's dimensions. */
@Command(
    footer = {
      "",
      "The file is StochOptFormat. Every number may be a list, such as --seed 1,2,3. That gives",
      "one file for each combination, in the folder that --out names."
    })
public final class ProblemCommand implements Callable<Integer> {
  private final ProblemFamily family;

  @Spec private CommandSpec spec;

  @Option(
      names = "--seed",
      split = ",",
      paramLabel = "N",
      description = "Settles every number that is drawn. Default: 1.")
  private List<Long> seeds = List.of(1L);

  @Mixin private Destination destination;

  private ProblemCommand(ProblemFamily family) {
    this.family = family;
  }

  /** Gives {@code generate} one subcommand for each family. */
  public static void addTo(CommandSpec generate) {
    for (ProblemFamily family : ProblemFamily.values()) {
      CommandSpec command = CommandSpec.forAnnotatedObject(new ProblemCommand(family));
      command.usageMessage().description(family.summary());
      family.dimensions().forEach(dimension -> command.addOption(option(dimension)));
      generate.addSubcommand(family.label(), command);
    }
  }

  @Override
  public Integer call() throws IOException {
    refuseOptionsOfFleets();
    List<Recipe> recipes = recipes();
    PrintWriter out = spec.commandLine().getOut();
    for (Recipe recipe : recipes) {
      Optional<Path> file = destination.file(recipe.name() + ".sof.json", recipes.size());
      if (file.isPresent()) {
        AtomicFile.requireWritable(file.get());
        StochOptFormat.write(recipe.problem(), file.get());
        out.println(file.get());
      } else {
        StochOptFormat.write(recipe.problem(), out);
      }
    }
    return ExitStatus.OK;
  }

  private static OptionSpec option(Dimension dimension) {
    return OptionSpec.builder("--" + dimension.name())
        .paramLabel("N")
        .type(List.class)
        .auxiliaryTypes(Integer.class)
        .splitRegex(",")
        .converters(new Converters.Count())
        .defaultValue(String.valueOf(dimension.usual()))
        .description(dimension.meaning() + " Default: ${DEFAULT-VALUE}.")
        .build();
  }

  /** An option before the family's name goes to {@code generate} itself, and would be ignored. */
  private void refuseOptionsOfFleets() {
    for (OptionSpec option : spec.parent().commandLine().getParseResult().matchedOptions()) {
      if (!option.inherited()) {
        throw InputException.of(
            "%s comes before '%s'. Name the family first, and then its options.",
            option.longestName(), family.label());
      }
    }
  }

  /** Returns every combination, so that all are checked before any is written. */
  private List<Recipe> recipes() {
    List<Map<String, Integer>> sizes = List.of(Map.of());
    for (Dimension dimension : family.dimensions()) {
      List<Integer> values = spec.findOption(dimension.name()).getValue();
      Destination.requireFew((double) sizes.size() * values.size() * seeds.size());
      sizes =
          sizes.stream()
              .flatMap(
                  size -> values.stream().distinct().map(value -> with(size, dimension, value)))
              .toList();
    }
    return sizes.stream()
        .flatMap(size -> seeds.stream().distinct().map(seed -> family.recipe(size, seed)))
        .toList();
  }

  private static Map<String, Integer> with(
      Map<String, Integer> size, Dimension dimension, int value) {
    Map<String, Integer> longer = new HashMap<>(size);
    longer.put(dimension.name(), value);
    return longer;
  }
}
