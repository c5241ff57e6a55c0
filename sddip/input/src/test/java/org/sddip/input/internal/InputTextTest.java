package org.sddip.input.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputTextTest {
  private static final List<String> TEXTS =
      List.of(
          "",
          "{}",
          "load\r\n1\r\n",
          "{\"name\": \"Süd\"}",
          "Zähler;Preis €\n1;2\n",
          "* The cost of the plant and of the fuel that it is to burn in the north, by José\n",
          "1,2\n".repeat(5000) + "“Žilina”,3\n");

  @ParameterizedTest
  @CsvSource({
    "UTF-8, 0",
    "UTF-8, 1",
    "UTF-8, 2",
    "UTF-16LE, 0",
    "UTF-16LE, 1",
    "UTF-16BE, 0",
    "UTF-16BE, 1",
    "windows-1252, 0"
  })
  void readsATextHoweverItWasSaved(Charset encoding, int marks, @TempDir Path folder)
      throws IOException {
    for (String text : TEXTS) {
      Path file =
          Files.writeString(folder.resolve("text"), "\uFEFF".repeat(marks) + text, encoding);
      assertThat(InputText.read(file)).isEqualTo(text);
    }
  }
}
