package org.holdfast.workbench.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.workbench.plot.Wording;
import org.holdfast.workbench.simulation.Examples;
import org.holdfast.workbench.simulation.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  private final Study study =
      new Study(Scenario.DEFAULT.withSteps(30), 2, SynthesisOptions.DEFAULT);

  @TempDir Path directory;

  private static Sweep sweep(List<String> overrides, String... ranges) throws IOException {
    return new Sweep(
        Examples.file("on-demand"), overrides, Stream.of(ranges).map(Range::parse).toList());
  }

  @Test
  void thePageGivesRealTimesAndThePointToPick() throws IOException {
    Results results = sweep(List.of(), "bucket=2,10", "horizon=6,8").run(study);
    List<Results.Row> rows = results.rows();
    ToDoubleFunction<Results.Row> cost = row -> ((Trial.Ran) row.trial()).cost().mean();
    double least = rows.stream().mapToDouble(cost).min().orElseThrow();
    Results.Row pick =
        rows.stream()
            .filter(
                row ->
                    results
                        .text()
                        .endsWith("size=%s' --set 'horizon=%s'".formatted(row.labels().toArray())))
            .findAny()
            .orElseThrow();
    assertThat(cost.applyAsDouble(pick)).isLessThanOrEqualTo(1.02 * least);
    assertThat(rows).anyMatch(row -> cost.applyAsDouble(row) > 1.02 * least);
    String rate = Wording.number(((Trial.Ran) pick.trial()).sends().mean() / 3);
    assertThat(results.html())
        .contains(
            "Pick tokens kept = " + pick.labels().get(0),
            ">8 (0.8 s)<",
            rate + " sends per second");
  }

  @Test
  void ofDisturbancesItNamesTheLargestThatHasADesign() throws IOException {
    assertThat(sweep(List.of(), "W=1,2,1000").run(study).text())
        .contains("No design can start at 1 of the 3 points", "a design is at factor on W = 2.");
  }

  @Test
  void rangesCountInDecimalsAndKeepBracketsWhole() {
    assertThat(Range.parse("H=3:5,8, 4"))
        .isEqualTo(new Range("network.max_interval", List.of("3", "4", "5", "8")));
    assertThat(Range.parse("W=0.1:0.1:0.3").values()).containsExactly("0.1", "0.2", "0.3");
    assertThat(Range.parse("horizon=12:-3:5").values()).containsExactly("12", "9", "6");
    assertThat(Range.parse("cost.Q=[1, 2],{a: 1}").values()).containsExactly("[1, 2]", "{a: 1}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "H",
        "H=",
        "H=3,,4",
        "H=5:3",
        "H=3:0:5",
        "H=3:8:1",
        "W=0.1:0.5",
        "H=1:x",
        "H=1:1e9"
      })
  void aRangeThatLeadsNowhereIsRefused(String text) {
    assertThatThrownBy(() -> Range.parse(text)).isInstanceOf(InvalidInputException.class);
  }

  @Test
  void aMisspeltKeyIsRefusedBeforeAnyWork() {
    assertThatThrownBy(() -> sweep(List.of(), "horizn=3:5"))
        .hasMessageContainingAll("horizn", "horizon");
  }

  @Test
  void aPointWithNoDesignIsARowWithItsReason() throws IOException {
    Results results =
        sweep(List.of("initial.state=[6, -2]"), "W=1,2,1000", "bucket=1,12").run(study);
    assertThat(results.records())
        .extracting(row -> row.get("status"))
        .containsExactly("invalid", "ok", "invalid", "ok", "invalid", "impossible");
    assertThat(results.records().get(0).get("reason")).asString().contains("network.bucket.size");
    assertThat((double) results.records().get(3).get("share"))
        .isCloseTo(2 * (double) results.records().get(1).get("share"), withinPercentage(0.1));
    assertThat(results.svg()).contains(">tokens kept = 12<");
  }

  @Test
  void anInterruptedSweepResumesAndEndsAsIfUndisturbed() throws IOException {
    SynthesisOptions stopping =
        study
            .options()
            .withThreads(1)
            .withProgress(
                (stage, done, total) -> {
                  if (done >= 2) {
                    throw new IllegalStateException("interrupted");
                  }
                });
    Sweep sweep = sweep(List.of(), "horizon=2:8");
    assertThatThrownBy(() -> sweep.run(new Study(study.scenario(), 2, stopping), directory))
        .hasMessage("interrupted");
    Results resumed = sweep.run(study, directory);
    assertThat(sweep.resumed()).isGreaterThanOrEqualTo(2);
    assertThat(resumed.csv()).isEqualTo(sweep.run(study).csv());
  }

  @Test
  void savedPointsServeNeitherAnotherProblemNorAnotherScenarioNorWhenDamaged() throws IOException {
    Sweep sweep = sweep(List.of(), "horizon=6");
    String csv = sweep.run(study, directory).csv();
    try (Stream<Path> files = Files.list(directory)) {
      Path saved = files.findFirst().orElseThrow();
      Files.writeString(saved, Files.readString(saved).substring(0, 60));
    }
    assertThat(sweep.run(study, directory).csv()).isEqualTo(csv);
    assertThat(sweep.resumed()).isZero();
    Scenario budgeted = study.scenario().withSearch(SearchOptions.DEFAULT.withMaxNodes(1));
    sweep.run(new Study(budgeted, 2, study.options()), directory);
    assertThat(sweep.resumed()).isZero();
    Sweep edited = sweep(List.of("cost.R=2"), "horizon=6");
    edited.run(study, directory);
    assertThat(edited.resumed()).isZero();
    sweep.run(study, directory);
    assertThat(sweep.resumed()).isOne();
  }
}
