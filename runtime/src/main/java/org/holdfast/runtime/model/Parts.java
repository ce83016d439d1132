package org.holdfast.runtime.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.holdfast.runtime.model.Problem.ActuatorKind;
import org.holdfast.runtime.model.Problem.Cost;
import org.holdfast.runtime.model.Problem.Disturbance;
import org.holdfast.runtime.model.Problem.Initial;
import org.holdfast.runtime.model.Problem.Network;
import org.holdfast.runtime.model.Problem.Objective;
import org.holdfast.runtime.model.Problem.OperatingPoint;
import org.holdfast.runtime.model.Problem.Output;
import org.holdfast.runtime.model.Problem.Plant;
import org.holdfast.runtime.model.Problem.SoftBounds;
import org.holdfast.runtime.model.Problem.Tracking;
import org.holdfast.runtime.model.Problem.Tube;
import org.holdfast.runtime.model.Problem.TubeKind;
import org.holdfast.runtime.model.Problem.Variant;
import org.jspecify.annotations.Nullable;

/**
 * The one list of a problem's parts, and a value for each. Defaults, copies, equality, the design
 * file and its "requires" all follow from the list. Its order is that of the file.
 */
final class Parts {
  /**
   * A part that is a set of hard bounds.
   *
   * @param atRest what its rows act on while the plant rests at the operating point
   * @param what that vector's name in a message
   */
  record Bounds(Part<Halfspaces> part, Function<OperatingPoint, Vec> atRest, String what) {}

  static final List<Part<?>> ALL = new ArrayList<>();
  static final List<Bounds> BOUNDS = new ArrayList<>();
  private static final String POINT = "the operating point";

  static final Part<String> NAME = part("name", JsonNode::text).byDefault(parts -> "");

  static final Part<Plant> PLANT =
      part("plant", ProblemCodec::readPlant)
          .field("A", Plant::a)
          .field("B", Plant::b)
          .field("dt", Plant::dt)
          .field("states", Plant::states)
          .field("inputs", Plant::inputs);

  static final Part<OperatingPoint> OPERATING_POINT =
      part("operating_point", it -> new OperatingPoint(it.vector("state"), it.vector("input")))
          .field("state", OperatingPoint::state)
          .field("input", OperatingPoint::input)
          .byDefault(Parts::origin)
          .optional()
          .requires(7, "operating_point");

  static final Part<Halfspaces> STATE_BOUNDS =
      bounds("constraints.state", OperatingPoint::state, POINT);

  static final Part<Halfspaces> INPUT_BOUNDS =
      bounds("constraints.input", OperatingPoint::input, POINT);

  static final Part<Halfspaces> INPUT_RATE =
      bounds("constraints.input_rate", point -> Vec.zeros(point.input().size()), "the rate")
          .optional()
          .requires(12, "input_rate");

  static final Part<Halfspaces> MIXED_BOUNDS =
      bounds(
              part("constraints.mixed", ProblemCodec::readJointRows),
              point -> point.state().followedBy(point.input()),
              POINT)
          .field("state", (rows, parts) -> columns(rows, 0, parts.states()))
          .field("input", (rows, parts) -> columns(rows, parts.states(), parts.inputs()))
          .field("max", Halfspaces::b)
          .optional()
          .requires(13, "mixed");

  static final Part<SoftBounds> SOFT_BOUNDS =
      part(
              "constraints.soft",
              (it, parts) -> new SoftBounds(it.set(parts.states()), it.vector("weight")))
          .field("A", soft -> soft.set().a())
          .field("b", soft -> soft.set().b())
          .field("weight", SoftBounds::weights)
          .optional()
          .requires(10, "soft");

  static final Part<Disturbance> DISTURBANCE =
      part("disturbance", (it, parts) -> ProblemCodec.readDisturbance(it, parts.states()))
          .field("A", it -> it.set().a())
          .field("b", it -> it.set().b())
          .field("E", it -> it.e().equals(Matrix.identity(it.e().rows())) ? null : it.e());

  static final Part<Labels> LABELS =
      part("", ProblemCodec::readLabels)
          .field("disturbance.names", labels -> unlessEmpty(labels.disturbances()))
          .field("plant.state_units", labels -> unlessEmpty(labels.stateUnits()))
          .field("plant.input_units", labels -> unlessEmpty(labels.inputUnits()))
          .field("constraints.physical", labels -> unlessEmpty(labels.physical()))
          .byDefault(parts -> Labels.NONE);

  static final Part<List<Variant>> VARIANTS =
      part("plant.variants", it -> it.items().stream().map(ProblemCodec::readVariant).toList())
          .field("", all -> all.stream().map(ProblemCodec::write).toList())
          .byDefault(parts -> List.of())
          .optional()
          .requires(15, "variants");

  static final Part<Vec> MARGIN =
      part("disturbance.margin", it -> it.vector())
          .byDefault(parts -> Vec.zeros(parts.states()))
          .optional()
          .requires(11, "margin");

  static final Part<Cost> COST =
      part("cost", ProblemCodec::readCost)
          .field("Q", Cost::q)
          .field("R", Cost::r)
          .field("S", Cost::s)
          .field("send", cost -> cost.send() > 0 ? cost.send() : null)
          .requires(2, "send_price", cost -> cost.send() > 0);

  static final Part<Matrix> RATE_WEIGHT = part("cost.rate", it -> it.matrix()).optional();

