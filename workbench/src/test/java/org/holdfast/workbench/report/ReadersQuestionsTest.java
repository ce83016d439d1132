package org.holdfast.workbench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.workbench.plot.Wording;
import org.holdfast.workbench.problem.ProblemFile;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Examples;
import org.holdfast.workbench.simulation.Losses;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;
import org.holdfast.workbench.simulation.Targets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The page says things as its reader typed them, and its words agree with its charts. */
class ReadersQuestionsTest {
  private static final Scenario QUICK =
      Scenario.DEFAULT.withSearch(SearchOptions.DEFAULT.withMaxNodes(2));

  private static long count(String text, String part) {
    return Pattern.compile(Pattern.quote(part)).matcher(text).results().count();
  }

  @ParameterizedTest
  @CsvSource({
    "0.02, 20 ms",
    "90, 90 s",
    "300, 5 min",
    "30000, 8 h 20 min",
    "86400, 24 h",
    "280500, 3 d 5 h 55 min"
  })
  void longTimesReadAsOnAClock(double seconds, String text) {
    assertThat(Wording.duration(seconds)).isEqualTo(text);
  }

  @Test
  void theLimitStandsAsTypedWithWhatWasUsedOfIt() {
    Scenario scenario = QUICK.withSteps(300);
    double[] sent =
        Examples.column(
            new Simulator(Examples.design("room"), scenario), step -> step.sent() ? 1 : 0);
    long sends = Math.round(Arrays.stream(sent).sum());
    // A full bucket of 138 tokens gains 5 in each step, and a send takes 51.
    long allowed = (138 + 5 * 300) / 51;
    assertThat(ReportTest.report(Examples.designed("room"), scenario).html())
        .contains(
            ">30 in 24 h<", ">" + sends + " of " + allowed + " allowed<", " °C<", "heater (kW)")
        .containsPattern("The busiest 24 h had (2\\d|30)\\.");
  }

  @Test
  void aDesignKeepsThatLimitUntilItsBucketChanges(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("room.json"), Examples.design("room").toJson());
    Problem problem = Design.load(file).problem();
    assertThat(problem.typedLimit()).isEqualTo(new Problem.TypedLimit(30, 288, 3));
    assertThat(ProblemFile.read(file, List.of("horizon=30")).typedLimit())
        .isEqualTo(problem.typedLimit());
    assertThat(ProblemFile.read(file, List.of("network.bucket.size=200")).typedLimit()).isNull();
    Problem.Network other = problem.network().withRule(new TokenBucket(5, 51, 200));
    assertThat(problem.toBuilder().network(other).build().typedLimit()).isNull();
  }

  @Test
  void aTargetOutOfReachIsSaidToStopWhereTheRunDoes() {
    Scenario pushed =
        QUICK
            .withSteps(288)
            .withDisturbance(Disturbance.Pattern.WORST)
            .withTargets(Targets.NONE.from("30"));
    double[] air =
        Examples.column(new Simulator(Examples.design("room"), pushed), step -> step.state(0));
    assertThat(air[287]).isGreaterThan(23.5);
    assertThat(ReportTest.report(Examples.designed("room"), pushed).html())
        .contains("by air ≤ 24, and this run got to " + Wording.number(air[287]) + ".");
  }

  @Test
  void lostPacketsAreToldFromLostAcknowledgements() {
    Report report = ReportTest.report(Examples.designed("servo-radio"), Scenario.DEFAULT);
    assertThat(report.html()).contains("17 lost", "Of those lost, 9 had arrived");
    // A square for each lost packet, and one in the legend.
    assertThat(count(report.figures().get("sends"), "h5.6v5.6")).isEqualTo(17 - 9 + 1);
    assertThat(count(report.html(), "period M = ")).isEqualTo(1);
    assertThat(report.html()).contains("period M = 9 steps");
  }

  @Test
  void alarmsAreShadedAndListed() {
    Scenario calm = QUICK.withTargets(Targets.NONE.from("1"));
    assertThat(ReportTest.report(Examples.designed("servo-radio"), calm).html())
        .doesNotContain(">alarm<", ">Alarms<");
    Report report =
        ReportTest.report(Examples.designed("servo-radio"), calm.withLosses(Losses.named("60%")));
    assertThat(report.html())
        .containsSubsequence(
            ">Alarms<", "<td>the link lost more attempts than network.loss allows<");
    for (String figure : List.of("set-points", "signals", "sends")) {
      assertThat(report.figures().get(figure)).contains(">alarm<");
    }
  }
}
