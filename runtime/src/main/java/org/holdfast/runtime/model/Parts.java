package org.holdfast.runtime.model;

import static java.util.Arrays.asList;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.holdfast.runtime.model.Problem.ActuatorKind;
import org.holdfast.runtime.model.Problem.Cost;
import org.holdfast.runtime.model.Problem.Disturbance;
import org.holdfast.runtime.model.Problem.Initial;
import org.holdfast.runtime.model.Problem.Network;
import org.holdfast.runtime.model.Problem.Objective;
import org.holdfast.runtime.model.Problem.OperatingPoint;
import org.holdfast.runtime.model.Problem.Output;
import org.holdfast.runtime.model.Problem.Plant;
import org.holdfast.runtime.model.Problem.Reserve;
import org.holdfast.runtime.model.Problem.Sensor;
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
  static final List<Part<?>> ALL = new ArrayList<>();

  /** By their places in a design file's "requires". */
  static final Map<Integer, Part.Requirement> REQUIREMENTS = new TreeMap<>();

  static final Part<String> NAME = part("name", JsonNode::text).orElse("");

  static final Part<Plant> PLANT =
      part("plant", ProblemCodec::readPlant)
          .fields("A", "B", "dt", "states", "inputs")
          .written((it, parts) -> asList(it.a(), it.b(), it.dt(), it.states(), it.inputs()));

  static final Part<Double> DEAD_TIME =
      part("plant.dead_time", it -> it.number()).orElse(0.0).optional().requires(19, "dead_time");

  static final Part<OperatingPoint> OPERATING_POINT =
      part("operating_point", it -> new OperatingPoint(it.vector("state"), it.vector("input")))
          .fields("state", "input")
          .written((it, parts) -> asList(it.state(), it.input()))
          .byDefault(Parts::origin)
          .optional()
          .requires(7, "operating_point");

  static final Part<Halfspaces> STATE_BOUNDS = bounds("constraints.state", Parts::states);

  static final Part<Halfspaces> INPUT_BOUNDS = bounds("constraints.input", Parts::inputs);

  static final Part<List<Vec>> INPUT_LEVELS =
      part("constraints.input_levels", it -> it.items().stream().map(JsonNode::vector).toList())
          .orElse(List.of())
          .optional()
          .requires(21, "levels");
  static final Part<Halfspaces> INPUT_RATE =
      bounds("constraints.input_rate", Parts::inputs).optional().requires(12, "input_rate");

  static final Part<Halfspaces> MIXED_BOUNDS =
      part("constraints.mixed", ProblemCodec::readJointRows)
          .fields("state", "input", "max")
          .written(ProblemCodec::writeJointRows)
          .byDefault(parts -> Halfspaces.everywhere(parts.states() + parts.inputs()))
          .optional()
          .requires(13, "mixed");

  static final Part<SoftBounds> SOFT_BOUNDS =
      part(
              "constraints.soft",
              (it, parts) -> new SoftBounds(it.set(parts.states()), it.vector("weight")))
          .fields("A", "b", "weight")
          .written((it, parts) -> asList(it.set().a(), it.set().b(), it.weights()))
          .optional()
          .requires(10, "soft");

  static final Part<Disturbance> DISTURBANCE =
      part("disturbance", ProblemCodec::readDisturbance)
          .fields("A", "b", "E")
          .written((it, parts) -> ProblemCodec.writeDisturbance(it));

  static final Part<Labels> LABELS =
      part("", ProblemCodec::readLabels)
          .fields("disturbance.names", "plant.state_units", "plant.input_units")
          .fields("constraints.physical")
          .written((it, parts) -> ProblemCodec.writeLabels(it))
          .orElse(Labels.NONE);

  static final Part<List<Variant>> VARIANTS =
      part("plant.variants", it -> it.items().stream().map(ProblemCodec::readVariant).toList())
          .written((all, parts) -> List.of(all.stream().map(ProblemCodec::write).toList()))
          .orElse(List.of())
          .optional()
          .requires(15, "variants");

  static final Part<Vec> MARGIN =
      part("disturbance.margin", it -> it.vector())
          .byDefault(parts -> Vec.zeros(parts.states()))
          .optional()
          .requires(11, "margin");

  static final Part<Cost> COST =
      part("cost", ProblemCodec::readCost)
          .fields("Q", "R", "S", "send")
          .written((it, parts) -> asList(it.q(), it.r(), it.s(), it.send() > 0 ? it.send() : null))
          .requires(2, "send_price", cost -> cost.send() > 0);

  static final Part<Matrix> RATE_WEIGHT = part("cost.rate", it -> it.matrix()).optional();

  static final Part<Reserve> RESERVE =
      part("cost.reserve", it -> it.is("auto") ? Reserve.AUTO : new Reserve(it.number()))
          .written((it, parts) -> List.of(it.weight() == null ? "auto" : it.weight()))
          .orElse(Reserve.NONE)
          .optional()
          .requires(17, "reserve");
  static final Part<Network> NETWORK =
      part("network", NetworkCodec::readNetwork)
          .written((it, parts) -> List.of(NetworkCodec.write(it)))
          .requires(5, "delay", network -> network.delay() > 0)
          .requires(18, "bus", network -> network.rule() instanceof BusSlots);

  static final Part<Link> LINK =
      part("network", (it, parts) -> NetworkCodec.readLink(it))
          .written((it, parts) -> List.of(NetworkCodec.write(it, parts.get(NETWORK).delay())))
          .optional()
          .requires(16, "link");

  static final Part<Integer> PAYLOAD =
      part("network", (it, parts) -> it.get("payload").optional(JsonNode::whole))
          .written((it, parts) -> List.of(JsonFields.fields("payload", it)))
          .optional()
          .requires(22, "payload");

  static final Part<Problem.TypedLimit> TYPED_LIMIT =
      part("network", (it, parts) -> it.get("typed_limit").optional(NetworkCodec::readLimit))
          .written((it, parts) -> List.of(NetworkCodec.write(it)))
          .optional();

  static final Part<Integer> HORIZON = part("horizon", it -> it.whole());

  static final Part<Initial> INITIAL =
      part("initial", ProblemCodec::readInitial)
          .fields("state", "input", "tokens", "estimate")
          .written(ProblemCodec::writeInitial);

  static final Part<Tube> TUBE =
      part("tube", ProblemCodec::readTube)
          .fields("kind", "gain", "tolerance")
          .written((it, parts) -> asList(it.kind(), it.gain(), it.tolerance()))
          .orElse(new Tube(TubeKind.RIGID, null, null))
          .requires(1, "growing", tube -> tube.kind() == TubeKind.GROWING);

  static final Part<ActuatorKind> ACTUATOR =
      part("actuator", it -> it.choice(ActuatorKind.values()))
          .orElse(ActuatorKind.HOLD)
          .requires(3, "predictive", kind -> kind == ActuatorKind.PREDICTIVE)
          .requires(14, "ramp", kind -> kind == ActuatorKind.RAMP);

  static final Part<Output> OUTPUT =
      part("output", ProblemCodec::readOutput)
          .fields("C", "noise.A", "noise.b")
          .written((it, parts) -> asList(it.c(), it.noise().a(), it.noise().b()))
          .optional()
          .requires(4, "output");

  static final Part<Matrix> OBSERVER_GAIN = part("output.gain", it -> it.matrix()).optional();
  static final Part<Sensor> SENSOR =
      part("sensor", it -> new Sensor(it.whole("every"), it.whole("lost")))
          .fields("every", "lost")
          .written((it, parts) -> asList(it.every(), it.lost()))
          .orElse(Sensor.STEADY)
          .optional()
          .requires(20, "sensor");
  static final Part<Tracking> TRACKING =
      part("tracking", it -> new Tracking(it.matrix("C"), it.matrix("weight")))
          .fields("C", "weight")
          .written((it, parts) -> asList(it.c(), it.weight()))
          .optional()
          .requires(6, "tracking");

  static final Part<Objective> OBJECTIVE =
      part("objective", it -> it.choice(Objective.values()))
          .orElse(Objective.NOMINAL)
          .optional()
          .requires(8, "expected");

  static final Part<Double> BIAS_STEPS =
      part("bias", it -> it.get("steps").number()).fields("steps").optional().requires(9, "bias");

  static final Part<Problem.FromData> FROM_DATA =
      part(
              "from_data",
              it -> new Problem.FromData(it.get("fit").number(), it.vector("load_origin")))
          .fields("fit", "load_origin")
          .written((it, parts) -> asList(it.fit(), it.loadOrigin()))
          .optional();

  private final @Nullable Object[] values = new Object[ALL.size()];

  private static <T> Part<T> part(String key, Function<JsonNode, T> reader) {
    return part(key, (node, parts) -> reader.apply(node));
  }

  private static <T> Part<T> part(String key, BiFunction<JsonNode, Parts, @Nullable T> reader) {
    Part<T> part = new Part<>(ALL.size(), key, reader);
    ALL.add(part);
    return part;
  }

  private static Part<Halfspaces> bounds(String key, ToIntFunction<Parts> dimension) {
    return part(key, (it, parts) -> it.set(dimension.applyAsInt(parts)))
        .fields("A", "b")
        .written((it, parts) -> asList(it.a(), it.b()))
        .byDefault(parts -> Halfspaces.everywhere(dimension.applyAsInt(parts)));
  }

  static boolean isKnown(String option) {
    return REQUIREMENTS.values().stream().anyMatch(known -> known.name().equals(option));
  }

  List<String> requires() {
    List<String> names = new ArrayList<>();
    for (Part.Requirement option : REQUIREMENTS.values()) {
      if (option.isUsed().test(this)) {
        names.add(option.name());
      }
    }
    return List.copyOf(names);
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
    return asList(values);
  }

  int states() {
    return get(PLANT).a().rows();
  }

  int inputs() {
    return get(PLANT).b().columns();
  }

  private OperatingPoint origin() {
    return new OperatingPoint(Vec.zeros(states()), Vec.zeros(inputs()));
  }
}