  static final Part<Network> NETWORK =
      part("network", NetworkCodec::readNetwork)
          .field("", network -> NetworkCodec.write(network))
          .requires(5, "delay", network -> network.delay() > 0);

  static final Part<Link> LINK =
      part("network", (it, parts) -> NetworkCodec.readLink(it))
          .field("", (link, parts) -> NetworkCodec.write(link, parts.get(NETWORK).delay()))
          .optional()
          .requires(16, "link");

  static final Part<Integer> HORIZON = part("horizon", it -> it.whole());

  static final Part<Initial> INITIAL =
      part("initial", (it, parts) -> ProblemCodec.readInitial(it, parts.get(NETWORK).rule()))
          .field("state", Initial::state)
          .field("input", Initial::input)
          .field("tokens", (it, parts) -> parts.hasBucket() ? it.traffic() : null)
          .field(
              "estimate", (it, parts) -> parts.find(Parts.OUTPUT) == null ? null : it.estimate());

  static final Part<Tube> TUBE =
      part("tube", ProblemCodec::readTube)
          .field("kind", Tube::kind)
          .field("gain", Tube::gain)
          .field("tolerance", Tube::tolerance)
          .byDefault(parts -> new Tube(TubeKind.RIGID, null, null))
          .requires(1, "growing", tube -> tube.kind() == TubeKind.GROWING);

  static final Part<ActuatorKind> ACTUATOR =
      part("actuator", it -> it.choice(ActuatorKind.values()))
          .byDefault(parts -> ActuatorKind.HOLD)
          .requires(3, "predictive", kind -> kind == ActuatorKind.PREDICTIVE)
          .requires(14, "ramp", kind -> kind == ActuatorKind.RAMP);

  static final Part<Output> OUTPUT =
      part("output", ProblemCodec::readOutput)
          .field("C", Output::c)
          .field("noise.A", output -> output.noise().a())
          .field("noise.b", output -> output.noise().b())
          .optional()
          .requires(4, "output");

  static final Part<Tracking> TRACKING =
      part("tracking", it -> new Tracking(it.matrix("C"), it.matrix("weight")))
          .field("C", Tracking::c)
          .field("weight", Tracking::weight)
          .optional()
          .requires(6, "tracking");

  static final Part<Objective> OBJECTIVE =
      part("objective", it -> it.choice(Objective.values()))
          .byDefault(parts -> Objective.NOMINAL)
          .optional()
          .requires(8, "expected");

  static final Part<Double> BIAS_STEPS =
      part("bias", it -> it.get("steps").number())
          .field("steps", steps -> steps)
          .optional()
          .requires(9, "bias");

  static final List<Part.Requirement> REQUIREMENTS =
      ALL.stream()
          .flatMap(part -> part.requirements.stream())
          .sorted(Comparator.comparingInt(Part.Requirement::rank))
          .toList();

  private final @Nullable Object[] values = new Object[ALL.size()];

  private static <T> Part<T> part(String key, Function<JsonNode, T> reader) {
    return part(key, (node, parts) -> reader.apply(node));
  }

  private static <T> Part<T> part(String key, BiFunction<JsonNode, Parts, @Nullable T> reader) {
    Part<T> part = new Part<>(ALL.size(), key, reader);
    ALL.add(part);
    return part;
  }

  private static Part<Halfspaces> bounds(
      String key, Function<OperatingPoint, Vec> atRest, String what) {
    return bounds(part(key, (it, parts) -> it.set(parts.dimension(atRest))), atRest, what)
        .field("A", Halfspaces::a)
        .field("b", Halfspaces::b);
  }

  private static Part<Halfspaces> bounds(
      Part<Halfspaces> part, Function<OperatingPoint, Vec> atRest, String what) {
    BOUNDS.add(new Bounds(part, atRest, what));
    return part.byDefault(parts -> Halfspaces.everywhere(parts.dimension(atRest)));
  }

  private static Matrix columns(Halfspaces set, int from, int count) {
    return Matrix.of(set.rows(), count, (i, j) -> set.a().get(i, from + j));
  }

  private static @Nullable List<String> unlessEmpty(List<String> items) {
    return items.isEmpty() ? null : items;
  }

  private boolean hasBucket() {
    return get(NETWORK).rule() instanceof TokenBucket;
  }

  /** The value of a part that has one. */
  <T> T get(Part<T> part) {
    return Objects.requireNonNull(find(part), part.key);
  }

  @SuppressWarnings("unchecked") // Only set() stores a value, and it takes a T.
  <T> @Nullable T find(Part<T> part) {
    return (T) values[part.index];
  }

  <T> void set(Part<T> part, @Nullable T value) {
    values[part.index] = value;
  }

  Parts copy() {
    Parts copy = new Parts();
    System.arraycopy(values, 0, copy.values, 0, values.length);
    return copy;
  }

  List<@Nullable Object> values() {
    return Arrays.asList(values);
  }

  int states() {
    return get(PLANT).a().rows();
  }

  int inputs() {
    return get(PLANT).b().columns();
  }

  /** The number of coordinates that a set of {@link Bounds} must have. */
  int dimension(Function<OperatingPoint, Vec> atRest) {
    return atRest.apply(origin()).size();
  }

  private OperatingPoint origin() {
    return new OperatingPoint(Vec.zeros(states()), Vec.zeros(inputs()));
  }
}
