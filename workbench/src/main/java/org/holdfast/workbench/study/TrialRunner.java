package org.holdfast.workbench.study;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.synthesis.repair.Starts;
import org.holdfast.workbench.parallel.Workers;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Simulator;

/** Designs for a problem and runs the design over a study's seeds. */
final class TrialRunner {
  private TrialRunner() {}

  static Trial of(Problem problem, Study study) {
    return of(problem, List.of(study)).get(0);
  }

  /** One design, tried in each of several studies. */
  static List<Trial> of(Problem problem, List<Study> studies) {
    return of(problem, studies, design -> {});
  }

  /** The same, and shows the design to a listener if it runs. */
  static List<Trial> of(Problem problem, List<Study> studies, Consumer<Design> listener) {
    Trial failure;
    try {
      Outcome outcome = Synthesizer.synthesize(problem, Workers.alone(studies.get(0).options()));
      if (outcome instanceof Outcome.Designed designed) {
        Diagnosis start = Starts.explain(designed.design());
        if (start == null) {
          listener.accept(designed.design());
          return studies.stream().map(study -> run(designed, study)).toList();
        }
        failure = new Trial.Failed(Trial.Kind.INFEASIBLE_START, start.message());
      } else {
        failure = refusal(outcome);
      }
    } catch (InvalidInputException e) {
      failure = invalid(e);
    }
    return Collections.nCopies(studies.size(), failure);
  }

  static Trial.Failed invalid(InvalidInputException e) {
    return new Trial.Failed(
        Trial.Kind.INVALID, (e.key().isEmpty() ? "" : e.key() + ": ") + e.reason());
  }

  private static Trial refusal(Outcome outcome) {
    Diagnosis why = outcome.diagnosis();
    Trial.Kind open =
        why.cause() == Diagnosis.Cause.TIME_LIMIT ? Trial.Kind.OUT_OF_TIME : Trial.Kind.GAVE_UP;
    return new Trial.Failed(
        outcome instanceof Outcome.Impossible ? Trial.Kind.IMPOSSIBLE : open, why.message());
  }

  private static Trial run(Outcome.Designed designed, Study study) {
    Simulator simulator = new Simulator(designed.design(), study.scenario());
    return trial(
        designed.summary().share(),
        IntStream.range(0, study.runs(designed.design().problem()))
            .mapToObj(i -> simulator.withSeed(study.scenario().seed() + i).run()));
  }

  /** Keeps only each run's few figures, as there may be thousands of runs. */
  static Trial.Ran trial(double share, Stream<RunSummary> runs) {
    List<double[]> figures = runs.map(TrialRunner::figures).toList();
    List<Sample> samples =
        IntStream.range(0, figures.get(0).length)
            .mapToObj(
                j -> new Sample(Vec.of(figures.stream().mapToDouble(run -> run[j]).toArray())))
            .toList();
    long violations = figures.stream().mapToLong(run -> (long) run[4]).sum();
    return new Trial.Ran(
        share,
        samples.get(0),
        samples.get(1),
        samples.get(2),
        samples.get(3),
        violations,
        samples.subList(5, samples.size()));
  }

  private static double[] figures(RunSummary run) {
    return DoubleStream.concat(
            DoubleStream.of(
                run.cost(),
                (double) run.sends(),
                run.states().margin(),
                run.inputs().margin(),
                (double) run.violations()),
            run.errors().stream().mapToDouble(RunSummary.OutputError::rms))
        .toArray();
  }
}
