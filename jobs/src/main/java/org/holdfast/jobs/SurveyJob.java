package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.workbench.survey.PlantsFile;
import org.holdfast.workbench.survey.Survey;
import org.jspecify.annotations.Nullable;

/** Runs synthesis on many problems and counts how they end. */
public final class SurveyJob extends Job<Survey> {
  /** How many random problems. */
  public int count = 200;

  /** The first one's seed; the others follow. */
  public long seed;

  /** Whether they have every option. */
  public boolean variations;

  /** More plants, as {@link PlantsFile} reads them. */
  public @Nullable Path plants;

  /** The most time for each problem. */
  public Duration timeLimit = Duration.ofMinutes(2);

  /** The job with its defaults. */
  public SurveyJob() {}

  @Override
  Survey work() throws IOException {
    List<Problem> problems = new ArrayList<>(Survey.randomProblems(seed, count, variations));
    if (plants != null) {
      problems.addAll(PlantsFile.read(plants));
    }
    SynthesisOptions options = SynthesisOptions.DEFAULT.withTimeLimit(timeLimit);
    Survey survey = Survey.run(problems, options.withProgress(progress.apply("survey")));
    for (Survey.Entry entry : survey.entries()) {
      answer.format(
          "%-28s %2d states %6.1f s  %-25s %s",
          entry.name(), entry.states(), entry.seconds(), entry.ending(), entry.detail());
    }
    answer.line("");
    survey.counts().forEach((ending, times) -> answer.format("%5d  %s", times, ending));
    answer.put("counts", survey.counts());
    answer.put("problems", survey.entries().stream().map(SurveyJob::fields).toList());
    List<String> unexplained = survey.unexplained().stream().map(Survey.Entry::name).toList();
    if (!unexplained.isEmpty()) {
      answer.fail(
          Result.GAVE_UP,
          "Neither a proved design nor an explained no: " + String.join(", ", unexplained));
    }
    return survey;
  }

  private static Fields fields(Survey.Entry entry) {
    return Fields.of("name", entry.name())
        .and("states", entry.states())
        .and("ending", entry.ending())
        .and("detail", entry.detail())
        .and("seconds", entry.seconds());
  }
}
