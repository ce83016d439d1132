package org.holdfast.jobs;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.synthesis.repair.Repair;
import org.holdfast.synthesis.repair.Repairs;
import org.holdfast.synthesis.repair.Starts;
import org.holdfast.workbench.problem.ProblemFile;
import org.jspecify.annotations.Nullable;

/** Designs for a job and checks the start. After a no it explains, and looks for repairs. */
record Designer(Job<?> job, ProblemSource problem, SynthesisLimits limits, Duration repairTime) {
  static final Duration REPAIR_TIME = Duration.ofSeconds(30);

  private interface RepairSearch {
    List<Repair> within(SynthesisOptions allowed) throws IOException;
  }

  /** Synthesises and summarises. A no is a {@link Refusal}. */
  Outcome.Designed design(Problem asked) throws IOException {
    if (problem.open().isDesign()) {
      job.answer.line(problem.file + " is a design; only its problem is used, and designed anew.");
    }
    Outcome outcome;
    try {
      outcome =
          Synthesizer.synthesize(
              asked, limits.options().withProgress(job.progress.apply("synthesis")));
    } catch (InvalidInputException e) {
      throw e.in(problem.file.toString());
    }
    // Only now, so that a set past a limit is refused before it is measured.
    ProblemFile.warnings(asked).forEach(job.answer::warn);
    if (outcome instanceof Outcome.Designed designed) {
      DesignSummary.add(designed, job.answer);
      return designed;
    }
    Diagnosis why = outcome.diagnosis();

    String repairs = repairs(why, allowed -> Repairs.forDiagnosis(problem::with, why, allowed));
    throw new Refusal(why, verdict(why) + repairs);
  }

  /** Why the start is infeasible and what would help; null where it is feasible. */
  @Nullable String faultOfStart(Design design) {
    Diagnosis why = Starts.explain(design);
    return why == null
        ? null
        : why.message() + repairs(why, allowed -> Repairs.forStart(problem::with, design, allowed));
  }

  /** Puts a diagnosis and its repairs in the answer's fields, and lists the repairs for people. */
  private String repairs(Diagnosis why, RepairSearch search) {
    StringBuilder text = new StringBuilder();
    List<Fields> all = new ArrayList<>();
    for (Repair repair : inTime(search)) {
      text.append(text.isEmpty() ? "\nEach of these was run and gives a proved design:" : "");
      text.append("\n  ").append(repair.description());
      text.append(repair.starts() ? "" : " (but no first plan was found from the start)");
      text.append(":\n    ").append(repair.flags());
      all.add(
          Fields.of("description", repair.description())
              .and("set", repair.settings())
              .and("flags", repair.flags())
              .and("share", repair.share())
              .and("starts", repair.starts()));
    }
    job.answer.put("cause", why.cause()).put("numbers", why.numbers()).put("repairs", all);
    return text.toString();
  }

  /** A repair must also work within the user's own time limit, so the search takes no longer. */
  private List<Repair> inTime(RepairSearch search) {
    if (repairTime.isZero()) {
      return List.of();
    }
    Duration time = Collections.min(List.of(repairTime, limits.timeLimit));
    try {
      return search.within(
          limits.options().withTimeLimit(time).withProgress(job.progress.apply("repairs")));
    } catch (IOException | InvalidInputException unreadable) {
      return List.of();
    }
  }

  static String verdict(Diagnosis why) {
    return (why.cause().conclusive() ? "No design exists. " : "Gave up; a design may exist. ")
        + why.message()
        + switch (why.cause()) {
          case TIME_LIMIT -> "\nAllow more with --time-limit.";
          case FACET_LIMIT -> "\nAllow more with --max-facets.";
          default -> "";
        };
  }
}
