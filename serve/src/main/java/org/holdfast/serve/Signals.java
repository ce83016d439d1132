package org.holdfast.serve;

import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.LinkSender;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.BoundKey;
import org.holdfast.runtime.plan.Network;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.runtime.setup.AxisReach;
import org.holdfast.runtime.setup.Subjects;
import org.holdfast.runtime.setup.Vertices;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/** What a server must know of a design: what comes and goes, by name, and when it acts. */
final class Signals {
  /** The entries of a vector. Each goes by its own name, and by a prefix and its number. */
  record Names(List<String> own, List<String> numbered) {
    static Names of(List<Signal> signals, String prefix, int count) {
      List<String> numbered = Typed.numbered(prefix, count);
      return new Names(
          signals.isEmpty() ? numbered : signals.stream().map(Signal::name).toList(), numbered);
    }

    int size() {
      return own.size();
    }

    /** Negative for any other word. */
    int indexOf(Object name) {
      return own.contains(name) ? own.indexOf(name) : numbered.indexOf(name);
    }
  }

  final Names readings;
  final Names inputs;
  final Names targets;

  /** None unless the design can use a forecast. */
  final Names loads;

  final int states;
  final boolean hasObserver;
  final boolean ramps;
  final boolean predicts;
  final @Nullable Double dt;
  final double stepLength;
  final Network network;
  final int packetBytes;
  final double[] firstInput;
  final double[] firstTarget;

  /** What a load of 0 stands for, for each load that a model from data was fitted to. */
  final double[] loadOrigin;

  /** The steps ahead that the controller can use; 0 under the nominal objective. */
  final int preview;

  /** How far each input can move in a step, at least; infinite without a bound on its rate. */
  final double[] stride;

  /** How far two inputs can be apart, where the actuator takes time to close that gap; else 0. */
  final double[] span;

  Signals(Design design) {
    PlanningModel real = PlanningModel.of(design).real();
    Problem problem = design.problem();
    states = real.states();
    hasObserver = problem.output() != null;
    List<Signal> measured = Subjects.ofRows(real.sensing().c(), "y", real);
    readings = Names.of(measured, hasObserver ? "y" : "x", measured.size());
    inputs = Names.of(real.stated().inputs(), "u", real.inputs());
    List<Signal> tracked = Subjects.ofRows(real.tracking().c(), "target", real);
    targets = Names.of(tracked, "target", tracked.size());
    boolean expects = real.cost().expects();
    loads =
        expects
            ? Names.of(real.stated().loads(), "d", problem.disturbance().set().dimension())
            : Names.of(List.of(), "d", 0);
    ramps = real.actuator().ramps();
    predicts = real.actuator().predicts();
    dt = real.stated().dt();
    stepLength = real.plant().stepLength();
    network = real.network();
    packetBytes =
        network.link() == null ? network.packets().bytes() : LinkSender.packetBytes(design);
    firstInput = real.start().input().toArray();
    firstTarget = real.restingTarget();
    Problem.FromData fitted = problem.fromData();
    loadOrigin = fitted == null ? new double[0] : fitted.loadOrigin().toArray();
    preview = expects ? 1 + real.timing().delay() + real.timing().horizon() : 0;

    Halfspaces rates = real.bounds(BoundKey.RATE).set();
    AxisReach reach = new AxisReach(rates, true);
    // Slanted rates are shared among the inputs, and a move stops at the last level on its way.
    int shares =
        (AxisReach.isBox(rates) ? 1 : real.inputs()) * (real.actuator().levels().isEmpty() ? 1 : 2);
    stride = new double[real.inputs()];
    Arrays.setAll(stride, j -> Math.min(-reach.low[j], reach.high[j]) * stepLength / shares);
    span = new double[real.inputs()];
    if (rates.rows() > 0 && !ramps) {
      double[][] corners = Vertices.of(real.bounds(BoundKey.INPUT).set(), "constraints.input");
      Arrays.setAll(span, j -> spread(corners, j));
    }
  }

  /** The entries of a payload that comes in; none for one that is no vector. */
  Names of(Kind kind) {
    return switch (kind) {
      case READING -> readings;
      case TARGET, TARGETS -> targets;
      case FORECAST -> loads;
      default -> Names.of(List.of(), "", 0);
    };
  }

  private static double spread(double[][] points, int axis) {
    double[] along = Arrays.stream(points).mapToDouble(point -> point[axis]).sorted().toArray();
    return along[along.length - 1] - along[0];
  }
}
