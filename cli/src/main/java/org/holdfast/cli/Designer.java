package org.holdfast.cli;

import java.io.IOException;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.workbench.problem.ProblemFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** The flags and the work that {@code synthesize} and {@code run} share. */
final class Designer {
  @Mixin SynthesisLimits limits = new SynthesisLimits();

  @Mixin RepairOptions repairs = new RepairOptions();

  /** Synthesises and summarises. After a no it fails the answer, with repairs, and gives null. */
  Outcome.@Nullable Designed design(ProblemOptions problem, Problem asked, Answer answer)
      throws IOException {
    if (problem.open().isDesign()) {
      answer.line(problem.file + " is a design; only its problem is used, and designed anew.");
    }
    Outcome outcome;
    try (ProgressLine progress = ProgressLine.start("synthesis")) {
      outcome = Synthesizer.synthesize(asked, limits.options().withProgress(listener(progress)));
    } catch (InvalidInputException e) {
      throw e.source().isEmpty() ? e.in(problem.file.toString()) : e;
    }
    // Only now, so that a set past a limit is refused before it is measured.
    ProblemFile.warnings(asked).forEach(answer::warn);
    if (outcome instanceof Outcome.Designed designed) {
      DesignSummary.add(designed, answer);
      return designed;
    }
    repairs.refuse(problem, diagnosis(outcome), limits.options(), answer);
    return null;
  }

  /** Why an outcome that is not a design is none. */
  static Diagnosis diagnosis(Outcome outcome) {
    return outcome instanceof Outcome.Impossible impossible
        ? impossible.diagnosis()
        : ((Outcome.GaveUp) outcome).diagnosis();
  }

  /** Explains an infeasible start, as a failure or as a warning. True if there is none. */
  boolean checkStart(ProblemOptions problem, Design design, Answer answer, boolean refuse) {
    return repairs.checkStart(problem, design, limits.options(), answer, refuse);
  }

  static SynthesisOptions.Progress listener(ProgressLine progress) {
    return (stage, done, total) -> {
      progress.message(stage);
      progress.update(done, total);
    };
  }
}
