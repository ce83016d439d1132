package org.holdfast.workbench.guarantees;

import static org.holdfast.workbench.guarantees.Cases.add;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.SplittableRandom;
import org.holdfast.runtime.Actuator;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.Packet;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Problem;

/**
 * A closed loop that keeps its bounds active: it starts near the edge of the feasible region, its
 * targets are mostly out of reach, and its disturbances push the same way for steps on end.
 */
final class HostileLoop {
  final Problem problem;
  final Controller controller;
  double[] state;
  double[] input;
  double[] target = {};
  int time;
  int traffic;
  int age;

  private final Design design;
  private final SplittableRandom random;
  private final Actuator actuator;
  private final Deque<Optional<Packet>> inFlight = new ArrayDeque<>();
  private final double[] rest;
  private double[] disturbance;

  HostileLoop(Design design, SearchOptions options, long seed) {
    this.design = design;
    problem = design.problem();
    random = new SplittableRandom(seed);
    controller = new Controller(design, options);
    actuator = new Actuator(design);
    rest = problem.operatingPoint().state().toArray();
    input = problem.initial().input().toArray();
    traffic = problem.initial().traffic();
    state = nearTheEdge();
    controller.reset(state, input, traffic);
    for (int step = 0; step < problem.network().delay(); step++) {
      inFlight.add(Optional.empty());
    }
  }

  private double[] nearTheEdge() {
    double[] ray = add(problem.initial().state().toArray(), -1, rest);
    for (int j = 0; j < ray.length; j++) {
      ray[j] *= random.nextDouble(-1, 1);
    }
    double inside = 0;
    for (double stride = 32; stride > 1e-3; stride /= 2) {
      inside += controller.canStart(add(rest, inside + stride, ray)) ? stride : 0;
    }
    return add(rest, inside, ray);
  }

  double[] deviation(double[] absolute) {
    return add(absolute, -1, rest);
  }

  /** Now and then picks a target, which is kept as a deviation. */
  void retarget() {
    if (problem.tracking() != null && time % 15 == 0) {
      target = random.doubles(problem.tracking().c().rows(), -8, 8).toArray();
      controller.setTarget(add(target, 1, problem.tracking().c().times(rest)));
    }
  }

  Decision step() {
    Problem.Output output = problem.output();
    Decision decision =
        controller.step(
            output == null
                ? state
                : add(output.c().times(state), 1, Cases.vertex(output.noise(), random)));
    Packet packet = new Packet(design);
    packet.copyFrom(decision.packet());
    inFlight.add(Optional.of(packet).filter(unused -> decision.send()));
    inFlight.remove().ifPresent(actuator::receive);
    input = actuator.step().clone();
    if (disturbance == null || random.nextInt(5) == 0) {
      disturbance = Cases.vertex(problem.disturbance().set(), random);
    }
    double[] pushed =
        problem.plant().b().times(add(input, -1, problem.operatingPoint().input().toArray()));
    state = add(add(rest, 1, pushed), 1, problem.plant().a().times(deviation(state)));
    state = add(state, 1, problem.disturbance().e().times(towardsABound()));
    traffic = problem.network().rule().next(traffic, decision.send());
    age = decision.send() ? 0 : age + 1;
    time++;
    return decision;
  }

  /** The disturbance that pushes hardest on a bound that is near, or else the current one. */
  private double[] towardsABound() {
    Halfspaces bounds = problem.stateBounds().relativeTo(problem.operatingPoint().state());
    double[] reach = bounds.a().times(deviation(state));
    for (int row = 0; row < reach.length; row++) {
      if (reach[row] > 0.8 * bounds.b().get(row)) {
        return Cases.farthest(
            problem.disturbance().set(),
            problem.disturbance().e().transpose().times(bounds.a().row(row)));
      }
    }
    return disturbance;
  }
}
