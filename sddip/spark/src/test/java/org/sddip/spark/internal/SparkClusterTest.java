package org.sddip.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sddip.Certificate;
import org.sddip.Cluster;
import org.sddip.InputException;
import org.sddip.Method;
import org.sddip.Progress;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.model.Problem;
import org.sddip.sof.StochOptFormat;
import org.sddip.spark.Cases;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.Subproblem;

/** A local master, to which every batch is sent. */
class SparkClusterTest {
  private static final String CASE = "small/small-2.json";

  private static final Cluster.Settings SETTINGS =
      new Cluster.Settings(
          "local[2]",
          Map.of("spark.sddip.ship", "all", "spark.sddip.wait", "600"),
          List.of(),
          null,
          false);

  /** Claims that every state costs far more than it does. */
  private record TooHigh() implements CutFamily {
    @Override
    public String name() {
      return "too-high";
    }

    @Override
    public Cut generate(Subproblem subproblem) {
      return Cut.of(1e6, new double[subproblem.state().length]);
    }
  }

  @Test
  void takesTheSameStepsAsThreads() {
    Problem problem = Cases.problem(CASE);
    SolveOptions options = SolveOptions.builder().method(Method.SDDIP).gap(1e-6).build();

    Result onSpark = new SparkCluster().solve(problem, options, SETTINGS);
    Result onThreads = Sddip.solve(problem, options);

    Cases.assertEnclosesOptimum(CASE, onSpark.bounds());
    assertThat(onSpark.history().stream().map(Progress::bounds))
        .containsExactlyElementsOf(onThreads.history().stream().map(Progress::bounds).toList());
    assertThat(onSpark.notes()).anyMatch(note -> note.contains("100% of the work"));
  }

  @ParameterizedTest
  @CsvSource({"network.json, EXACT", "reservoir.sof.json, PROVED"})
  void networksAndInnerBoundsRunOnExecutorsToo(String name, Certificate certificate) {
    Problem problem =
        name.contains(".sof") ? StochOptFormat.read(Cases.file(name)) : Cases.problem(name);
    SolveOptions options = SolveOptions.builder().method(Method.SDDIP).gap(0).iterations(3).build();

    Result onSpark = new SparkCluster().solve(problem, options, SETTINGS);

    assertThat(onSpark.certificate()).isEqualTo(certificate);
    assertThat(onSpark.bounds()).isEqualTo(Sddip.solve(problem, options).bounds());
    assertThat(onSpark.notes()).anyMatch(note -> note.contains("100% of the work"));
  }

  @Test
  void aTasksComplaintReachesTheUser() {
    SolveOptions options =
        SolveOptions.builder()
            .method(Method.SDDIP)
            .cuts(List.of(new TooHigh()))
            .verifyCuts(true)
            .build();

    assertThatThrownBy(() -> new SparkCluster().solve(Cases.problem(CASE), options, SETTINGS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too-high");
  }
}
