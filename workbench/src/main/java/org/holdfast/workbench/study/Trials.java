package org.holdfast.workbench.study;

import java.util.Collections;
import java.util.List;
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
import org.jspecify.annotations.Nullable;

/**
 * One problem's design, run over the seeds of each of some studies.
 *
 * @param design null where there is none that starts
 * @param each one for each study
 */
record Trials(@Nullable Design design, List<Trial> each) {
  static Trials of(Problem problem, List<Study> studies) {
    try {
      Outcome outcome = Synthesizer.synthesize(problem, Workers.alone(studies.get(0).options()));
      if (!(outcome instanceof Outcome.Designed found)) {
        return failed(refused(outcome.diagnosis()), studies);
      }
      Diagnosis start = Starts.explain(found.design());
      return start == null
          ? new Trials(
              found.design(),
              studies.stream()
                  .map(study -> run(found.design(), found.summary().share(), study))
                  .toList())
          : failed(new Trial.Failed(Trial.Kind.INFEASIBLE_START, start.message()), studies);
    } catch (InvalidInputException e) {
      return failed(invalid(e), studies);
    }
  }

  static Trials failed(Trial failure, List<Study> studies) {
    return new Trials(null, Collections.nCopies(studies.size(), failure));
  }

  static Trial invalid(InvalidInputException e) {
    return new Trial.Failed(
        Trial.Kind.INVALID, (e.key().isEmpty() ? "" : e.key() + ": ") + e.reason());
  }

  static Trial refused(Diagnosis why) {
    Trial.Kind kind =
        switch (why.cause()) {
          case START_INFEASIBLE -> Trial.Kind.INFEASIBLE_START;
          case TIME_LIMIT -> Trial.Kind.OUT_OF_TIME;
          default -> why.cause().conclusive() ? Trial.Kind.IMPOSSIBLE : Trial.Kind.GAVE_UP;
        };
    return new Trial.Failed(kind, why.message());
  }

  static Trial run(Design design, double share, Study study) {
    Simulator simulator = new Simulator(design, study.scenario());
    return ran(
        share,
        IntStream.range(0, study.runs(design.problem()))
            .mapToObj(i -> simulator.withSeed(study.scenario().seed() + i).run()));
  }

  /** Keeps only each run's few figures, as there may be thousands of runs. */
  static Trial.Ran ran(double share, Stream<RunSummary> runs) {
    record Figures(long violations, Vec values) {}
    List<Figures> kept = runs.map(run -> new Figures(run.violations(), figures(run))).toList();
    return Trial.Ran.of(
        share,
        kept.stream().mapToLong(Figures::violations).sum(),
        IntStream.range(0, kept.get(0).values().size())
            .mapToObj(j -> Sample.of(kept.stream().mapToDouble(run -> run.values().get(j))))
            .toList());
  }

  /** In the order of {@link Trial.Ran#samples}. */
  private static Vec figures(RunSummary run) {
    double[] errors = run.errors().stream().mapToDouble(RunSummary.OutputError::rms).toArray();
    return Vec.of(run.cost(), (double) run.sends(), run.states().margin(), run.inputs().margin())
        .followedBy(Vec.of(errors));
  }

  /** The trial in the first study. */
  Trial first() {
    return each.get(0);
  }
}
