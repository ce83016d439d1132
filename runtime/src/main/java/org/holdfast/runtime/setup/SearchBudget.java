package org.holdfast.runtime.setup;

import org.holdfast.runtime.kernel.Clock;
import org.holdfast.runtime.kernel.search.Budget;
import org.holdfast.runtime.kernel.search.Layout;
import org.holdfast.runtime.plan.PlanningModel;

/**
 * When a search stops; {@code Long.MAX_VALUE} stands for no limit.
 *
 * @param nodes the most nodes, or {@link #USUAL}
 * @param work the most units of work
 * @param nanos the most time
 * @param startNodes the most nodes while there is no plan at all
 * @param relativeGap the tolerated share of the value
 * @param absoluteGap what is tolerated beyond that
 */
public record SearchBudget(
    long nodes, long work, long nanos, long startNodes, double relativeGap, double absoluteGap) {
  /** Leaves the number of nodes to the design. */
  public static final long USUAL = 0;

  /** Holding costs so little under the expected objective or a ramp that a proof may never end. */
  private static final long USUAL_NODES_OF_LONG_SEARCHES = 500;

  // A node pays for this much work, or for this many sweeps over the horizon where that is more.
  // Without such a limit, a few programs with a bound active at every step would make a step long.
  private static final long NODE_WORK = 60_000;
  private static final long NODE_SWEEPS = 24;

  /** The same gap under other limits. */
  public SearchBudget within(long mostNodes, long mostWork, long mostNanos, long mostStartNodes) {
    return new SearchBudget(
        mostNodes, mostWork, mostNanos, mostStartNodes, relativeGap, absoluteGap);
  }

  /** Whether a search for the optimum may never end, so that it gets a budget unasked. */
  public static boolean mayNotEnd(PlanningModel model) {
    return model.cost().expects() || model.actuator().ramps();
  }

  Budget forSearch(PlanningModel model, Layout layout) {
    long most =
        nodes != USUAL ? nodes : mayNotEnd(model) ? USUAL_NODES_OF_LONG_SEARCHES : Long.MAX_VALUE;
    long size = (long) layout.states + layout.inputs;
    long each = Math.max(NODE_WORK, Math.max(NODE_SWEEPS, 3 * size) * layout.horizon * size * size);
    return new Budget(
        most,
        most > Long.MAX_VALUE / each ? Long.MAX_VALUE : most * each,
        work,
        startNodes,
        relativeGap,
        absoluteGap,
        nanos == Long.MAX_VALUE ? null : new Clock(nanos));
  }
}
