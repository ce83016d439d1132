package org.holdfast.serve;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.holdfast.runtime.Actuator;
import org.holdfast.runtime.LinkReceiver;
import org.holdfast.runtime.Packet;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.setup.AxisReach;
import org.holdfast.runtime.setup.Vertices;
import org.holdfast.workbench.io.Json;

/** A plant with its actuator, under extreme disturbances. It knows only the payloads. */
final class Plant {
  final String name;
  final Problem problem;
  final List<String> acknowledgements = new ArrayList<>();
  double[] state;

  /** What the actuator put out in the last step. */
  double[] input;

  /** A disturbance to take the place of the extreme ones. */
  double[] load;

  private final Design design;
  private final Random random;
  private final double[][] corners;
  private final Actuator actuator;
  private final LinkReceiver receiver;
  private final Map<Long, Map<?, ?>> underWay = new HashMap<>();
  private final Deque<double[]> deadTime = new ArrayDeque<>();
  private double[] slope;
  private double[] corner;
  private long step;

  Plant(String name, Design design, long seed) {
    this.name = name;
    this.design = design;
    problem = design.problem();
    random = new Random(seed);
    corners = Vertices.of(problem.disturbance().set(), "");
    corner = corners[0];
    state = problem.initial().state().toArray();
    input = problem.initial().input().toArray();
    slope = new double[input.length];
    actuator = new Actuator(design);
    receiver = design.linkPlan() == null ? null : new LinkReceiver(design);
    deadTime.addAll(Collections.nCopies(problem.deadSteps(), input));
  }

  /** Null where none is due. */
  String reading() {
    double[] measured = problem.output() == null ? state : problem.output().c().times(state);
    return step % problem.sensor().every() == 0 ? Json.write(measured) : null;
  }

  void receive(Map<?, ?> command) {
    if (receiver == null) {
      underWay.put(step + problem.network().delay(), command);
      return;
    }
    receiver.receive(packet(command));
    ByteBuffer answer = ByteBuffer.allocate(LinkReceiver.acknowledgementBytes(design));
    if (receiver.writeAcknowledgement(answer)) {
      byte[] bytes = Arrays.copyOf(answer.array(), answer.position());
      acknowledgements.add(Json.write(Map.of("packet", Base64.getEncoder().encodeToString(bytes))));
    }
  }

  private static ByteBuffer packet(Map<?, ?> command) {
    return ByteBuffer.wrap(Base64.getDecoder().decode((String) command.get("packet")));
  }

  static double[] numbers(Object list) {
    return ((List<?>) list).stream().mapToDouble(it -> ((Number) it).doubleValue()).toArray();
  }

  void advance() {
    Map<?, ?> command = underWay.remove(step++);
    if (receiver != null) {
      input = receiver.step().clone();
    } else if (problem.actuator() == Problem.ActuatorKind.RAMP) {
      ramp(command);
    } else {
      if (command != null) {
        Packet packet = new Packet(design);
        packet.readFrom(packet(command));
        actuator.receive(packet);
      }
      input = actuator.step().clone();
    }
    deadTime.add(input);
    corner = random.nextInt(10) == 0 ? corners[random.nextInt(corners.length)] : corner;
    Problem.OperatingPoint rest = problem.operatingPoint();
    double[] free = problem.plant().a().times(less(state, rest.state()));
    double[] forced = problem.plant().b().times(less(deadTime.remove(), rest.input()));
    double[] pushed = problem.disturbance().e().times(load == null ? corner : load);
    state = Trace.entries(state.length, j -> rest.state().get(j) + free[j] + forced[j] + pushed[j]);
  }

  private static double[] less(double[] point, Vec origin) {
    return Trace.entries(point.length, j -> point[j] - origin.get(j));
  }

  /** As the manual asks of a ramp with no link, it starts from the command's input. */
  private void ramp(Map<?, ?> command) {
    AxisReach bounds = new AxisReach(problem.inputBounds(), false);
    double dt = problem.plant().stepLength();
    if (command == null) {
      input =
          Trace.entries(
              input.length,
              j -> Math.max(bounds.low[j], Math.min(bounds.high[j], input[j] + dt * slope[j])));
    } else {
      input = numbers(command.get("input"));
      slope = numbers(command.get("slope"));
    }
  }

  /** The least room that a point has to a bound; negative beyond one. */
  static double room(Halfspaces set, double[] point) {
    double[] reached = set.a().times(point);
    return Arrays.stream(Trace.entries(reached.length, row -> set.b().get(row) - reached[row]))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
