package org.holdfast.workbench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.StringReader;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.Shares;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.workbench.geometry.ConvexBody;
import org.holdfast.workbench.plot.Polygon;
import org.holdfast.workbench.plot.Wording;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Examples;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;
import org.holdfast.workbench.simulation.Targets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class ReportTest {
  private final Outcome.Designed paper = Examples.designed("double-integrator");

  static Report report(Outcome.Designed designed, Scenario scenario) {
    Simulator simulator = new Simulator(designed.design(), scenario);
    Recording recording = new Recording(simulator);
    return Report.of(recording, simulator.run(recording), designed.proof(), designed.summary());
  }

  static Element parse(String svg) throws Exception {
    return DocumentBuilderFactory.newDefaultNSInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(svg)))
        .getDocumentElement();
  }

  static void assertDrawable(Report report) throws Exception {
    for (String svg : report.figures().values()) {
      assertThat(parse(svg).getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
      assertThat(svg).doesNotContain("NaN", "Infinity");
    }
    assertThat(report.html().replace("http://www.w3.org/2000/svg", ""))
        .doesNotContain("//", "src=");
  }

  @ParameterizedTest
  @CsvSource({
    "double-integrator, signals, tightened bound",
    "set-points, set-points, planned steady state",
    "on-demand, first-plan, tube",
    "predictive-actuator, sends, longest interval H",
    "output-feedback, plane-1-2, estimation error Ψ",
    "delay, plane-1-2, real minus plan",
    "lossy-link, sends, packet lost",
    "soft-bounds, signals, soft bound",
    "mixed-bounds, signals, -0.25 speed + 0.5"
  })
  void eachVariationHasItsOwnFigures(String name, String figure, String legend) throws Exception {
    Report report = report(Examples.designed(name), Scenario.DEFAULT);
    assertDrawable(report);
    assertThat(report.figures().get(figure)).contains(">" + legend + "<");
    assertThat(report.figures().get("plane-1-2")).contains(">feasible starts<", ">terminal set<");
    assertThat(report.html())
        .containsSubsequence(
            "The design is proved, and the run kept every limit.", "<svg", "What the tube costs");
  }

  @Test
  void aPlantWithOneStateAndNoBoundsHasAReportOfOneStep() throws Exception {
    Outcome.Designed scalar =
        Examples.designed(
            "delay",
            "plant={A: [[1.1]], B: [[1]]}",
            "constraints=null",
            "disturbance={min: -1, max: 1}",
            "initial={state: [0]}");
    Report report =
        report(scalar, Scenario.DEFAULT.withSteps(1).withDisturbance(Disturbance.Pattern.WORST));
    assertDrawable(report);
    assertThat(report.figures()).containsOnlyKeys("signals", "sends", "step-times");
  }

  @Test
  void aLongRunMakesASmallPageThatStillShowsOneBadStep() throws Exception {
    Matrix kick = Matrix.of(30_000, 2, (k, j) -> k == 20_001 && j == 1 ? 40 : 0);
    Report report =
        report(
            paper,
            Scenario.DEFAULT
                .withSteps(30_000)
                .withDisturbance(new Disturbance.Recorded("kick", kick)));
    assertDrawable(report);
    assertThat(report.html())
        .hasSizeLessThan(600_000)
        .contains("but the run broke a limit", "first at step 20002");
    assertThat(report.figures().get("whole-run")).contains(">40<");
  }

  @Test
  void aRunThatOverflowsIsStillDrawn() throws Exception {
    Disturbance huge =
        new Disturbance.Recorded("huge", Matrix.of(100, 2, (k, j) -> k > 5 ? 1e308 : 0));
    Report report = report(paper, Scenario.DEFAULT.withDisturbance(huge));
    assertDrawable(report);
    assertThat(report.html()).contains("class=\"bad\"");
  }

  @Test
  void aBoundsMarginIsGivenInItsUnitAndSplitBetweenDisturbanceAndModel() throws Exception {
    for (String tube : List.of("growing", "rigid")) {
      Outcome.Designed tank =
          Examples.designed(
              "rate-limit",
              "plant.variants=[{B: 0.00079}]",
              "actuator=ramp",
              "cost.rate=0.01",
              "tube.kind=" + tube,
              "initial.state=0.9");
      Report report = report(tank, Scenario.DEFAULT.withVariant(1));
      assertDrawable(report);
      Shares.Bound level = tank.summary().shares().bounds().get(0);
      double model = Shares.fromVariants(tank.design()).bounds().get(0).taken();
      assertThat(report.html())
          .contains(
              "<td>level ≤ 1.6</td><td>0.6 m</td><td>%s m</td><td>%s m</td><td>%s m</td>"
                  .formatted(
                      Wording.number(level.taken()),
                      Wording.number(level.taken() - model),
                      Wording.number(model)))
          .contains("rate of valve ≤ 4", "on variant 1", "a send carries the input");
      assertThat(report.figures().get("signals")).contains(">2 min<", ">valve (%)<", "(%/s)");
    }
  }

  @Test
  void aForecastAndATargetOutOfReachHaveTheirPlace() throws Exception {
    Disturbance.Recorded calm = new Disturbance.Recorded("calm", Matrix.zeros(1, 2));
    Report report =
        report(
            Examples.designed("room"),
            Scenario.DEFAULT
                .withSteps(30)
                .withForecast(calm)
                .withTargets(Targets.NONE.from(0, 30))
                .withSearch(SearchOptions.DEFAULT.withMaxNodes(2)));
    assertThat(report.figures().get("forecast"))
        .contains(">outside<", ">forecast<", ">1 h 30 min<");
    assertThat(report.html())
        .contains("RMS error", "The target 30, from step 0, is out of reach", "by air ≤ 24");
  }

  @Test
  void aFailedProofIsTheVerdict() {
    Proof failed = new Proof(List.of(new Proof.Condition("tube invariant", false, -0.1, null)));
    Report report =
        report(new Outcome.Designed(paper.design(), paper.summary(), failed), Scenario.DEFAULT);
    assertThat(report.html())
        .contains("class=\"bad\"", "The design fails its proof", "Not true: tube invariant");
  }

  @Test
  void theDrawnTubesAreWhatSynthesisTookFromTheBounds() {
    Design rigid = Examples.everything();
    ErrorSets.Section section = new ErrorSets(rigid, PlanningModel.of(rigid)).rigid;
    List<Shares.Bound> bounds = Shares.of(rigid).bounds();
    assertThat(section.state().extreme(2, 1, 1))
        .isCloseTo(bounds.get(2).taken(), withinPercentage(0.1));
    assertThat(section.input().extreme(1, 0, 1))
        .isCloseTo(bounds.get(4).taken(), withinPercentage(0.1));

    Design growing = Examples.design("on-demand");
    double widest =
        new ErrorSets(growing, PlanningModel.of(growing))
            .growing(120, i -> i % 3 == 0).stream()
                .mapToDouble(later -> later.state().extreme(2, 0, 1))
                .max()
                .orElseThrow();
    assertThat(widest).isCloseTo(Shares.of(growing).bounds().get(0).taken(), withinPercentage(1));
  }

  @Test
  void theFeasibleStartsEndWhereTheControllerRefuses() {
    Design design = paper.design();
    Recording recording = new Recording(new Simulator(design, Scenario.DEFAULT));
    Viewport window = new Viewport(recording, ConvexBody.of(design.terminal().set()));
    Polygon region = FeasibleStarts.of(recording, window, 1).in(0, 1);
    Controller controller = new Controller(design);
    assertThat(region.corners())
        .hasSizeGreaterThan(50)
        .allMatch(p -> controller.canStart(new double[] {p.x(), p.y()}))
        .noneMatch(
            p ->
                Math.max(Math.abs(p.x()), Math.abs(p.y())) < 7.9
                    && controller.canStart(new double[] {1.005 * p.x(), 1.005 * p.y()}));
  }
}
