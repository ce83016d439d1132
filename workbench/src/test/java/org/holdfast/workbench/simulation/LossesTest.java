package org.holdfast.workbench.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.Lowering;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LossesTest {
  private final Design linked = Examples.design("lossy-link");
  private final Design plain = Examples.design("double-integrator");

  @TempDir Path directory;

  /** An x for each attempt that is lost, and a dot for each other. */
  private static String fates(Design design, Scenario scenario) {
    StringBuilder fates = new StringBuilder();
    new Simulator(design, scenario)
        .run(step -> fates.append(!step.sent() ? "" : step.lost() ? "x" : "."));
    return fates.toString();
  }

  private static Scenario losing(String fates) {
    return Scenario.DEFAULT.withLosses(
        new Losses.Logged("log", fates.chars().mapToObj(c -> c == 'x').toList()));
  }

  @Test
  void theWorstLosesAllThatTheBoundAllowsAndTheDefaultSomeOfThat() {
    assertThat(fates(linked, Scenario.DEFAULT.withLosses(Losses.Within.WORST)))
        .startsWith("xx........xx........xx");
    assertThat(fates(linked, Scenario.DEFAULT.withLosses(Losses.Within.NONE))).doesNotContain("x");
    assertThat(fates(plain, Scenario.DEFAULT.withLosses(Losses.Within.WORST))).doesNotContain("x");
    String bounded = fates(linked, Scenario.DEFAULT.withSteps(2000));
    assertThat(bounded).contains("xx", ".x.", "x" + ".".repeat(10));
    for (int i = 0; i + 10 <= bounded.length(); i++) {
      assertThat(bounded.substring(i, i + 10).replace(".", "")).hasSizeLessThanOrEqualTo(2);
    }
  }

  @Test
  void withinTheBoundThePlantCannotTellThatAnythingWasLostOrLate() {
    Simulator lossless = new Simulator(linked, Scenario.DEFAULT.withLosses(Losses.Within.NONE));
    Simulator worst = new Simulator(linked, Scenario.DEFAULT.withLosses(Losses.Within.WORST));
    RunSummary run = worst.run();
    assertThat(run.faults()).isEmpty();
    assertThat(run.link().retries()).isPositive();
    assertThat(run.sends()).isGreaterThan(run.link().messages());
    assertThat(Examples.column(worst, step -> step.input(0)))
        .isEqualTo(Examples.column(lossless, step -> step.input(0)));
  }

  @Test
  void aLostAcknowledgementComesToTheSameAsALostPacket() {
    Scenario bounded = Scenario.DEFAULT.withSteps(300);
    Medium medium =
        new Medium(Lowering.of(linked).network(), bounded.losses(), () -> new Random(1));
    assertThat(Stream.generate(medium::losesOnlyTheAnswer).limit(20)).contains(true, false);
    Simulator either = new Simulator(linked, bounded);
    Simulator packets = new Simulator(linked, losing(fates(linked, bounded)).withSteps(300));
    assertThat(either.run().faults()).isEmpty();
    assertThat(Examples.column(either, step -> step.sent() ? step.input(0) : 0))
        .isEqualTo(Examples.column(packets, step -> step.sent() ? step.input(0) : 0));
  }

  @Test
  void aLimitThatBreaksAfterTheLinkBrokeItsBoundIsExcused() {
    for (Design design : List.of(linked, plain)) {
      RunSummary run = new Simulator(design, losing("." + "x".repeat(40))).run();
      assertThat(run.states().violations()).isPositive();
      assertThat(run.unexcused()).isZero();
      assertThat(run.inputs().violations() + run.forbiddenSends()).isZero();
      assertThat(run.faults().get(0)).startsWith("the link lost more than the design allows");
    }
  }

  @Test
  void aLimitThatBrokeBeforeIsNot() {
    Problem outside =
        plain.problem().toBuilder()
            .initial(plain.problem().initial().withState(Vec.of(9, -4)).withEstimate(Vec.of(9, -4)))
            .build();
    Design design =
        Design.builder(outside, plain.gain(), plain.terminal())
            .rigidTube(plain.rigidTube())
            .build();
    RunSummary run = new Simulator(design, losing(".".repeat(12) + "x")).run();
    assertThat(run.link().beyondBound()).isOne();
    assertThat(run.unexcused()).isPositive();
  }

  @Test
  void aRunPastTheBoundLeavesNothingBehindForTheNext() {
    Simulator simulator =
        new Simulator(linked, Scenario.DEFAULT.withLosses(new Losses.Independent(0.6)));
    RunSummary first = simulator.run();
    assertThat(first.link().beyondBound()).isPositive();
    assertThat(simulator.run().finalState()).isEqualTo(first.finalState());
  }

  @Test
  void aProbabilityWorksWithAnyDesignAndItsTraceReplaysTheLosses() throws IOException {
    Scenario lossy = Scenario.DEFAULT.withSteps(5000).withLosses(Losses.of("10%", note -> {}));
    Path trace = directory.resolve("trace.csv");
    RunSummary run = new Simulator(plain, lossy).writeTrace(trace);
    assertThat((double) run.link().losses() / run.sends()).isCloseTo(0.1, within(0.03));
    assertThat(Files.readAllLines(trace).get(0)).endsWith(",level,issued,lost");
    Losses replayed = Losses.of(trace.toString(), note -> {});
    assertThat(fates(plain, lossy.withLosses(replayed))).isEqualTo(fates(plain, lossy));
  }

  @ParameterizedTest
  @CsvSource({"1.5, from 0 to 1", "-0.1, from 0 to 1", "some, neither a file"})
  void otherTextIsRefused(String text, String why) {
    assertThatThrownBy(() -> Losses.of(text, note -> {})).hasMessageContaining(why);
  }
}
