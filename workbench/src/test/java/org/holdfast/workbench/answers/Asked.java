package org.holdfast.workbench.answers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.synthesis.repair.Starts;
import org.holdfast.workbench.problem.ProblemFile;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;

/** A problem's text, and what Holdfast answers when settings, parted by "; ", are added to it. */
record Asked(String text) {
  Problem problem(String... settings) {
    return ProblemFile.parse(
        text,
        Stream.of(settings)
            .flatMap(each -> Stream.of(each.split("; ", -1)))
            .filter(each -> !each.isEmpty())
            .toList());
  }

  Design design(String... settings) {
    Outcome outcome = Synthesizer.synthesize(problem(settings));
    assertThat(outcome).isInstanceOf(Outcome.Designed.class);
    return ((Outcome.Designed) outcome).design();
  }

  Diagnosis refusal(String... settings) {
    Outcome outcome = Synthesizer.synthesize(problem(settings));
    return outcome instanceof Outcome.Impossible no
        ? no.diagnosis()
        : ((Outcome.GaveUp) outcome).diagnosis();
  }

  /** Runs a design, which must start, keep its bounds and raise no alarm. */
  static RunSummary runsWell(Design design, Scenario scenario) {
    assertThat(Starts.explain(design)).isNull();
    RunSummary run =
        new Simulator(design, scenario.withSearch(SearchOptions.DEFAULT.withMaxNodes(5))).run();
    assertThat(run.violations()).isZero();
    assertThat(run.search().statuses().get(Status.VIOLATED)).isZero();
    return run;
  }
}
