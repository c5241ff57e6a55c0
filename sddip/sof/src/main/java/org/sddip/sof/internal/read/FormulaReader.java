package org.sddip.sof.internal.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.InputException;
import org.sddip.input.internal.JsonField;
import org.sddip.model.SparseVector;

/** Reads the functions of MathOptFormat, in the spellings of versions 0.4 to 1. */
final class FormulaReader {
  /** HiGHS refuses larger coefficients. */
  private static final double LARGEST_COEFFICIENT = 1e15;

  private final Map<String, Integer> indexes = new LinkedHashMap<>();

  FormulaReader(JsonField variables) {
    for (JsonField variable : variables.items()) {
      JsonField name = variable.allowOnly("name", "primal_start").get("name");
      name.require(
          indexes.putIfAbsent(name.text(), indexes.size()) == null,
          "a name that no other variable has");
    }
  }

  /** Returns the field that says what a function or set is: {@code head} before version 0.5. */
  static JsonField kind(JsonField object) {
    return object.get(object.get("head").isPresent() ? "head" : "type");
  }

  /** Returns a function or set, which may have these keys beside its kind. */
  static JsonField typed(JsonField object, String... keys) {
    return object.allowOnly(
        Stream.concat(Stream.of(keys), Stream.of("type", "head")).toArray(String[]::new));
  }

  List<String> names() {
    return List.copyOf(indexes.keySet());
  }

  int variable(JsonField name) {
    Integer index = indexes.get(name.text());
    if (index == null) {
      throw name.error(
          "is "
              + name.node()
              + ", which is not among the subproblem's variables. Declare it there, or correct the name.");
    }
    return index;
  }

  static boolean isVector(JsonField function) {
    return kind(function).text().startsWith("Vector");
  }

  Formula scalar(JsonField function) {
    return switch (kind(function).text()) {
      case "Variable" -> Formula.of(variable(typed(function, "name").get("name")));
      case "SingleVariable" -> Formula.of(variable(typed(function, "variable").get("variable")));
      case "ScalarAffineFunction" ->
          formula(
              typed(function, "constant", "terms").get("constant").number(),
              function.get("terms").items(),
              List.of());
      case "ScalarQuadraticFunction" ->
          formula(
              typed(function, "constant", "affine_terms", "quadratic_terms")
                  .get("constant")
                  .number(),
              function.get("affine_terms").items(),
              function.get("quadratic_terms").items());
      default -> throw unsupported(function);
    };
  }

  List<Formula> vector(JsonField function) {
    return switch (kind(function).text()) {
      case "VectorOfVariables" ->
          typed(function, "variables").get("variables").items().stream()
              .map(this::variable)
              .map(Formula::of)
              .toList();
      case "VectorAffineFunction" ->
          formulas(typed(function, "constants", "terms"), function.get("terms").items(), List.of());
      case "VectorQuadraticFunction" ->
          formulas(
              typed(function, "constants", "affine_terms", "quadratic_terms"),
              function.get("affine_terms").items(),
              function.get("quadratic_terms").items());
      default -> throw unsupported(function);
    };
  }

  private List<Formula> formulas(
      JsonField function, List<JsonField> affine, List<JsonField> quadratic) {
    double[] constants = function.get("constants").numbers();
    List<List<JsonField>> affineRows = byOutput(affine, constants.length);
    List<List<JsonField>> quadraticRows = byOutput(quadratic, constants.length);
    return IntStream.range(0, constants.length)
        .mapToObj(i -> formula(constants[i], affineRows.get(i), quadraticRows.get(i)))
        .toList();
  }

  private static List<List<JsonField>> byOutput(List<JsonField> terms, int outputs) {
    List<List<JsonField>> rows =
        Stream.<List<JsonField>>generate(ArrayList::new).limit(outputs).toList();
    for (JsonField term : terms) {
      term.allowOnly("output_index", "scalar_term");
      rows.get(term.get("output_index").integer(1, outputs) - 1).add(term.get("scalar_term"));
    }
    return rows;
  }

  private Formula formula(double constant, List<JsonField> affine, List<JsonField> quadratic) {
    SparseVector.Builder linear = SparseVector.builder();
    for (JsonField term : affine) {
      term.allowOnly("variable", "coefficient");
      linear.add(variable(term.get("variable")), coefficient(term));
    }
    List<Formula.Product> products = new ArrayList<>();
    for (JsonField term : quadratic) {
      term.allowOnly("variable_1", "variable_2", "coefficient");
      int first = variable(term.get("variable_1"));
      int second = variable(term.get("variable_2"));
      // The format means x'Qx / 2, and lists one term for each symmetric pair.
      double coefficient = coefficient(term) * (first == second ? 0.5 : 1);
      if (coefficient != 0) {
        products.add(new Formula.Product(coefficient, first, second, term));
      }
    }
    return new Formula(constant, linear.build(), products);
  }

  private static double coefficient(JsonField term) {
    JsonField field = term.get("coefficient");
    field.require(Math.abs(field.number()) < LARGEST_COEFFICIENT, "a magnitude below 1e15");
    return field.number();
  }

  private static InputException unsupported(JsonField function) {
    JsonField kind = kind(function);
    return kind.error(
        "is "
            + kind.node()
            + ", which is not supported here. Use an affine function, or a quadratic one whose"
            + " products each have a random variable; an objective must be scalar.");
  }
}
