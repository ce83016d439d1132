package org.holdfast.codegen;

import org.holdfast.codegen.source.Fields;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.Start;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.setup.SearchBudget;
import org.jspecify.annotations.Nullable;

/** Tries a step ahead of the recorded controller, so that no recorded step can take minutes. */
final class Scout {
  /** A step of more work is too hard, unless the user's own budget is what stops it. */
  private static final long HARD_WORK = 10_000_000;

  /** More than that, since a search may be stopped at a part of its budget. */
  private static final long ALLOWED_WORK = 4 * HARD_WORK;

  /** A budget beyond this is as good as none. */
  private static final long LARGEST_BUDGET = 500_000_000;

  private static final int START_NODES = 150;

  private final Controller stepping;
  private final Controller preparing;
  private final boolean budgetSuffices;

  Scout(Design design, SearchOptions options) {
    budgetSuffices = Fields.heldBy(options, SearchBudget.class).work() <= LARGEST_BUDGET;
    SearchOptions bounded = budgetSuffices ? options : options.withMaxWork(ALLOWED_WORK);
    stepping = new Controller(design, bounded.withMaxStartNodes(START_NODES));
    preparing =
        new Controller(
            design,
            options
                .withMaxNodes(Long.MAX_VALUE)
                .withMaxWork(ALLOWED_WORK)
                .withMaxStartNodes(START_NODES));
  }

  boolean canStart(double[] state) {
    return stepping.checkStart(state) == Start.FEASIBLE;
  }

  /** Preparing has a budget of its own. */
  boolean canPrepare(Controller controller, double[] measurement) {
    Decision decision = tried(preparing, controller, measurement);
    return decision.work() < HARD_WORK && decision.nodes() < START_NODES;
  }

  boolean canStep(Controller controller, double @Nullable [] measurement, boolean first) {
    Decision decision = tried(stepping, controller, measurement);
    boolean gaveUp = Double.isNaN(decision.value()) && decision.nodes() >= START_NODES;
    return budgetSuffices ? !(first && gaveUp) : !gaveUp && decision.work() < HARD_WORK;
  }

  private static Decision tried(
      Controller spare, Controller controller, double @Nullable [] measurement) {
    spare.restore(controller.save());
    return spare.step(measurement);
  }
}
