package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.identify.LogCheck;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.Json;
import org.holdfast.workbench.problem.Residuals;
import org.holdfast.workbench.problem.Residuals.Spread;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/** Finds the disturbance in a log of the plant. The answer is no where W does not hold it. */
public final class ResidualsJob extends Job<Residuals> {
  /** The problem, which needs only its plant. */
  public final ProblemSource problem;

  /** The CSV file for the residuals, if any. */
  public @Nullable Path output;

  private final Source log;

  /** The job for a problem file, and a table with a row for each step: states, then inputs. */
  public ResidualsJob(Source problem, Source log) {
    this.problem = new ProblemSource(problem);
    this.log = log;
  }

  @Override
  @Nullable Residuals work() throws IOException {
    problem.spareFiles(Outputs.of(output).spare("log", log));
    if (!problem.open().words("from_data.fit", problem.overrides).isEmpty()) {
      checkOutputs();
      return null;
    }
    Residuals residuals = Residuals.of(problem.open(), problem.overrides, log);
    List<Spread> spreads = residuals.spreads();
    answer
        .line(residuals.columns())
        .line(residuals.count() + " residuals w = x+ - A x - B u")
        .put("count", residuals.count());
    table(spreads);
    summarise(spreads);
    box(spreads);
    Residuals.Channels channels = residuals.channels();
    if (channels != null) {
      channels(channels);
    }
    Vec margin = residuals.margin();
    if (margin != null) {
      margin(margin);
    }
    answer.put("gaps", residuals.gaps()).put("columns", List.of(residuals.columns()));
    if (residuals.gaps() > 0) {
      answer.warn("gaps in the log, which were left out: " + residuals.gaps());
    }
    if (output != null) {
      residuals.write(output);
      answer.wrote("file", output);
    }
    Residuals.Fit fit = residuals.fit();
    if (fit != null) {
      verdict(fit, residuals.count());
    }
    return residuals;
  }

  /** A problem from data has states that nobody measures, so its log shows no w by itself. */
  private void checkOutputs() throws IOException {
    if (output != null) {
      throw new InvalidInputException(
          "--output", "a log of inputs and outputs does not tell w, so there is none to write");
    }
    LogCheck check;
    try {
      check = new LogCheck(problem.read(), log);
    } catch (InvalidInputException e) {
      throw e.in(problem.file.toString());
    }
    List<String> faults = new ArrayList<>(check.strayLoads);
    if (check.factor > 1) {
      faults.add(
          ("The problem's bounds do not explain %s: its noise and drift would have to be %s times as"
                  + " large. The plant has changed, or has left the range of the first logs;"
                  + " identify it again, with this log too.")
              .formatted(log, Typed.outward(check.factor)));
    } else {
      answer.line(check.read);
      answer.format(
          "The problem's noise and drift explain all %d readings, with %.1f%% of their bounds.",
          check.readings, 100 * check.factor);
    }
    answer.put("holds", faults.isEmpty()).put("factor", check.factor).put("count", check.readings);
    if (!faults.isEmpty()) {
      answer.fail(Result.NO, String.join(" ", faults));
    }
  }

  private void table(List<Spread> spreads) {
    int width = spreads.stream().mapToInt(spread -> spread.name().length()).max().orElseThrow();
    String name = "  %-" + width + "s";
    answer.format(name + "%13s".repeat(4), "", "min", "max", "mean", "rms");
    for (Spread s : spreads) {
      answer.format(name + "%13.4g".repeat(4), s.name(), s.min(), s.max(), s.mean(), s.rms());
    }
  }

  private void summarise(List<Spread> spreads) {
    for (Spread s : spreads) {
      if (Math.abs(s.mean()) > 0.8 * s.rms()) {
        answer.line(s.name() + " is off mostly to one side; check the operating point and model.");
      }
    }
    figures("states", spreads).forEach(answer::put);
  }

  private static Fields figures(String names, List<Spread> spreads) {
    return Fields.of(names, spreads.stream().map(Spread::name).toList())
        .and("min", each(spreads, Spread::min))
        .and("max", each(spreads, Spread::max))
        .and("mean", each(spreads, Spread::mean))
        .and("rms", each(spreads, Spread::rms));
  }

  private static double[] each(List<Spread> spreads, ToDoubleFunction<Spread> figure) {
    return spreads.stream().mapToDouble(figure).toArray();
  }

  private void box(List<Spread> spreads) {
    double[] min = each(spreads, s -> Math.min(0, s.min()));
    double[] max = each(spreads, s -> Math.max(0, s.max()));
    String override = "disturbance={min: %s, max: %s}".formatted(outward(min), outward(max));
    answer
        .line("The smallest box that holds them and 0 (a longer log may need a larger one):")
        .line("  --set '" + override + "'")
        .put("box", Fields.of("min", min).and("max", max))
        .put("set", override);
  }

  private static List<String> outward(double[] bounds) {
    return Arrays.stream(bounds).mapToObj(Typed::outward).toList();
  }

  /** The residuals in the units of d, where the log reveals them. */
  private void channels(Residuals.Channels channels) {
    List<Spread> spreads = channels.spreads();
    answer.line("As w = E d and a rest:");
    table(spreads);
    answer
        .line("The smallest box of d, with the margin that holds the rest:")
        .line("  --set '" + String.join("' --set '", channels.overrides()) + "'")
        .put("d", figures("names", spreads).and("set", channels.overrides()));
  }

  private void margin(Vec margin) {
    String override = "disturbance.margin=" + Json.write(margin);
    answer.put("margin", margin).put("set_margin", override);
    if (!margin.isZero()) {
      answer
          .line("The margin with which the problem's own set holds them (leave some to spare):")
          .line("  --set '" + override + "'");
    }
  }

  private void verdict(Residuals.Fit fit, int count) {
    answer
        .put("holds", fit.outside() == 0)
        .put("outside", fit.outside())
        .put("factor", fit.factor())
        .put("worst_line", fit.worstLine());
    if (fit.outside() == 0) {
      answer.format("W holds them all; the largest takes %.1f%% of it.", 100 * fit.factor());
      return;
    }
    answer.fail(
        Result.NO,
        "W does not hold %d of the %d residuals. The worst ends at %s:%d; %s."
            .formatted(
                fit.outside(),
                count,
                log,
                fit.worstLine(),
                Double.isFinite(fit.factor())
                    ? "W would have to be " + Typed.outward(fit.factor()) + " times as large"
                    : "it points where W has no extent, so no multiple of W would do; it needs a margin"));
  }
}
