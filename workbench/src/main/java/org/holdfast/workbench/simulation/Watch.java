package org.holdfast.workbench.simulation;

import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.algebra.Algebra;
import org.jspecify.annotations.Nullable;

/**
 * Holds a run against the problem's bounds, rates, traffic rule and H. It sees only what reaches
 * the plant and the network, and takes nothing on the controller's word.
 */
final class Watch {
  private final Design design;
  private final BoundMonitor states;
  private final BoundMonitor inputs;
  private final BoundMonitor rates;
  private final BoundMonitor mixed;
  private final BoundMonitor soft;
  private final TrafficWatch traffic;
  private final ErrorWatch errors;
  private final @Nullable ReachWatch reach;
  private final StageCost stageCost;
  private final @Nullable DisturbanceSet promised;
  private final SearchWatch search = new SearchWatch();
  private double[] steadyState;
  private long steps;
  private long outsideDisturbances;
  private long unexcused;
  private double cost;

  /** {@code promised} is W, where the disturbances may leave it. */
  Watch(
      Design design,
      Scenario scenario,
      StageCost stageCost,
      @Nullable DisturbanceSet promised,
      @Nullable Reachability estimate) {
    this.design = design;
    this.stageCost = stageCost;
    this.promised = promised;
    Problem problem = design.problem();
    Problem.OperatingPoint rest = problem.operatingPoint();
    states = new BoundMonitor(problem.stateBounds(), rest.state());
    inputs = new BoundMonitor(problem.inputBounds(), rest.input());
    rates = BoundMonitor.ofRates(problem.inputRate());
    mixed = new BoundMonitor(problem.mixedBounds(), rest.state().followedBy(rest.input()));
    Problem.SoftBounds wishes = problem.softBounds();
    soft =
        new BoundMonitor(
            wishes == null ? Halfspaces.everywhere(problem.states()) : wishes.set(), rest.state());
    traffic = new TrafficWatch(problem, scenario);
    errors = new ErrorWatch(problem, scenario.steps());
    reach = estimate == null ? null : new ReachWatch(problem, scenario, estimate);
    steadyState = rest.state().toArray();
  }

  /** Judges the next step, and fills in its traffic level. */
  void see(Step step) {
    states.check(steps, step.state, 0);
    inputs.check(steps, step.input, 0);
    if (rates.rows() + mixed.rows() + soft.rows() > 0) {
      double size = Arrays.stream(step.input).map(Math::abs).max().orElse(0);
      rates.check(steps, step.rate, size / design.problem().plant().stepLength());
      mixed.check(steps, Algebra.joined(step.state, step.input), 0);
      soft.check(steps, step.state, 0);
    }
    traffic.see(step);
    // A packet lost now may be missed at once; a disturbance shows only in the next state.
    unexcused = isExcused() ? unexcused : violations();
    outsideDisturbances += promised == null || promised.contains(step.disturbance) ? 0 : 1;
    errors.see(step);
    if (reach != null) {
      reach.see(step);
    }
    cost += stageCost.of(step);
    search.see(step);
    steadyState = step.steadyState.length > 0 ? step.steadyState : steadyState;
    steps++;
  }

  private boolean isExcused() {
    return outsideDisturbances > 0 || traffic.brokeItsBound();
  }

  private long violations() {
    return states.violations()
        + inputs.violations()
        + rates.violations()
        + mixed.violations()
        + traffic.forbiddenSends
        + traffic.lateSteps;
  }

  RunSummary finish(double[] finalState) {
    states.check(steps, finalState, 0);
    return new RunSummary(
        steps,
        traffic.sends,
        traffic.longestInterval,
        cost,
        states.clearance(),
        inputs.clearance(),
        traffic.forbiddenSends,
        traffic.lateSteps,
        outsideDisturbances,
        search.finish(),
        Vec.of(finalState),
        isInTube(finalState),
        rates.clearance(),
        mixed.clearance(),
        soft.clearance(),
        errors.finish(),
        reach == null ? List.of() : reach.finish(),
        traffic.link(),
        isExcused() ? unexcused : violations());
  }

  /** Ω is a set of the plant's own states only where nothing stands between it and the plan. */
  private @Nullable Boolean isInTube(double[] state) {
    Design.RigidTube tube = design.rigidTube();
    if (tube == null || design.planningBounds() != null || tube.set().dimension() != state.length) {
      return null;
    }
    return new BoundMonitor(tube.set()).contains(Algebra.minus(state, steadyState));
  }
}
