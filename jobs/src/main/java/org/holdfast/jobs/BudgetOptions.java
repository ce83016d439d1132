package org.holdfast.jobs;

import java.time.Duration;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Limits on the controller's search in each step. Null leaves the default. */
public final class BudgetOptions {
  private static final double ABSOLUTE_GAP = 1e-7;

  /** The most nodes. */
  public @Nullable Long maxNodes;

  /** The most units of work. */
  public @Nullable Long maxWork;

  /** The most time. */
  public @Nullable Duration deadline;

  /** How near the optimum a plan must be proved, as a fraction. */
  public @Nullable Double gap;

  /** No limit but the defaults. */
  public BudgetOptions() {}

  /** The same, checked, for a controller. */
  public SearchOptions search() {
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
}
