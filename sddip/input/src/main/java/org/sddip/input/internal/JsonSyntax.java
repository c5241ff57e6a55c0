package org.sddip.input.internal;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;

/** Words a fault of syntax for whoever edits the file. */
final class JsonSyntax {
  private JsonSyntax() {}

  /** Returns the error, at its own place or else at the one that the parser had reached. */
  static InputException error(
      String file, JsonProcessingException cause, @Nullable JsonLocation reached) {
    JsonLocation at = cause.getLocation() == null ? reached : cause.getLocation();
    String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
    return new InputException(file + ": malformed JSON" + place + ": " + words(cause), cause);
  }

  private static String words(JsonProcessingException cause) {
    if (cause instanceof JsonEOFException) {
      return "the file ends before all its brackets and quotes are closed. Close them, or save the"
          + " whole file again.";
    }
    if (cause instanceof MismatchedInputException) {
      return "more follows the object's closing brace. Keep one object.";
    }
    if (cause instanceof StreamConstraintsException) {
      return "brackets are nested too deeply, or a number or a text is too long. Check that each"
          + " is closed.";
    }
    return cause.getOriginalMessage()
        + ". Correct it there: JSON has straight double quotes, commas only between entries, finite"
        + " numbers such as -0.5, each name once, and no comments.";
  }
}
