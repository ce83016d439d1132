package org.holdfast.synthesis.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holdfast.synthesis.guarantees.Cases.add;
import static org.holdfast.synthesis.guarantees.Cases.excess;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.holdfast.runtime.Actuator;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.Packet;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;

/** A controller, its network and its actuator around the plant that a problem states. */
class Testbed {
  final Design design;

  /** The real plant and its bounds. A test may ask more of a design than it was made for. */
  final Problem problem;

  final Controller controller;
  double[] state;
  double[] input;
  int time;
  int traffic;
  int age;

  /** The most by which the last step passed a state or mixed bound, as a part of it. */
  double breach;

  /** The same for the input's rate. */
  double haste;

  private final Actuator actuator;
  private final Deque<Optional<Packet>> inFlight = new ArrayDeque<>();
  private final List<Problem.Variant> plants = new ArrayList<>();
  private final Map<Vec, double[]> furthest = new HashMap<>();

  Testbed(Design design, Problem problem, SearchOptions options) {
    this.design = design;
    this.problem = problem;
    controller = new Controller(design, options);
    actuator = new Actuator(design);
    plants.add(
        new Problem.Variant(problem.plant().a(), problem.plant().b(), problem.disturbance().e()));
    plants.addAll(problem.variants());
    begin();
  }

  Testbed(Design design, SearchOptions options) {
    this(design, design.problem(), options);
  }

  /** Goes back to the problem's start. */
  final void begin() {
    controller.reset();
    state = problem.initial().state().toArray();
    input = problem.initial().input().toArray();
    traffic = problem.initial().traffic();
    restart();
  }

  /** Resets both ends where the plant is now; packets on their way are gone. */
  final void restart() {
    controller.reset(state, input, traffic);
    actuator.reset(input);
    inFlight.clear();
    for (int step = 0; step < problem.network().delay(); step++) {
      inFlight.add(Optional.empty());
    }
    time = 0;
  }

  final double[] deviation(double[] absolute) {
    return add(absolute, -1, problem.operatingPoint().state().toArray());
  }

  /** The state, or the output without noise. */
  final double[] reading() {
    return problem.output() == null ? state.clone() : problem.output().c().times(state);
  }

  /** A step in which the plant goes as far along a direction as its model allows. */
  final Decision step(double[] measurement, double[] direction) {
    return carryOut(controller.step(measurement), true, direction);
  }

  /** Checks on the way what no fault may break. */
  final Decision carryOut(Decision decision, boolean arrives, double[] direction) {
    traffic = problem.network().rule().next(traffic, decision.send());
    age = decision.send() ? 0 : age + 1;
    Packet packet = new Packet(design);
    packet.copyFrom(decision.packet());
    inFlight.add(Optional.of(packet).filter(unused -> decision.send() && arrives));
    inFlight.remove().ifPresent(actuator::receive);
    double[] before = input;
    input = actuator.step().clone();
    double dt = problem.plant().stepLength();
    haste =
        excess(
            problem.inputRate(), Arrays.stream(add(input, -1, before)).map(u -> u / dt).toArray());
    if (traffic < 0 || excess(problem.inputBounds(), input) > 0) {
      throw new AssertionError("the traffic rule or an input bound broke at step " + time);
    }
    double mixed = excess(problem.mixedBounds(), Vec.of(state).followedBy(Vec.of(input)).toArray());
    state =
        plants.stream()
            .map(plant -> next(plant, direction))
            .max(Comparator.comparingDouble(next -> Cases.dot(direction, next)))
            .orElseThrow();
    breach = Math.max(mixed, excess(problem.stateBounds(), state));
    time++;
    return decision;
  }

  private double[] next(Problem.Variant plant, double[] direction) {
    Problem.OperatingPoint rest = problem.operatingPoint();
    double[] next = add(rest.state().toArray(), 1, plant.a().times(deviation(state)));
    next = add(next, 1, plant.b().times(add(input, -1, rest.input().toArray())));
    Halfspaces set = problem.disturbance().set();
    Vec onD = Vec.of(plant.e().transpose().times(direction));
    if (!onD.isZero()) {
      double[] d = furthest.computeIfAbsent(onD, c -> Cases.farthest(set, c.toArray()));
      next = add(next, 1, plant.e().times(d));
    }
    for (int j = 0; j < next.length; j++) {
      next[j] += Math.signum(direction[j]) * problem.margin().get(j);
    }
    return next;
  }

  final void assertWithinBounds() {
    assertThat(breach).as("state and mixed bounds at step %d", time).isLessThanOrEqualTo(0);
    assertThat(haste).as("rate at step %d", time).isLessThanOrEqualTo(0);
  }
}
