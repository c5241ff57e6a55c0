package org.sddip.input.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sddip.InputException;

class JsonWordingTest {
  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("[1, 2", "the file ends before"),
        arguments("\"open", "the file ends before"),
        arguments("1, \"a\": 2}", "Duplicate field 'a'"),
        arguments("1} {}", "more follows"),
        arguments("[1}", "expected ']'"),
        arguments("NaN}", "'NaN'"),
        arguments("True}", "'True'"),
        arguments("1 // one\n}", "no comments"),
        arguments("“x”}", "straight double quotes"),
        arguments("01}", "Leading zeroes"),
        arguments("1 \"b\": 2}", "expecting comma"),
        arguments("1, \"b\" 2}", "expecting a colon"),
        arguments("[1,]}", "commas only between entries"),
        arguments("[".repeat(2000), "nested too deeply"),
        arguments("1".repeat(2000) + "}", "too long"),
        arguments("%}", "'%'"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void aFaultOfSyntaxGetsItsPlaceAndARemedy(String rest, String words) {
    assertThatThrownBy(() -> JsonField.parse("case.json", "{\n\"a\": " + rest))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("case.json: malformed JSON at line 2, column ")
        .hasMessageContaining(words);
  }

  @Test
  void aValueInQuotesIsToldToLoseThem() {
    JsonField root = JsonField.parse("case.json", "{\"a\": [\"12\"], \"b\": \"true\"}");
    JsonField quoted = root.get("a").items().get(0);
    assertThatThrownBy(quoted::number)
        .hasMessage(
            "case.json: a[0] is \"12\", a number in quotes. Use a finite number, without the quotes.");
    assertThatThrownBy(() -> quoted.integer(1, 20)).hasMessageContaining("a number in quotes");
    assertThatThrownBy(root.get("b")::bool).hasMessageContaining("without quotes");
  }
}
