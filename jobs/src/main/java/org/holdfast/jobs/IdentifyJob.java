package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.synthesis.Outcome;
import org.holdfast.workbench.identify.Identification;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.AtomicFiles;
import org.jspecify.annotations.Nullable;

/**
 * Fits a model to logs of inputs and outputs, bounds its errors, and gives the text of a problem
 * file that has a design. A column is given by its name, or by its number from 1.
 */
public final class IdentifyJob extends Job<String> {
  /** The columns of the inputs. */
  public final List<String> input = new ArrayList<>();

  /** The columns of the outputs. */
  public final List<String> output = new ArrayList<>();

  /** The columns of the measured disturbances. */
  public final List<String> load = new ArrayList<>();

  /** The held-out logs. With none, the second half of each log is held out. */
  public final List<Source> check = new ArrayList<>();

  /** The step; null to choose it. */
  public @Nullable Duration dt;

  /** The order of each output's model; null to choose it. */
  public @Nullable Long order;

  /** Changes to the problem, which are written into it. */
  public final List<String> overrides = new ArrayList<>();

  /** The limits on each synthesis. */
  public final SynthesisLimits limits = new SynthesisLimits();

  /** The problem file to write, if any. */
  public @Nullable Path problem;

  /** The page to write, if any. It is written after a no too. */
  public @Nullable Path report;

  private final List<Source> logs;

  /** The job for the logs to fit. */
  public IdentifyJob(Source... logs) {
    this.logs = List.of(logs);
  }

  @Override
  @Nullable String work() throws IOException {
    Outputs outputs = Outputs.of(problem, report);
    for (Source log : Stream.concat(logs.stream(), check.stream()).toList()) {
      outputs.spare("log", log);
    }
    Identification found =
        new Identification(
            request(), limits.options().withProgress(progress.apply("identification")));
    found.lines().forEach(answer::line);
    answer.put("order", found.order()).put("dt", found.dt()).put("dead_time", found.deadTime());
    answer.put("fit", Collections.min(found.fits())).put("fits", found.fits());
    if (logs.size() + check.size() == 1) {
      answer.warn(
          "one log cannot show how the plant differs from day to day; record a second day's, and give it by --check");
    }
    int said = answer.lines().size();
    String fault = judge(found);
    if (report != null) {
      List<String> design = answer.lines().subList(said, answer.lines().size());
      AtomicFiles.write(report, found.report(fault.isEmpty() ? String.join("\n", design) : fault));
      answer.wrote("report", report);
    }
    if (!fault.isEmpty()) {
      return null;
    } else if (problem != null) {
      AtomicFiles.write(problem, found.text());
      answer.wrote("problem", problem);
    }
    return found.text();
  }

  private Identification.Request request() {
    if (logs.isEmpty()) {
      throw new InvalidInputException("LOG", "is missing");
    } else if (dt != null && (dt.isZero() || dt.isNegative())) {
      throw new InvalidInputException("--dt", "must be positive");
    } else if (problem != null && problem.toString().endsWith(".json")) {
      throw new InvalidInputException(
          problem.toString(), "", "JSON has no comments; name it .yaml");
    }
    return new Identification.Request(
        logs,
        check,
        output,
        input,
        load,
        dt == null ? null : dt.toNanos() / 1e9,
        order == null ? null : (int) Math.max(0, Math.min(order, Integer.MAX_VALUE)),
        overrides);
  }

  /** Adds the design to the answer, or fails it and says why. */
  private String judge(Identification found) {
    Outcome outcome = found.outcome();
    if (outcome == null) {
      answer.fail(Result.NO, found.doubt);
      return found.doubt;
    }
    answer.put("inflation", found.inflation());
    if (outcome instanceof Outcome.Designed designed) {
      DesignSummary.add(designed, answer);
      return "";
    }
    String why =
        "The loads and the model's errors, as bounded here, leave no room within the bounds. "
            + Designer.verdict(outcome.diagnosis())
            + "\nThe errors are what a linear model cannot explain. Log within a narrower range,"
            + " clear of any saturation, and name what else moves the plant by --load; or widen the"
            + " bounds, or allow more sends, by --set.";
    answer.put("cause", outcome.diagnosis().cause());
    answer.fail(outcome.diagnosis().cause().conclusive() ? Result.NO : Result.GAVE_UP, why);
    return why;
  }
}
