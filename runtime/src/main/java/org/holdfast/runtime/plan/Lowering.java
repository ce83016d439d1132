package org.holdfast.runtime.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.PlanningModel.Point;

/** Reads each option of a problem, once, into the model of the real plant. */
public final class Lowering {
  private final Problem problem;
  private final int n;
  private final int m;

  private Lowering(Problem problem) {
    this.problem = problem;
    n = problem.states();
    m = problem.inputs();
  }

  /** The real plant, on a link that loses nothing and with its variants left out. */
  public static PlanningModel of(Problem problem) {
    return new Lowering(problem).model();
  }

  /** The real plant, with the design's plan for its link and range for its variants. */
  public static PlanningModel of(Design design) {
    PlanningModel linked = Stages.link(of(design.problem()), design.linkPlan());
    return Stages.variants(linked, design.variantRange());
  }

  /**
   * The model of a design that is to be run.
   *
   * @throws InvalidInputException where a value of its problem cannot be used
   */
  public static PlanningModel sound(Design design) {
    try {
      design.problem().requireSound();
    } catch (InvalidInputException e) {
      throw new InvalidInputException("problem." + e.key(), e.reason());
    }
    return PlanningModel.of(design);
  }

  /** The packet format alone, for those who make many packets. */
  public static Network.Packets packets(Design design) {
    return new Lowering(design.problem()).packets();
  }

  private PlanningModel model() {
    PlanningModel.Stated stated = stated();
    Problem.Tube tube = problem.tube();
    return new PlanningModel(
        plant(),
        rows(stated.bounds()),
        errors(),
        new PlanningModel.Actuator(
            problem.actuator() == Problem.ActuatorKind.PREDICTIVE,
            problem.rateWeight(),
            problem.inputLevels()),
        network(),
        cost(),
        new PlanningModel.Tube(
            tube.kind() == Problem.TubeKind.RIGID,
            tube.gain(),
            problem.observerGain(),
            tube.tolerance()),
        stated,
        null);
  }

  private PlanningModel.Plant plant() {
    Problem.Initial initial = problem.initial();
    return new PlanningModel.Plant(
        problem.plant().a(),
        problem.plant().b(),
        problem.plant().stepLength(),
        new Point(problem.operatingPoint().state(), problem.operatingPoint().input()),
        new Point(initial.state(), initial.input()),
        initial.estimate(),
        new Design.SteadyStates(Matrix.zeros(n, 0), Matrix.zeros(m, 0)));
  }

  private PlanningModel.Stated stated() {
    List<Signal> states = signals(problem.plant().states(), problem.labels().stateUnits());
    List<Signal> inputs = signals(problem.plant().inputs(), problem.labels().inputUnits());
    Problem.FromData data = problem.fromData();
    Problem.TypedLimit limit = problem.typedLimit();
    return new PlanningModel.Stated(
        problem.name(),
        problem.plant().dt(),
        states,
        inputs,
        signals(problem.labels().disturbances(), List.of()),
        Arrays.stream(BoundKey.values()).map(key -> bounds(key, states, inputs)).toList(),
        data == null ? null : data.fit(),
        limit == null ? null : new PlanningModel.Limit(limit.sends(), limit.per(), limit.burst()));
  }

  private static List<Signal> signals(List<String> names, List<String> units) {
    return IntStream.range(0, names.size())
        .mapToObj(i -> new Signal(names.get(i), units.isEmpty() ? "" : units.get(i)))
        .toList();
  }

  private Bounds bounds(BoundKey key, List<Signal> states, List<Signal> inputs) {
    boolean isRate = key == BoundKey.RATE;
    String per = !isRate ? "" : problem.plant().dt() == null ? " a step" : "/s";
    List<Signal> signals = new ArrayList<>(key.readsState ? states : List.of());
    for (Signal input : key.readsInput ? inputs : List.<Signal>of()) {
      signals.add(new Signal(input.name(), input.unit().isEmpty() ? "" : input.unit() + per));
    }
    Problem.OperatingPoint rest = problem.operatingPoint();
    Vec centre = isRate ? Vec.zeros(m) : Bounds.pick(key, rest.state(), rest.input());
    return new Bounds(key, key.in(problem), centre, List.copyOf(signals));
  }

