package org.holdfast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.MAP;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Design;
import org.holdfast.workbench.rival.Rival;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The room, the servo and cruise control, by the commands that a user would type. */
class EverydayJobsTest {
  private static final Path WEATHER = Run.problem("room").resolveSibling("weather.csv");

  @TempDir static Path directory;

  private static Path design(String name, Object... more) {
    Path file = directory.resolve(name + more.length + ".json");
    if (!Files.exists(file)) {
      Object[] args =
          Stream.concat(Stream.of("synthesize", Run.problem(name), "-o", file), Stream.of(more))
              .toArray();
      assertThat(Run.holdfast(args).status()).isZero();
    }
    return file;
  }

  private static Path constant(String header, String row, int rows) throws IOException {
    return Files.writeString(directory.resolve("d.csv"), header + "\n" + (row + "\n").repeat(rows));
  }

  /** The fields of a run that breaks no bound and raises no alarm. */
  private static Map<String, Object> clean(Path design, int nodes, int steps, Object... more) {
    Stream<Object> common =
        Stream.of(
            "simulate",
            design,
            "--max-nodes",
            nodes,
            "--steps",
            steps,
            "--json",
            "-o",
            directory.resolve("trace.csv"));
    Map<String, Object> json =
        Run.holdfast(Stream.concat(common, Stream.of(more)).toArray()).json();
    assertThat(json).containsEntry("violations", 0).doesNotContainKey("warnings");
    assertThat(json.get("statuses")).asInstanceOf(MAP).containsEntry("violated", 0);
    return json;
  }

  private static double first(Map<String, Object> json, String field) {
    return (Double) ((List<?>) json.get(field)).get(0);
  }

  /** The last run's states. */
  private static Stream<double[]> states() throws IOException {
    return Files.readAllLines(directory.resolve("trace.csv")).stream()
        .skip(1)
        .map(
            line ->
                Stream.of(line.split(",", -1))
                    .skip(1)
                    .limit(2)
                    .mapToDouble(Double::parseDouble)
                    .toArray());
  }

  @Test
  void theRoomBeatsATunedPiAndAForecastHelpsMuch() throws IOException {
    Map<String, Object> week = clean(design("room"), 50, 2016, "--disturbance", WEATHER);
    Design room = Design.load(design("room"));
    Scenario same =
        Scenario.DEFAULT.withSteps(2016).withDisturbance(Disturbance.read(WEATHER, room.problem()));
    long[] sends = {((Number) week.get("sends")).longValue()};
    RunSummary pi = Rival.PI.against(new Simulator(room, same), sends, 2).runs().get(0);
    assertThat(pi.sends()).isEqualTo(sends[0]);
    assertThat(first(week, "rms_error"))
        .isLessThan(0.060)
        .isLessThan(0.8 * pi.errors().get(0).rms());
    assertThat(
            first(
                clean(design("room"), 50, 2016, "--disturbance", WEATHER, "--forecast", WEATHER),
                "rms_error"))
        .isLessThan(0.010);
  }

  @Test
  void theRoomKeepsNoOffsetInTheColdAndCanBeTurnedDown() throws IOException {
    Path cold = constant("outside,sun", "-7.5,0", 800);
    assertThat(first(clean(design("room"), 50, 800, "--disturbance", cold), "lasting_error"))
        .isCloseTo(0, within(0.01));
    Map<String, Object> night =
        clean(design("room"), 50, 800, "--disturbance", "zero", "--target", 17);
    assertThat(first(night, "final_state")).isCloseTo(17, within(0.05));
    assertThat(night).containsEntry("out_of_reach", List.of());
  }

  @Test
  void theServoHoldsItsAngleUnderLoad() throws IOException {
    clean(design("servo"), 50, 400, "--target", 1, "--disturbance", constant("load", "3.5", 400));
    assertThat(states().skip(300).mapToDouble(x -> Math.abs(x[0] - 1)).average().orElseThrow())
        .isLessThan(1e-3);
  }

  @Test
  void cruiseControlCostsLittleMoreThanAClippedLqr() {
    assertThat((Double) clean(design("cruise"), 20, 750, "--disturbance", "zero").get("cost"))
        .isLessThan(5830);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void cruiseControlKeepsItsDistanceBehindABrakingCar(int variant) throws IOException {
    Path design = design("cruise", "--set", "initial.state=[28, -6, 0]");
    clean(design, 1, 750, "--variant", variant, "--disturbance", constant("lead", "-1", 750));
    assertThat(states().mapToDouble(x -> -x[0] - 2 * x[1]).max().orElseThrow())
        .isBetween(0.0, 18.0);
  }

  @Test
  void cruiseControlStandsExtremeAndWorstDisturbancesOnEachVariant() {
    Run run = Run.holdfast("soak", design("cruise"), "--steps", 200, "--max-nodes", 1);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).contains("variant 1", "variant 2", "random variants");
  }

  @Test
  void aLinkThatLosesTooMuchGivesAWarningAndNoFailure() {
    Run run = Run.holdfast("simulate", design("lossy-link"), "--loss", "0.9", "--json");
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("the link lost more than the design allows", "the state broke");
    assertThat(Run.holdfast("soak", design("lossy-link"), "--loss", "0.9", "--steps", 200).status())
        .isZero();
  }
}
