package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.study.BusComparison;
import org.holdfast.workbench.study.Comparison;
import org.holdfast.workbench.study.PriceCurve;
import org.holdfast.workbench.study.Results;
import org.holdfast.workbench.study.Study;
import org.holdfast.workbench.study.Trial;
import org.jspecify.annotations.Nullable;

/**
 * Compares rollout scheduling with periodic sending, a clipped LQR and a PI; on a bus, with fixed
 * slots.
 */
public final class CompareJob extends StudyJob {
  /** Bursts come every 100 steps, and a run should see several. */
  private static final int STEPS_FOR_PRICES = 1000;

  /** Prices of a send for a curve of cost against sends; none stands for some around cost.send. */
  public final List<Double> prices = new ArrayList<>();

  /** The factor on the plant's gain that the LQR and the PI must stand. */
  public double gainMargin = Study.DEFAULT.gainMargin();

  /** The job for a problem file or a bus file. */
  public CompareJob(Source problem) {
    super("compare", problem);
  }

  @Override
  Results results(Outputs outputs, @Nullable Path stem) throws IOException {
    Results results = problem.isBus() ? ofBus(outputs) : ofLoop(problem.read(outputs));
    if (results.rows().get(0).trial() instanceof Trial.Failed failed) {
      answer.fail(
          switch (failed.kind()) {
            case INVALID, UNSUITED -> Result.BAD_INPUT;
            case IMPOSSIBLE, INFEASIBLE_START -> Result.NO;
            case GAVE_UP, OUT_OF_TIME -> Result.GAVE_UP;
          },
          (problem.isBus() ? "the bus" : "rollout")
              + " does not run: "
              + failed.reason()
              + "\n'holdfast synthesize' looks for a repair.");
    }
    return results;
  }

  private Results ofLoop(Problem asked) throws IOException {
    Scenario first = scenario.fittedTo(asked, answer);
    return prices.isEmpty() && asked.cost().send() == 0
        ? Comparison.run(asked, study(first).withGainMargin(gainMargin))
        : priceCurve(asked, first);
  }

  private Results ofBus(Outputs outputs) throws IOException {
    if (!prices.isEmpty()) {
      throw new InvalidInputException(
          "--prices", "is for a single loop, and " + problem.file + " is a bus; leave it out");
    }
    BusProblem asked = problem.bus(outputs);
    List<Scenario> each = scenario.fittedTo(asked, answer);
    Study study = study(each.get(0)).withGainMargin(gainMargin);
    try {
      return BusComparison.run(asked, each, study);
    } catch (InvalidInputException e) {
      throw e.in(problem.file.toString());
    }
  }

  private Results priceCurve(Problem asked, Scenario first) {
    boolean recorded = first.disturbance() instanceof Disturbance.Recorded;
    Study study =
        study(recorded || scenario.steps != null ? first : first.withSteps(STEPS_FOR_PRICES));
    return PriceCurve.run(
        asked,
        prices.isEmpty() ? PriceCurve.pricesAround(asked.cost().send()) : prices,
        recorded || scenario.disturbance != null
            ? List.of(first.disturbance())
            : List.of(Disturbance.Pattern.EXTREME, Disturbance.Pattern.BURSTY),
        study.withGainMargin(gainMargin));
  }
}