  private Rows rows(List<Bounds> all) {
    Problem.SoftBounds soft = problem.softBounds();
    List<Row> rows = new ArrayList<>();
    for (Bounds bounds : all) {
      for (Row row : rowsOf(bounds, n, m, problem.plant().stepLength())) {
        boolean isHard = bounds.key() != BoundKey.SOFT;
        rows.add(
            isHard || soft == null
                ? row
                : row.withWeight(soft.weights().get(row.origin().index())));
      }
    }
    return new Rows(n, m, List.copyOf(rows));
  }

  /** Some bounds as rows, all hard. */
  static List<Row> rowsOf(Bounds bounds, int n, int m, double stepLength) {
    BoundKey key = bounds.key();
    double scale = key == BoundKey.RATE ? stepLength : 1;
    Halfspaces set =
        key == BoundKey.SOFT
            ? bounds.set().relativeTo(bounds.centre())
            : Rooms.around(bounds.set(), bounds.centre());
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < set.rows(); i++) {
      Row.Origin origin = new Row.Origin(bounds, i, scale);
      rows.add(Row.of(key, set.a().row(i), n, m, scale * set.b().get(i), origin));
    }
    return rows;
  }

  private Errors errors() {
    Problem.Disturbance d = problem.disturbance();
    Matrix own = problem.plant().a().beside(problem.plant().b());
    Vec margin = problem.margin();
    Errors.Causes causes =
        new Errors.Causes(
            new LazySet.Image(d.e(), d.set()),
            problem.variants().stream()
                .map(v -> new Errors.Variant(v.a().beside(v.b()).minus(own), v.e()))
                .toList(),
            null,
            margin.isZero()
                ? LazySet.origin()
                : LazySet.of(Halfspaces.box(margin.times(-1).toArray(), margin.toArray())));
    Problem.Output output = problem.output();
    return output == null
        ? Stages.errors(causes, halfGaps(), Matrix.identity(n), null)
        : Stages.errors(causes, halfGaps(), output.c(), output.noise());
  }

  /** Half the widest gap between the levels of each input, rounded up. */
  private Vec halfGaps() {
    double[] half = new double[m];
    for (int j = 0; j < problem.inputLevels().size(); j++) {
      Vec levels = problem.inputLevels().get(j);
      for (int i = 1; i < levels.size(); i++) {
        half[j] = Math.max(half[j], Math.nextUp(levels.get(i) - levels.get(i - 1)) / 2);
      }
    }
    return Vec.of(half);
  }

  private Network network() {
    Problem.Network network = problem.network();
    return new Network(
        new PlanningModel.Timing(
            network.rule(),
            problem.initial().traffic(),
            network.maxInterval(),
            problem.horizon(),
            network.delay(),
            problem.sensor().every(),
            problem.sensor().lost()),
        problem.link(),
        null,
        packets(),
        problem.deadSteps());
  }

  private Network.Packets packets() {
    Link link = problem.link();
    int numbers = problem.actuator() == Problem.ActuatorKind.PREDICTIVE ? m + n : m;
    boolean unheard =
        problem.actuator() == Problem.ActuatorKind.RAMP && link != null && link.ack() == null;
    return new Network.Packets(
        numbers, unheard ? numbers + m : numbers, problem.payload(), problem.inputLevels());
  }

  private PlanningModel.Cost cost() {
    Problem.Cost cost = problem.cost();
    Problem.Tracking tracking = problem.tracking();
    return new PlanningModel.Cost(
        cost.q(),
        cost.r(),
        cost.s(),
        cost.send(),
        problem.reserve().weight(),
        tracking == null
            ? new PlanningModel.Tracking(Matrix.zeros(0, n), Matrix.zeros(0, 0))
            : new PlanningModel.Tracking(tracking.c(), tracking.weight()),
        problem.objective() == Problem.Objective.EXPECTED,
        problem.biasSteps());
  }
}
