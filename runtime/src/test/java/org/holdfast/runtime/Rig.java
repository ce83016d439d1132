package org.holdfast.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.SplittableRandom;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Problem;

/**
 * A plant, an actuator and a network around a controller, for designs whose disturbance is a box.
 */
final class Rig {
  final Design design;
  final Problem problem;
  final Actuator actuator;
  Controller controller;
  double[] state;
  double[] input;
  int age;

  private final Deque<Optional<Packet>> inFlight = new ArrayDeque<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private int traffic;

  Rig(Design design) {
    this(design, SearchOptions.DEFAULT);
  }

  Rig(Design design, SearchOptions options) {
    this.design = design;
    problem = design.problem();
    controller = new Controller(design, options);
    actuator = new Actuator(design);
    state = problem.initial().state().toArray();
    traffic = problem.initial().traffic();
    for (int step = 0; step < problem.network().delay(); step++) {
      inFlight.add(Optional.empty());
    }
  }

  double[] measurement() {
    return problem.output() == null ? state.clone() : problem.output().c().times(state);
  }

  /** One step with a random vertex of the disturbance. */
  Decision step() {
    return act(controller.step(measurement()), true);
  }

  Decision steps(int count) {
    Decision last = step();
    for (int step = 1; step < count; step++) {
      last = step();
    }
    return last;
  }

  /** Carries a decision out, and checks what must hold even after a fault. */
  Decision act(Decision decision, boolean arrives) {
    traffic = problem.network().rule().next(traffic, decision.send());
    assertThat(traffic).as("traffic rule").isNotNegative().isEqualTo(decision.traffic());
    age = decision.send() ? 0 : age + 1;
    Packet packet = new Packet(design);
    packet.copyFrom(decision.packet());
    inFlight.add(Optional.of(packet).filter(unused -> decision.send() && arrives));
    inFlight.remove().ifPresent(actuator::receive);
    input = actuator.step().clone();
    assertThat(contains(problem.inputBounds(), input)).as("input bounds").isTrue();
    double[] rest = problem.operatingPoint().state().toArray();
    double[] pushed =
        problem.plant().b().times(add(input, -1, problem.operatingPoint().input().toArray()));
    state =
        add(
            add(problem.plant().a().times(add(state, -1, rest)), 1, rest),
            1,
            add(pushed, 1, vertex()));
    return decision;
  }

  private double[] vertex() {
    Halfspaces box = problem.disturbance().set();
    double[] corner = new double[box.dimension()];
    for (int j = 0; j < corner.length; j++) {
      int row = 2 * j + random.nextInt(2);
      corner[j] = box.b().get(row) / box.a().get(row, j);
    }
    return problem.disturbance().e().times(corner);
  }

  static double[] add(double[] x, double factor, double[] y) {
    double[] sum = x.clone();
    for (int j = 0; j < sum.length; j++) {
      sum[j] += factor * y[j];
    }
    return sum;
  }

  static boolean contains(Halfspaces set, double[] point) {
    double[] reach = set.a().times(point);
    for (int row = 0; row < reach.length; row++) {
      if (!(reach[row] <= set.b().get(row))) {
        return false;
      }
    }
    return true;
  }
}
