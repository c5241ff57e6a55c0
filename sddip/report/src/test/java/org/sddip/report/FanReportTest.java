package org.sddip.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sddip.model.Problem;
import org.sddip.report.internal.Browser;

class FanReportTest {
  @Test
  void fansShowTheirPercentilesAndNamesStayText(@TempDir Path folder) throws Exception {
    Distribution hundred = new Distribution();
    IntStream.rangeClosed(1, 100).forEach(value -> hundred.add(value, 1));
    TreeMap<Integer, Distribution> stages = new TreeMap<>(Map.of(0, hundred, 1, hundred));
    Problem problem = Problem.builder("<b>").stage(stage -> {}).stage(stage -> {}).build();
    List<FanReport.Fan> fans =
        Browser.AWKWARD_NAMES.stream().map(name -> new FanReport.Fan(name, stages)).toList();
    Path file = folder.resolve("fans.html");

    FanReport.write(file, problem, hundred, new FanReport.Fan("cost", stages), fans, List.of());

    JsonNode seen = Browser.probe(file);
    for (String name : Browser.AWKWARD_NAMES) {
      assertThat(seen.get("charts").get(name).get("tips").asText())
          .contains("1 to 100", "5 to 95", "25 to 75", "50");
    }
  }
}
