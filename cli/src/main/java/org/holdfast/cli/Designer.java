package org.holdfast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.model.Design;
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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags and the work that {@code synthesize} and {@code run} share. */
final class Designer {
  @Mixin SynthesisLimits limits = new SynthesisLimits();

  @Option(
      names = "--repair-time",
      order = 912,
      paramLabel = "DURATION",
      converter = Durations.Seconds.class,
      description = "After a no, look for repairs for this long (default 30s; 0 for none).")
  Duration repairTime = Duration.ofSeconds(30);

  /** Synthesises and summarises. After a no it fails the answer, with repairs, and gives null. */
  Outcome.@Nullable Designed design(ProblemOptions problem, Problem asked, Answer answer)
      throws IOException {
    Outcome outcome;
    try (Progress progress = Progress.start("synthesis")) {
      outcome = Synthesizer.synthesize(asked, options(progress, limits.timeLimit));
    }
    if (outcome instanceof Outcome.Designed designed) {
      DesignSummary.add(designed, answer);
      return designed;
    }
    Diagnosis why = diagnosis(outcome);
    List<Repair> repairs =
        repairs(problem, allowed -> Repairs.forDiagnosis(source(problem), why, allowed));
    boolean no = why.cause().conclusive();
    String verdict = no ? "No design exists. " : "Gave up; a design may exist. ";
    answer.fail(
        no ? ExitStatus.NO : ExitStatus.GAVE_UP,
        verdict + why.message() + advice(why) + listed(repairs));
    record(why, repairs, answer);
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
    Diagnosis why = Starts.explain(design);
    if (why == null) {
      return true;
    }
    List<Repair> repairs =
        repairs(problem, allowed -> Repairs.forStart(source(problem), design, allowed));
    if (refuse) {
      answer.fail(ExitStatus.NO, why.message() + listed(repairs));
    } else {
      answer.warn(why.message() + listed(repairs));
    }
    record(why, repairs, answer);
    return false;
  }

  private SynthesisOptions options(Progress progress, Duration limit) {
    return limits.options().withTimeLimit(limit).withProgress(listener(progress));
  }

  static SynthesisOptions.Progress listener(Progress progress) {
    return (stage, done, total) -> {
      progress.message(stage);
      progress.update(done, total);
    };
  }

  private interface Search {
    List<Repair> within(SynthesisOptions allowed) throws IOException;
  }

  /** A repair must also work within the user's own time limit, so the search takes no longer. */
  private List<Repair> repairs(ProblemOptions problem, Search search) {
    // Each trial reads the file again, which a pipe does not allow.
    if (repairTime.isZero() || !Files.isRegularFile(problem.file)) {
      return List.of();
    }
    try (Progress progress = Progress.start("repairs")) {
      return search.within(
          options(
              progress,
              repairTime.compareTo(limits.timeLimit) < 0 ? repairTime : limits.timeLimit));
    } catch (IOException cannotReadAgain) {
      return List.of();
    }
  }

  private static Repairs.Source source(ProblemOptions problem) {
    return settings -> {
      List<String> all = new ArrayList<>(problem.overrides);
      all.addAll(settings);
      return ProblemFile.read(problem.file, all);
    };
  }

  private static String advice(Diagnosis why) {
    return switch (why.cause()) {
      case TIME_LIMIT -> "\nAllow more with --time-limit.";
      case FACET_LIMIT -> "\nAllow more with --max-facets.";
      default -> "";
    };
  }

  private static String listed(List<Repair> repairs) {
    StringBuilder text = new StringBuilder();
    for (Repair repair : repairs) {
      text.append(text.isEmpty() ? "\nEach of these was run and gives a proved design:" : "");
      text.append("\n  ").append(repair.description());
      text.append(repair.starts() ? "" : " (but no first plan was found from the start)");
      text.append(":\n    ").append(repair.flags());
    }
    return text.toString();
  }

  private static void record(Diagnosis why, List<Repair> repairs, Answer answer) {
    answer.put("cause", why.cause()).put("numbers", why.numbers());
    answer.put(
        "repairs",
        repairs.stream()
            .map(
                repair ->
                    Fields.of("description", repair.description())
                        .and("set", repair.settings())
                        .and("flags", repair.flags())
                        .and("share", repair.share())
                        .and("starts", repair.starts())
                        .map())
            .toList());
  }
}
