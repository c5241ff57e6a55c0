package org.sddip.sof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import org.sddip.Method;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.input.internal.JsonField;
import org.sddip.model.Problem;
import org.sddip.sof.internal.read.GraphReader;
import org.sddip.sof.internal.read.ProblemAssembler;
import org.sddip.testing.Outside;

/**
 * The bakery sample, open to edits. With 1 sack in store it buys x more at 1.75, and then earns 3
 * min(1 + x, 3) or 8 min((1 + x) / 2, 4), equally likely. The best x is 7, worth 8.25.
 */
final class Samples {
  static final double OPTIMUM = 8.25;
  static final String BUY = "/subproblems/buy/subproblem";
  static final String BAKE = "/subproblems/bake/subproblem";
  private static final Path ROOT = Path.of(System.getProperty("sddip.root"));

  private final JsonField document = JsonField.read(file("1.0"));

  static Path file(String version) {
    return ROOT.resolve("sddip/sof/src/test/resources/samples/bakery-" + version + ".sof.json");
  }

  /** Returns a file that others made, and skips the test where there is none. */
  static Path outside(String name) {
    return Outside.file("sof/" + name);
  }

  /** Returns the optimum, after checking that both methods find it. */
  static double optimum(Problem problem) {
    double optimum = optimum(problem, Method.EXTENSIVE);
    assertThat(optimum(problem, Method.SDDIP)).isCloseTo(optimum, within(1e-5));
    return optimum;
  }

  static double optimum(Problem problem, Method method) {
    Result result = solve(problem, method);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    return result.bounds().upper();
  }

  static Result solve(Problem problem, Method method) {
    return Sddip.solve(
        problem,
        SolveOptions.builder().method(method).gap(1e-7).threads(1).iterations(300).build());
  }

  /** Sets a member, or appends to a list where the pointer ends in a hyphen. Quotes are single. */
  Samples set(String pointer, String json) {
    JsonNode value =
        JsonField.parse("edit", "{\"v\":" + json.replace('\'', '"') + "}").node().get("v");
    JsonPointer path = JsonPointer.compile(pointer);
    JsonNode parent = document.node().at(path.head());
    if (parent instanceof ArrayNode list) {
      list.add(value);
    } else {
      ((ObjectNode) parent).set(path.last().getMatchingProperty(), value);
    }
    return this;
  }

  Samples constrain(String model, String function, String set) {
    return set(model + "/constraints/-", "{'function':" + function + ",'set':" + set + "}");
  }

  static String variable(String name) {
    return "{'type':'Variable','name':'" + name + "'}";
  }

  Problem read() {
    return new ProblemAssembler(GraphReader.read(document)).assemble();
  }
}
