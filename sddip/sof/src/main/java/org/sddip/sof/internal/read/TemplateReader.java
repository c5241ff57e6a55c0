package org.sddip.sof.internal.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.input.internal.JsonField;

/** Reads a subproblem with its state and random variables. */
final class TemplateReader {
  private final JsonField entry;
  private final JsonField model;
  private final FormulaReader formulas;
  private final List<String> names;

  /** The incoming and random variables, which are given to the subproblem from outside. */
  private final BitSet inputs = new BitSet();

  private TemplateReader(JsonField entry) {
    this.entry = entry;
    this.model =
        entry
            .get("subproblem")
            .allowOnly(
                "$schema",
                "version",
                "name",
                "author",
                "description",
                "has_scalar_nonlinear",
                "variables",
                "objective",
                "constraints");
    this.formulas = new FormulaReader(model.get("variables"));
    this.names = formulas.names();
  }

  static Template read(JsonField entry, List<String> states) {
    return new TemplateReader(entry).read(states);
  }

  private Template read(List<String> states) {
    JsonField sense = model.get("objective").allowOnly("sense", "function").get("sense");
    sense.require(
        List.of("min", "max", "feasibility").contains(sense.text()), "min, max or feasibility");
    JsonField function = model.get("objective").get("function");

    Formula objective =
        sense.text().equals("feasibility") || !function.isPresent()
            ? Formula.ZERO
            : formulas.scalar(function);
    List<Constraint> stated =
        model.get("constraints").items().stream()
            .flatMap(constraint -> ConstraintReader.read(constraint, formulas).stream())
            .toList();
    int[] incoming = stateVariables(states, "in", this::input);
    int[] outgoing = stateVariables(states, "out", formulas::variable);
    Map<String, Integer> random = randomVariables();
    double[] fixed = fixedValues(stated, incoming);
    // The format's own solvers fix an input at its value, which replaces any bounds on it.
    List<Constraint> constraints =
        stated.stream()
            .filter(row -> !(row.isBound() && inputs.get(row.formula().variable())))
            .toList();

    BitSet used = new BitSet();
    Arrays.stream(outgoing).filter(variable -> variable >= 0).forEach(used::set);
    Stream.concat(Stream.of(objective), constraints.stream().map(Constraint::formula))
        .forEach(
            formula -> {
              formula.variables().forEach(used::set);
              formula.products().forEach(product -> requireLinear(product, random, fixed));
            });
    return new Template(
        entry, names, sense, objective, constraints, incoming, outgoing, random, fixed, used);
  }

  private int[] stateVariables(
      List<String> states, String side, Function<JsonField, Integer> lookUp) {
    JsonField listed = entry.get("state_variables");
    int[] variables = new int[states.size()];
    Arrays.fill(variables, -1);
    for (String name : listed.names()) {
      int state = states.indexOf(name);
      if (state < 0) {
        throw listed
            .get(name)
            .error("is not a state of the root. Give it an initial value in root.state_variables.");
      }
      variables[state] = lookUp.apply(listed.get(name).allowOnly("in", "out").get(side));
    }
    return variables;
  }

  private Map<String, Integer> randomVariables() {
    Map<String, Integer> random = new LinkedHashMap<>();
    JsonField listed = entry.get("random_variables");
    if (listed.isPresent()) {
      listed.items().forEach(name -> random.put(name.text(), input(name)));
    }
    return random;
  }

  private int input(JsonField name) {
    int variable = formulas.variable(name);
    name.require(
        !inputs.get(variable), "a variable that is not already an incoming state or random");
    inputs.set(variable);
    return variable;
  }

  private double[] fixedValues(List<Constraint> constraints, int[] incoming) {
    double[] fixed = new double[names.size()];
    Arrays.fill(fixed, Double.NaN);
    for (Constraint constraint : constraints) {
      int variable = constraint.formula().variable();
      Domain domain = constraint.domain();
      if (variable >= 0 && domain.lower() == domain.upper() && !constraint.orZero()) {
        fixed[variable] = domain.lower();
      }
    }

    Arrays.stream(incoming)
        .filter(variable -> variable >= 0)
        .forEach(variable -> fixed[variable] = Double.NaN);
    return fixed;
  }

  private void requireLinear(Formula.Product product, Map<String, Integer> random, double[] fixed) {
    if (IntStream.of(product.first(), product.second())
        .allMatch(
            variable ->
                Double.isNaN(fixed[variable]) && !random.containsKey(names.get(variable)))) {
      throw product
          .source()
          .error(
              "is the quadratic term "
                  + names.get(product.first())
                  + " * "
                  + names.get(product.second())
                  + ", which is nonlinear and not supported. Linearise it, or list one factor in random_variables.");
    }
  }
}
