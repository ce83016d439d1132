package org.holdfast.workbench.simulation;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.model.Vec;
import org.jspecify.annotations.Nullable;

/**
 * Holds a run against the problem's bounds, traffic rule and H. It sees only what reaches the plant
 * and the network, and takes nothing on the controller's word.
 */
final class Watch {
  private static final class Fence {
    private final Bounds bounds;
    private final double[] least;
    private long violations;
    private long first = -1;

    Fence(Halfspaces set, Vec operatingPoint) {
      bounds = new Bounds(set, operatingPoint);
      least = bounds.untouched();
    }

    void check(long step, double[] point) {
      if (!bounds.track(point, least) && violations++ == 0) {
        first = step;
      }
    }

    RunSummary.Clearance clearance() {
      return new RunSummary.Clearance(violations, first, Vec.of(least), bounds.margin(least));
    }
  }

  private final Design design;
  private final Fence states;
  private final Fence inputs;
  private final StageCost stageCost;
  private final TrafficRule rule;
  private final long maxInterval;
  private final @Nullable DisturbanceSet promised;
  private final long[] statuses = new long[Status.values().length];
  private final StepTimes times = new StepTimes();
  private final double[] steadyState;
  private int traffic;
  private long steps;
  private long sends;
  private long interval;
  private long longestInterval;
  private long forbiddenSends;
  private long lateSteps;
  private long outsideDisturbances;
  private long nodes;
  private long worstNodes;
  private double cost;

  Watch(Design design, Scenario scenario) {
    this.design = design;
    Problem problem = design.problem();
    states = new Fence(problem.stateBounds(), problem.operatingPoint().state());
    inputs = new Fence(problem.inputBounds(), problem.operatingPoint().input());
    stageCost = new StageCost(design);
    rule = problem.network().rule();
    Integer limit = problem.network().maxInterval();
    maxInterval = limit == null ? Long.MAX_VALUE : limit;
    traffic = problem.initial().traffic();
    steadyState = problem.operatingPoint().state().toArray();
    promised =
        scenario.disturbance() instanceof Disturbance.Recorded
            ? new DisturbanceSet(problem.disturbance())
            : null;
  }

  /** Judges the next step, and fills in its traffic level. */
  void see(Step step) {
    states.check(steps, step.state);
    inputs.check(steps, step.input);
    seeTraffic(step.sent());
    step.level = rule.level(traffic);
    cost += stageCost.of(step);
    outsideDisturbances += promised == null || promised.contains(step.disturbance) ? 0 : 1;
    statuses[slot(step.status())]++;
    times.add(step.nanos);
    nodes += step.nodes();
    worstNodes = Math.max(worstNodes, step.nodes());
    System.arraycopy(step.steadyState, 0, steadyState, 0, step.steadyState.length);
    steps++;
  }

  @SuppressWarnings("EnumOrdinal") // A counter for each status, without boxing.
  private static int slot(Status status) {
    return status.ordinal();
  }

  void seeTraffic(boolean sent) {
    int next = rule.next(traffic, sent);
    if (next == TrafficRule.FORBIDDEN) {
      forbiddenSends++;
      next = rule.next(traffic, false);
    }
    traffic = next;
    sends += sent ? 1 : 0;
    interval = sent ? 1 : interval + 1;
    longestInterval = Math.max(longestInterval, interval);
    lateSteps += interval > maxInterval ? 1 : 0;
  }

  RunSummary finish(double[] finalState) {
    states.check(steps, finalState);
    Map<Status, Long> counts = new EnumMap<>(Status.class);
    Arrays.stream(Status.values()).forEach(status -> counts.put(status, statuses[slot(status)]));
    return new RunSummary(
        steps,
        sends,
        longestInterval,
        cost,
        states.clearance(),
        inputs.clearance(),
        forbiddenSends,
        lateSteps,
        outsideDisturbances,
        new RunSummary.Search(
            Collections.unmodifiableMap(counts), (double) nodes / steps, worstNodes, times),
        Vec.of(finalState),
        isInTube(finalState));
  }

  private @Nullable Boolean isInTube(double[] state) {
    Design.RigidTube tube = design.rigidTube();
    if (tube == null || design.planningBounds() != null) {
      return null;
    }
    double[] error = new double[state.length];
    Arrays.setAll(error, j -> state[j] - steadyState[j]);
    Bounds set = new Bounds(tube.set(), Vec.zeros(error.length));
    return set.track(error, set.untouched());
  }
}
