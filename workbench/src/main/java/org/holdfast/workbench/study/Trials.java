package org.holdfast.workbench.study;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.synthesis.repair.Starts;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Simulator;

/** Designs for a problem and runs the design over a study's seeds. */
final class Trials {
  private record Run(double cost, double sends, double states, double inputs, long violations) {
    Run(RunSummary run) {
      this(
          run.cost(),
          (double) run.sends(),
          run.states().margin(),
          run.inputs().margin(),
          run.violations());
    }
  }

  private Trials() {}

  static Trial of(Problem problem, Study study) {
    return of(problem, List.of(study)).get(0);
  }

  /** One design, tried in each of several studies. */
  static List<Trial> of(Problem problem, List<Study> studies) {
    Trial failure;
    try {
      Outcome outcome = Synthesizer.synthesize(problem, studies.get(0).alone());
      if (outcome instanceof Outcome.Designed designed) {
        Diagnosis start = Starts.explain(designed.design());
        if (start == null) {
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
    if (outcome instanceof Outcome.Impossible impossible) {
      return new Trial.Failed(Trial.Kind.IMPOSSIBLE, impossible.diagnosis().message());
    }
    Diagnosis why = ((Outcome.GaveUp) outcome).diagnosis();
    boolean late = why.cause() == Diagnosis.Cause.TIME_LIMIT;
    return new Trial.Failed(late ? Trial.Kind.OUT_OF_TIME : Trial.Kind.GAVE_UP, why.message());
  }

  private static Trial run(Outcome.Designed designed, Study study) {
    Simulator simulator = new Simulator(designed.design(), study.scenario());
    List<Run> runs =
        IntStream.range(0, study.runs(designed.design().problem()))
            .mapToObj(i -> new Run(simulator.withSeed(study.scenario().seed() + i).run()))
            .toList();
    return new Trial.Ran(
        designed.summary().share(),
        sample(runs, Run::cost),
        sample(runs, Run::sends),
        sample(runs, Run::states),
        sample(runs, Run::inputs),
        runs.stream().mapToLong(Run::violations).sum());
  }

  private static Sample sample(List<Run> runs, ToDoubleFunction<Run> quantity) {
    return new Sample(Vec.of(runs.stream().mapToDouble(quantity).toArray()));
  }
}
