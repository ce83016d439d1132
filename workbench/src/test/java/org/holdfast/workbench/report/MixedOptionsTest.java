package org.holdfast.workbench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.synthesis.random.RandomProblems;
import org.holdfast.synthesis.repair.Starts;
import org.holdfast.workbench.rival.Rival;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Losses;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;
import org.holdfast.workbench.simulation.Targets;
import org.junit.jupiter.api.Test;

/** Random plants with random mixes of options, through the simulator, the report and a rival. */
class MixedOptionsTest {
  @Test
  void everyMixRunsCleanIsDrawnAndHasARivalThatKeepsItsInputLimits() throws Exception {
    int ran = 0;
    for (int seed = 0; seed < Integer.getInteger("mixes", 10); seed++) {
      Problem problem = RandomProblems.withOptions(seed, 2);
      if (!(Synthesizer.synthesize(problem) instanceof Outcome.Designed designed)
          || Starts.explain(designed.design()) != null) {
        continue;
      }
      Scenario scenario = hostile(problem, seed);
      Simulator simulator = new Simulator(designed.design(), scenario);
      Recording recording = new Recording(simulator);
      RunSummary run = simulator.run(recording);
      assertThat(run.violations() + run.search().count(Status.VIOLATED))
          .as("seed %d", seed)
          .isZero();
      ReportTest.assertDrawable(Report.of(recording, run, designed.proof(), null));
      for (Rival rival : List.of(Rival.LQR, Rival.PI)) {
        assertThat(rival.against(simulator, new long[] {run.sends()}, 2).runs())
            .as("seed %d", seed)
            .allMatch(
                own ->
                    own.inputs().violations() + own.rates().violations() + own.forbiddenSends()
                        == 0);
      }
      ran++;
    }
    assertThat(ran).isGreaterThanOrEqualTo(5);
  }

  private static Scenario hostile(Problem problem, int seed) {
    Scenario scenario =
        Scenario.DEFAULT
            .withSeed(seed)
            .withSearch(SearchOptions.DEFAULT.withMaxNodes(5))
            .withDisturbance(Disturbance.Pattern.WORST)
            .withLosses(Losses.Within.WORST)
            .withVariant(problem.variants().isEmpty() ? 0 : Scenario.RANDOM_VARIANT);
    Problem.Tracking tracking = problem.tracking();
    if (tracking == null) {
      return scenario;
    }
    double[] far = new Random(seed).doubles(tracking.c().rows(), -100, 100).toArray();
    return scenario
        .withTargets(Targets.NONE.from(30, far))
        .withPreview(problem.objective() == Problem.Objective.EXPECTED);
  }
}
