package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.study.Range;
import org.holdfast.workbench.study.Results;
import org.holdfast.workbench.study.Study;
import org.holdfast.workbench.study.Sweep;
import org.jspecify.annotations.Nullable;

/** Varies one or two keys. With an output, it resumes a sweep that was interrupted. */
public final class SweepJob extends StudyJob {
  /** The keys and their values; none stands for six values of H. */
  public final List<Range> ranges = new ArrayList<>();

  /** The job for a problem file. */
  public SweepJob(Source problem) {
    super("sweep", problem);
  }

  @Override
  Results results(Outputs outputs, @Nullable Path stem) throws IOException {
    Problem asked = problem.read(outputs);
    Sweep sweep = new Sweep(problem.open(), problem.overrides, ranges);
    Study study = study(scenario.fittedTo(asked, answer));
    Results results = stem == null ? sweep.run(study) : sweep.run(study, Path.of(stem + "-points"));
    if (ranges.isEmpty()) {
      answer.line("Varying H; --vary KEY=VALUES chooses other keys.");
    }
    if (sweep.resumed() > 0) {
      answer.line("Resumed, with " + sweep.resumed() + " of the points already done.");
    }
    answer.put("resumed", sweep.resumed());
    return results;
  }
}
