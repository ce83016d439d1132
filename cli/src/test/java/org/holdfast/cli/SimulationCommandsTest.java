package org.holdfast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;
import static org.assertj.core.api.InstanceOfAssertFactories.MAP;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.holdfast.runtime.Cause;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code run}, {@code simulate}, {@code soak}, {@code compare} and {@code sweep}. */
class SimulationCommandsTest {
  @TempDir static Path out;
  private static Run first;
  private static Path design;

  @TempDir Path directory;

  @BeforeAll
  static void runThePapersExample() {
    first = Run.holdfast("run", Run.problem("double-integrator"), "-o", out, "--json");
    design = out.resolve("design.json");
  }

  /** The paper's design, for a problem that it was not made for. */
  private Path designFor(Problem problem) throws IOException {
    Design paper = Design.load(design);
    Design changed =
        Design.builder(problem, paper.gain(), paper.terminal())
            .rigidTube(paper.rigidTube())
            .build();
    return Files.writeString(directory.resolve("changed.json"), changed.toJson());
  }

  @Test
  void runWritesItsThreeFilesAndSimulateRepeatsIt() {
    assertThat(first.status()).isZero();
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("design.json", "trace.csv", "report.html");
    assertThat(first.json()).containsEntry("violations", 0).containsEntry("ends_in_tube", true);
    Path figures = directory.resolve("figures");
    Run again = Run.holdfast("simulate", design, "--figures", figures, "--json");
    assertThat(again.json()).containsEntry("cost", first.json().get("cost"));
    assertThat(figures.resolve("plane-1-2.svg")).content().startsWith("<svg");
  }

  @Test
  void anAlarmHasItsReasonAndASmallBudgetIsRaisedWithAWarning() throws IOException {
    Path kick =
        Files.writeString(
            directory.resolve("kick.csv"), "w1,w2\n" + "0,0\n".repeat(5) + "0,0.52\n0,0\n0,0\n");
    Run run =
        Run.holdfast("simulate", design, "--disturbance", kick, "--steps", 8, "--max-work", 1);
    String reason = Cause.UNEXPLAINED.text() + ": velocity is 0.5 m/s too high";
    assertThat(run.out()).contains("reason  step 6: " + reason);
    assertThat(run.err()).contains("first at step 6, where " + reason, "the budget is too small");

    Run ample = Run.holdfast("simulate", design, "--disturbance", kick, "--steps", 8, "--json");
    assertThat(ample.json()).containsEntry("overruns", 0).doesNotContainKey("needed_work");
    assertThat((List<?>) ample.json().get("reasons"))
        .first()
        .isEqualTo(Map.of("cause", "unexplained", "steps", 1, "first_step", 6, "reason", reason));
  }

