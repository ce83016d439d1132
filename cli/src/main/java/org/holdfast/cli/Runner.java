package org.holdfast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.report.Report;
import org.holdfast.workbench.simulation.Losses;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Simulator;
import org.holdfast.workbench.simulation.Step;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code run} and {@code simulate} share: one timed run, and what is said about it. */
final class Runner {
  /** A short run can be repeated thousands of times before the JIT has caught up with it. */
  private static final Duration JIT_SETTLES = Duration.ofSeconds(2);

  private static final int STEPS_PER_UPDATE = 1024;

  @Option(
      names = "--warmup",
      order = 310,
      paramLabel = "N",
      description =
          "First repeat the run N times, and for 2 s at least, so that micros is a warm figure.")
  int warmup;

  @Option(
      names = "--figures",
      order = 120,
      paramLabel = "DIR",
      description = "Also write each of the report's figures as an SVG file.")
  @Nullable Path figures;

  void check() throws IOException {
    Outputs.of(figures == null ? null : figures.resolve("signals.svg"));
    if (warmup < 0) {
      throw new InvalidInputException("--warmup", "must be 0 or more, not " + warmup);
    }
  }

  RunSummary run(
      Simulator simulator,
      @Nullable Duration deadline,
      @Nullable Path trace,
      Consumer<Step> listener,
      Answer answer)
      throws IOException {
    RunSummary run;
    try (ProgressLine progress = ProgressLine.start("simulate")) {
      Consumer<Step> watched =
          listener.andThen(
              step -> {
                if (step.index() % STEPS_PER_UPDATE == 0) {
                  progress.update(step.index(), simulator.scenario().steps());
                }
              });
      simulator.warmUp(warmup, warmup > 0 ? JIT_SETTLES : Duration.ZERO);
      if (warmup > 0 && deadline != null) {
        checkDeadline(deadline, simulator.leastDeadline(), answer);
      }
      run = trace == null ? simulator.run(watched) : simulator.writeTrace(trace, watched);
    }
    answer.line("Simulated " + simulator.scenario().describe(simulator.design().problem()) + ":");
    answer.line(run.text());
    run.fields().forEach(answer::put);
    BudgetOptions.warnIfRaised(
        run.search().overruns() + " of the steps", run.search().neededWork(), answer);
    if (run.unexcused() > 0) {
      answer.fail(
          ExitStatus.NO,
          String.join("; ", run.faults())
              + ". A limit broke while the design's assumptions held, so check it with 'holdfast verify'");
    } else {
      run.faults().forEach(answer::warn);
    }
    if (simulator.scenario().losses() instanceof Losses.Logged log
        && log.lost().size() < run.sends()) {
      answer.warn(
          "%s ends after %d of the %d attempts; the others got through"
              .formatted(log.label(), log.lost().size(), run.sends()));
    }
    return run;
  }

  private static void checkDeadline(Duration asked, Duration least, Answer answer) {
    String shown = String.format(Locale.ROOT, "%.1f µs", least.toNanos() / 1e3);
    answer.line("The least deadline that this machine keeps is " + shown + ".");
    answer.put("least_deadline", least.toNanos() / 1e9);
    if (asked.compareTo(least) < 0) {
      answer.warn("steps will overrun --deadline, which is below the least of " + shown);
    }
  }

  void write(Report report, @Nullable Path page, Answer answer) throws IOException {
    if (page != null) {
      report.write(page);
      answer.line("Wrote " + page).put("report", page);
    }
    if (figures != null) {
      report.writeFigures(figures);
      answer.line("Wrote the figures to " + figures).put("figures", figures);
    }
  }
}
