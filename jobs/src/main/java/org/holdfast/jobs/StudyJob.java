package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.study.Results;
import org.holdfast.workbench.study.Study;
import org.jspecify.annotations.Nullable;

/** What {@link CompareJob} and {@link SweepJob} share. */
public abstract class StudyJob extends Job<Results> {
  /** The problem. */
  public final ProblemSource problem;

  /** The directory for the CSV, the plot and the page, or one of these files; null for none. */
  public @Nullable Path output;

  /** The runs of each design. */
  public int seeds = Study.DEFAULT.seeds();

  /** The designs worked on at once. */
  public int threads = SynthesisOptions.DEFAULT.threads();

  /** What happens in the first run; the others take the next seeds. */
  public final ScenarioOptions scenario = new ScenarioOptions();

  /** The limits on each synthesis. */
  public final SynthesisLimits limits = new SynthesisLimits();

  private final String name;

  StudyJob(String name, Source problem) {
    this.name = name;
    this.problem = new ProblemSource(problem);
  }

  /**
   * Reads the problem and runs the study. The stem is the output files' common path, or null where
   * there are none.
   */
  abstract Results results(Outputs outputs, @Nullable Path stem) throws IOException;

  @Override
  final Results work() throws IOException {
    Path stem = output == null ? null : stem(output);
    Outputs outputs =
        stem == null
            ? Outputs.of()
            : Outputs.of(Path.of(stem + ".csv"), Path.of(stem + ".svg"), Path.of(stem + ".html"));
    scenario.spareFiles(outputs);
    Results results = results(outputs, stem);
    answer.line(results.text()).put("rows", results.records()).put("findings", results.findings());
    if (stem != null) {
      List<Path> files = results.write(stem);
      files.forEach(file -> answer.line("Wrote " + file));
      answer.put("files", files);
    }
    return results;
  }

  private Path stem(Path place) {
    String last = String.valueOf(place.getFileName());
    String bare = last.replaceFirst("(?i)(?<=.)\\.(csv|svg|html)$", "");
    if (bare.equals(last) && Files.isRegularFile(place)) {
      throw new InvalidInputException("--output", place + " is a file, not a directory");
    }
    return bare.equals(last) ? place.resolve(name) : place.resolveSibling(bare);
  }

  Study study(Scenario first) {
    SynthesisOptions options = limits.options().withThreads(threads);
    return new Study(first, seeds, options.withProgress(progress.apply(name)));
  }
}
