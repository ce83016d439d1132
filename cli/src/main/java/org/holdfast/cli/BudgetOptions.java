package org.holdfast.cli;

import java.time.Duration;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that limit the controller's search in each step. */
final class BudgetOptions {
  private static final double ABSOLUTE_GAP = 1e-7;

  @Option(
      names = "--max-nodes",
      order = 300,
      paramLabel = "N",
      description = "Stop each step's search after N nodes. The plan stays safe.")
  @Nullable Long maxNodes;

  @Option(
      names = "--max-work",
      order = 301,
      paramLabel = "N",
      description =
          "Stop each step's search after N units of work, each about a multiplication. Unlike a deadline, it gives the same run everywhere. A step that needs more to keep control takes it, with a warning.")
  @Nullable Long maxWork;

  @Option(
      names = "--deadline",
      order = 302,
      paramLabel = "DURATION",
      converter = Durations.class,
      description = "Stop each step's search after this time, such as 200us or 5ms.")
  @Nullable Duration deadline;

  @Option(
      names = "--gap",
      order = 303,
      paramLabel = "FRACTION",
      description = "Stop once the plan is proved this near the optimum. Default: 1e-4.")
  @Nullable Double gap;

  SearchOptions search() {
    SearchOptions options = SearchOptions.DEFAULT;
    if (maxNodes != null) {
      if (maxNodes < 1) {
        throw new InvalidInputException("--max-nodes", "must be at least 1, not " + maxNodes);
      }
      options = options.withMaxNodes(maxNodes);
    }
    if (maxWork != null) {
      if (maxWork < 1) {
        throw new InvalidInputException("--max-work", "must be at least 1, not " + maxWork);
      }
      options = options.withMaxWork(maxWork);
    }
    if (gap != null) {
      if (!(gap >= 0 && gap < 1)) {
        throw new InvalidInputException("--gap", "must be at least 0 and below 1, not " + gap);
      }
      options = options.withGap(gap, ABSOLUTE_GAP);
    }
    return deadline == null ? options : options.withDeadline(deadline);
  }

  /** Says that the budget was too small for some steps, if any needed work past it. */
  static void warnIfRaised(String steps, long neededWork, Answer answer) {
    if (neededWork > 0) {
      answer.warn(
          "the budget is too small to follow the target or to recover, so it was raised in %s, to as much as %s units of work; allow the time for that"
              .formatted(steps, neededWork));
    }
  }
}
