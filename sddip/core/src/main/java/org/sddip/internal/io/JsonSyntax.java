package org.sddip.internal.io;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;

/** Words a fault of syntax for whoever edits the file. The parser's words only identify it. */
final class JsonSyntax {
  private record Fault(Pattern sign, String words) {
    Fault(String sign, String words) {
      this(Pattern.compile("(?s)" + sign + ".*"), words);
    }
  }

  private static final List<Fault> FAULTS =
      List.of(
          new Fault(
              "Unexpected end-of-input",
              "the file ends before all its brackets and quotes are closed. Close them, or save the"
                  + " whole file again."),
          new Fault("Duplicate field '(.{0,60}).*'", "\"$1\" is given twice. Keep one."),
          new Fault("Trailing token", "more follows the object's closing brace. Keep one object."),
          new Fault(
              "Non-standard token '(.*?)'", "$1 is not a number in JSON. Write a finite number."),
          new Fault(
              "Unrecognized token '([\\p{L}\\p{N}_]{1,60})",
              "$1 is not a value. Put text in double quotes, and write true, false and null in"
                  + " small letters."),
          new Fault("Unexpected character \\('[/#]'", "JSON has no comments. Remove this one."),
          new Fault("Unexpected character \\('`'", "JSON has no backticks. Remove the code fence."),
          new Fault(
              "Unexpected character \\('['‘’“”]'",
              "this is the wrong kind of quote. Use straight double quotes."),
          new Fault(
              "(Invalid numeric value|.*in numeric value|Unexpected character \\('\\.')",
              "this number is not written as JSON asks. Write it like 12, -0.5 or 1e6."),
          new Fault(
              "Unexpected close marker",
              "this bracket does not close the last one opened. Match each [ with ] and each {"
                  + " with }."),
          new Fault(
              ".*was expecting comma",
              "a comma or a closing bracket is missing before this. Add it."),
          new Fault(".*was expecting a colon", "a colon is missing after the name. Add it."),
          new Fault(
              "Unexpected character \\('[,\\]}]'",
              "there is a comma too many, or a value is missing. Remove the one or add the other."),
          new Fault(
              ".*to start field name",
              "a name should begin here. Put it in double quotes, and write decimals with a"
                  + " point."),
          new Fault(
              "Illegal unquoted character",
              "a line break or a tab is inside quotes. Close the quotes before it."),
          new Fault(
              ".*character escape", "a backslash in quotes begins no escape. Write it twice."),
          new Fault(
              "Document nesting depth",
              "brackets are nested too deeply. Check that each is closed."),
          new Fault(
              "(Number|String|Name) (value )?length",
              "a number or a text is too long. Shorten it."));

  private JsonSyntax() {}

  /** Returns the error, at its own place or else at the one that the parser had reached. */
  static InputException error(
      String file, JsonProcessingException cause, @Nullable JsonLocation reached) {
    JsonLocation at = cause.getLocation() == null ? reached : cause.getLocation();
    String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
    String words = words(Objects.requireNonNullElse(cause.getOriginalMessage(), ""));
    return new InputException(file + ": malformed JSON" + place + ": " + words, cause);
  }

  private static String words(String message) {
    for (Fault fault : FAULTS) {
      Matcher found = fault.sign().matcher(message);
      if (found.matches()) {
        return found.replaceFirst(fault.words());
      }
    }
    return "this character has no place here. Remove it, or save the whole file again.";
  }
}