  @Test
  void aBudgetShowsInTheStatuses() {
    Run run = Run.holdfast("simulate", design, "--deadline", "0us", "--warmup", 1, "--json");
    assertThat((Double) run.json().get("least_deadline")).isPositive();
    assertThat(run.err()).contains("steps will overrun --deadline");
    assertThat(run.json()).containsEntry("violations", 0);
    assertThat(run.json().get("statuses")).asInstanceOf(MAP).doesNotContainEntry("budget", 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "extreme | disturbance={vertices: [[0.02, 0.06], [-0.02, -0.06], [1e-14, -1e-14], [-1e-14, 1e-14]]}",
        "worst | output={C: [[1, 0], [0, 1]], noise: {vertices: [[0.015, 0.03], [-0.012, -0.024], [0, 1e-14]]}}"
      })
  void aNearlyFlatSetIsSimulatedAndDrawn(String kind, String setting) {
    Run run =
        Run.holdfast(
            "run",
            Run.problem("on-demand"),
            "-o",
            directory,
            "--disturbance",
            kind,
            "--set",
            setting,
            "--json");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().get("statuses")).asInstanceOf(MAP).containsEntry("violated", 0);
  }

  @Test
  void simulateLooksForARepairOnlyAsLongAsItIsTold() {
    Path far = directory.resolve("far.json");
    Run.holdfast(
        "synthesize",
        Run.problem("double-integrator"),
        "-o",
        far,
        "--repair-time",
        0,
        "--set",
        "initial.state=[7.5, 5]");
    Run run = Run.holdfast("simulate", far, "--repair-time", 0, "--json");
    assertThat(run.status()).isOne();
    assertThat(run.json())
        .containsEntry("cause", "start_infeasible")
        .containsEntry("repairs", List.of());
  }

  @Test
  void lossesWithinNoBoundGetAWarning() {
    assertThat(Run.holdfast("simulate", design, "--loss", "worst").err()).contains("loses nothing");
    assertThat(Run.holdfast("simulate", design, "--loss", "none").err()).isEmpty();
  }

  @Test
  void aComparisonThatIsLostToASlowEstimateSaysWhatToTune() throws IOException {
    Path cold =
        Files.writeString(directory.resolve("cold.csv"), "outside,sun\n" + "-6,0\n".repeat(100));
    Run run =
        Run.holdfast(
            "compare",
            Run.problem("room"),
            "--set",
            "bias.steps=1000",
            "--disturbance",
            cold,
            "--max-nodes",
            1);
    assertThat(run.out()).contains("--vary bias.steps");
  }

  @Test
  void soakTellsFilesOfOneNameApart() throws IOException {
    Path copy = Files.copy(design, directory.resolve("design.json"));
    assertThat(Run.holdfast("soak", design, copy, "--steps", 5).out())
        .contains(design.toString(), copy.toString());
  }

  @Test
  void oneKeyOfAnotherTrafficRuleIsExplained() {
    Run run = Run.holdfast("sweep", Run.problem("room"), "--vary", "bucket=2,6");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("is a new traffic rule, so it needs rate and cost too");
  }

  @Test
  void aFaultThatOnlySynthesisFindsNamesItsFile() {
    Path output = directory.resolve("design.json");
    Run run =
        Run.holdfast(
            "synthesize", Run.problem("cruise"), "-o", output, "--set", "constraints.input=null");
    assertThat(run.err()).contains("cruise.yaml: plant.variants");
  }

  @Test
  void aFileBeyondWIsRunToItsEndWithAWarning() throws IOException {
    Path file =
        Files.writeString(directory.resolve("w.csv"), "w1;w2\r\n0,01;0\r\n0;0,5\r\n0;0\r\n");
    Path trace = directory.resolve("trace.csv");
    Run run = Run.holdfast("simulate", design, "--disturbance", file, "-o", trace);
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("the disturbance left W in 1 step");
    assertThat(Files.readAllLines(trace)).hasSize(4).last().asString().contains("violated");
  }

  @Test
  void anInfeasibleStartIsRefusedAndWritesNothing() throws IOException {
    Problem paper = Design.load(design).problem();
    Vec start = Vec.of(8, 8);
    Path file =
        designFor(
            paper.toBuilder().initial(new Problem.Initial(start, Vec.of(0), 10, start)).build());
    Path target = directory.resolve("out");
    assertThat(Run.holdfast("simulate", file, "-o", target).status()).isOne();
    assertThat(Run.holdfast("run", file, "-o", target, "--repair-time", 0).status()).isOne();
    assertThat(target).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "--steps 0, steps",
    "--steps 2000000000, steps",
    "--disturbance wurst, worst",
    "--max-nodes 0, --max-nodes",
    "--deadline 5, 500us",
    "--gap 1, --gap",
    "--warmup -1, --warmup",
    "--noise zero, output feedback",
    "--target 3, set-points"
  })
  void aBadFlagIsStatusTwoAndSaysWhy(String flags, String hint) {
    Object[] args =
        Stream.concat(Stream.of("simulate", design), Stream.of(flags.split(" "))).toArray();
    Run run = Run.holdfast(args);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(hint).doesNotContain("Exception");
  }

  @Test
  void theTraceMayNotReplaceAnInput() throws IOException {
    String before = Files.readString(design);
    assertThat(Run.holdfast("simulate", design, "-o", design).status()).isEqualTo(2);
    assertThat(design).hasContent(before);
  }

  @Test
  void aShortSoakIsCleanWithMovingTargetsToo() {
    Run run = Run.holdfast("soak", design, Run.problem("set-points"), "--steps", 3000, "--json");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().get("runs")).asInstanceOf(LIST).hasSize(4);
  }

  @Test
  void aSoakFindsADesignWhoseTubeIsTooSmall() throws IOException {
    Problem paper = Design.load(design).problem();
    Problem.Disturbance w = paper.disturbance();
    Path file =
        designFor(
            paper.toBuilder()
                .disturbance(new Problem.Disturbance(w.set(), w.e().times(40)))
                .build());
    Run run = Run.holdfast("soak", file, "--steps", 500);
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("worst: the state broke its bounds");
    String text = Files.readString(file);
    Files.writeString(file, text, StandardCharsets.UTF_16);
    assertThat(Run.holdfast("soak", file, "--steps", 500).err()).contains("broke its bounds");
    Files.writeString(file, "# no longer JSON\n" + text);
    assertThat(Run.holdfast("soak", file, "--steps", 500).status()).isEqualTo(2);
  }

  @Test
  void aDesignAndAProblemAreNotTakenForEachOther() throws IOException {
    Path problem = directory.resolve("p.yaml");
    String text = Files.readString(Path.of("" + Run.problem("double-integrator")));
    Files.writeString(problem, text + "# gives a \"holdfast-design\"\n");
    assertThat(Run.holdfast("soak", problem, "--steps", 5).status()).isZero();
    assertThat(Run.holdfast("verify", problem).err()).contains("not a design file");
    assertThat(Run.holdfast("soak", design, "--steps", 5, "--set", "horizon=7").err())
        .contains("a new design is soaked");
    assertThat(Run.holdfast("synthesize", design, "-o", directory.resolve("d.json")).out())
        .contains("only its problem is used");
  }

  @Test
  void sweepVariesHUnlessToldAndResumes() {
    Object[] args = {"sweep", Run.problem("on-demand"), "--seeds", 2, "-o", directory, "--json"};
    assertThat(Run.holdfast(args).json().get("rows")).asInstanceOf(LIST).hasSize(6);
    assertThat(directory.resolve("sweep.csv"))
        .content()
        .startsWith("network.max_interval,status,share,cost,");
    assertThat(Run.holdfast(args).json()).containsEntry("resumed", 6);
  }

  @Test
  void compareDrawsBothKindsOfDisturbanceForAPricedProblem() {
    Path csv = directory.resolve("curve.csv");
    Run run =
        Run.holdfast("compare", Run.problem("on-demand"), "--steps", 50, "--seeds", 1, "-o", csv);
    assertThat(run.out()).contains("Under extreme disturbances", "Under bursty disturbances");
    assertThat(directory.toFile().list())
        .containsExactlyInAnyOrder("curve.csv", "curve.svg", "curve.html");
  }

  @Test
  void compareTakesABusButNoPricesForIt() throws IOException {
    Files.copy(Run.problem("on-demand"), directory.resolve("cart.yaml"));
    Path bus =
        Files.writeString(
            directory.resolve("bus.yaml"),
            """
            bus: {slots: 1}
            loops: [{name: cart, problem: cart.yaml, count: 2, set: {initial.state: [0, 0]}}]
            """);
    Run run = Run.holdfast("compare", bus, "--steps", 10, "--seeds", 1);
    assertThat(run.out()).contains("Against fixed slots", "Against the LQR, largest change first");
    Run priced = Run.holdfast("compare", bus, "--prices", "0.01");
    assertThat(priced.status()).isEqualTo(2);
    assertThat(priced.err()).contains("--prices", "is a bus");
    Run small = Run.holdfast("compare", bus, "--set", "bus.limit={sends: 1, per: 99}");
    assertThat(small.status()).isOne();
    assertThat(small.err()).contains("the bus does not run");
  }

  @Test
  void compareSaysWhatIsMissing() {
    Run rigid = Run.holdfast("compare", Run.problem("delay"), "--prices", "0.01");
    assertThat(rigid.status()).isEqualTo(2);
    assertThat(rigid.err()).contains("tube.kind: growing");
    Run none =
        Run.holdfast(
            "compare", Run.problem("on-demand"), "--set", "cost.send=0", "--set", "horizon=2");
    assertThat(none.status()).isOne();
    assertThat(none.err()).contains("rollout does not run", "horizon");
  }
}
