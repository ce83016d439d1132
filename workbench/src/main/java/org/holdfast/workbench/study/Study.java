package org.holdfast.workbench.study;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.workbench.parallel.Workers;
import org.holdfast.workbench.plot.Wording;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Scenario;

/**
 * How each design of a study is made and tried. Results do not depend on the number of threads.
 *
 * @param scenario the first run; the others take the seeds that follow its seed
 * @param seeds the runs of each design
 * @param options the limits on each synthesis; its threads and its listener serve the whole study
 * @param gainMargin the factor on the plant's gain that a comparison's LQR and PI must stand
 */
public record Study(Scenario scenario, int seeds, SynthesisOptions options, double gainMargin) {
  /** The most runs of one design. */
  public static final int MAX_SEEDS = 10_000;

  /** 20 runs of the default scenario, on all cores. */
  public static final Study DEFAULT = new Study(Scenario.DEFAULT, 20, SynthesisOptions.DEFAULT);

  /** A study whose rivals have the customary gain margin of 2, or 6 dB. */
  public Study(Scenario scenario, int seeds, SynthesisOptions options) {
    this(scenario, seeds, options, 2);
  }

  /** Checks the number of seeds and the margin. */
  public Study {
    if (!(gainMargin >= 1 && Double.isFinite(gainMargin))) {
      throw new InvalidInputException(
          "gain-margin", "must be a factor of 1 or more, not " + gainMargin);
    }
    if (seeds < 1 || seeds > MAX_SEEDS) {
      throw new InvalidInputException("seeds", "must be from 1 to " + MAX_SEEDS + ", not " + seeds);
    }
  }

  /** This study with another gain margin for its rivals. */
  public Study withGainMargin(double value) {
    return new Study(scenario, seeds, options, value);
  }

  Study under(Disturbance disturbance) {
    return new Study(scenario.withDisturbance(disturbance), seeds, options, gainMargin);
  }

  /** One run is enough where nothing is drawn at random. */
  int runs(Problem problem) {
    return scenario.isRandom(problem) ? seeds : 1;
  }

  String describe(Problem problem) {
    return Wording.count(runs(problem), "run")
        + " of "
        + scenario.describe(problem).replace(", seed ", ", from seed ")
        + outputs(problem);
  }

  /** Tables number the errors of several outputs. */
  private static String outputs(Problem problem) {
    List<Signal> outputs = Wording.outputs(Lowering.of(problem));
    if (outputs.size() <= 1) {
      return "";
    }
    return IntStream.range(0, outputs.size())
        .mapToObj(i -> (i + 1) + " is of " + outputs.get(i).name())
        .collect(Collectors.joining(", ", " (error ", ")"));
  }

  /** Applies the work to each item on all threads, and keeps the order. */
  <T, R> List<R> map(String stage, List<T> items, Function<T, R> work) {
    return Workers.map(options, done -> stage, items, work);
  }
}
