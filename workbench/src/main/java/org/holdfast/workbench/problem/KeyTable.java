package org.holdfast.workbench.problem;

import static org.holdfast.workbench.problem.Key.Type.CHOICE;
import static org.holdfast.workbench.problem.Key.Type.COUNT;
import static org.holdfast.workbench.problem.Key.Type.FLAG;
import static org.holdfast.workbench.problem.Key.Type.LIST;
import static org.holdfast.workbench.problem.Key.Type.NUMBER;
import static org.holdfast.workbench.problem.Key.Type.NUMBERS;
import static org.holdfast.workbench.problem.Key.Type.POSITIVE;
import static org.holdfast.workbench.problem.Key.Type.SECTION;
import static org.holdfast.workbench.problem.Key.Type.SET;
import static org.holdfast.workbench.problem.Key.Type.TEXT;
import static org.holdfast.workbench.problem.Key.Type.TIME;
import static org.holdfast.workbench.problem.Key.Type.WORDS;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Problem;

/**
 * Every key of a problem file, with its type, default, limit and help. The reader, {@code --set},
 * the hints and the schema work from it, and a test holds the template and the manual to it.
 */
final class KeyTable {
  static final Map<String, Key> KEYS = new KeyTable().problem();

  /** Those of a bus file, but for its name. */
  static final Map<String, Key> BUS_KEYS = new KeyTable().bus();

  private static final String TERMINAL_COST =
      "the terminal cost is worked out for you; leave it out";
  private static final String OWN_FILE =
      "a bus is a file of its own, with bus: {slots: 1} and loops: [{problem: FILE, count: 2}]";
  private static final String FEEDTHROUGH =
      "direct feedthrough, y = C x + D u, is not supported; subtract D u from y, and leave D out";

  /** What to say of a {@code plant.D} that is not 0. */
  static final String NONZERO_D =
      "must be 0: direct feedthrough, y = C x + D u, is not supported. Subtract D u from what"
          + " you measure, and leave D out; to bound y, use constraints.mixed";

  /** What to say of keys that other tools have, in lower case, and that are no slip for ours. */
  static final Map<String, String> MISTAKES =
      Map.ofEntries(
          Map.entry(
              "plant.e",
              "for w = E d, use disturbance.E; for E dx/dt = A x + B u, give E⁻¹A and E⁻¹B"),
          Map.entry("constraints.rate", "did you mean constraints.input_rate?"),
          Map.entry("cost.p", TERMINAL_COST),
          Map.entry("cost.qf", TERMINAL_COST),
          Map.entry("cost.qn", TERMINAL_COST),
          Map.entry(
              "cost.n",
              "a cross weight x'N u is not supported; for the steps planned ahead, use horizon"),
          Map.entry("output.d", FEEDTHROUGH),
          Map.entry("tracking.d", FEEDTHROUGH),
          Map.entry("network.bus", OWN_FILE),
          Map.entry("bus", OWN_FILE),
          Map.entry("loop", OWN_FILE),
          Map.entry("loops", OWN_FILE));

  private final Map<String, Key> keys = new LinkedHashMap<>();

  private KeyTable() {}

  private Map<String, Key> problem() {
    add("", SECTION, "a linear plant with bounds, controlled over a rate-limited network");
    add("name", TEXT, "the title of reports").fallback("");
    plant();
    constraints();
    disturbance();
    cost();
    network();
    add("horizon", COUNT, "the most steps planned ahead")
        .inSteps()
        .range(1, Limits.HORIZON)
        .required()
        .alias("n");
    initial();
    controller();
    add(
            "from_data",
            SECTION,
            "says that the bounds on the errors come from logs, as `identify` writes")
        .otherwise("they are known");
    add("from_data.fit", NUMBER, "the model's fit on held-out data, in percent").required();
    add(
            "from_data.load_origin",
            NUMBERS,
            "the values that the first entries of d are measured from")
        .otherwise("no measured loads");
    return Collections.unmodifiableMap(keys);
  }

  private Map<String, Key> bus() {
    add("bus", SECTION, "the limit on all loops together: slots, a limit, or both");
    add("bus.slots", COUNT, "the most sends in one step").from(1);
    add("bus.limit", SECTION, "at most `sends` in any stretch of `per`");
    count("bus.limit.sends", 1, Integer.MAX_VALUE, "sends in that stretch");
    add("bus.limit.per", TIME, "steps, or a time such as `24 h` or `100 ms`").required();
    add("bus.limit.burst", COUNT, "how many of them may come at once")
        .range(1, Limits.BURST)
        .fallback("1");
    add("loops", LIST, "the loops that share the bus");
    add("loops.problem", TEXT, "a problem file, relative to this one")
        .required()
        .alias("file", "path");
    add("loops.name", TEXT, "names its trace and its columns").otherwise("the file's stem");
    add("loops.count", COUNT, "makes the loops NAME1, NAME2 and so on")
        .range(1, Limits.LOOPS)
        .otherwise("one loop, NAME")
        .alias("n", "copies", "number");
    add("loops.set", Key.Type.CHANGES, "keys of the problem and their values, as for `--set`")
        .alias("overrides");
    add("loops.weight", POSITIVE, "what its cost counts for when slots are traded")
        .fallback("1")
        .alias("priority");
    return Collections.unmodifiableMap(keys);
  }

  private void plant() {
    add("plant", SECTION, "x⁺ = A x + B u + w, about the operating point")
        .required()
        .alias("model", "system");
    numbers("plant.A", "x x", "A in x⁺ = A x + B u + w; or give `num` and `den`");
    numbers("plant.B", "x u", "B, with a column for each input");
    add("plant.num", NUMBERS, "a transfer function's numerator, the highest power of z or s first")
        .alias("numerator");
    add("plant.den", NUMBERS, "its denominator, of a higher degree").alias("denominator");
    add("plant.dead_time", Key.Type.SPAN, "seconds from the actuator to the plant, in whole steps")
        .fallback("0")
        .alias("deadtime", "input_delay", "inputdelay", "iodelay");
    numbers("plant.C", "c x", "stands in for a missing `output.C` or `tracking.C`");
    add("plant.D", NUMBERS, "must be 0, since feedthrough is not supported");
    add("plant.dt", TIME, "seconds per step, or a time such as `10 ms`").alias("ts", "sample_time");
    add(
            "plant.continuous",
            FLAG,
            "A and B give dx/dt, or `num` and `den` are in s; the input is held over `dt`")
        .fallback("false");
    add("plant.states", WORDS, "distinct names").otherwise("x1…");
    add("plant.inputs", WORDS, "distinct names").otherwise("u1…");
    add("plant.state_units", WORDS, "a unit for each state, for reports").axes("x").alias("units");
    add("plant.input_units", WORDS, "a unit for each input").axes("u");
    add("plant.outputs", WORDS, "the name of a transfer function's output").otherwise("y");
    add("plant.output_units", WORDS, "its unit");
    add("plant.variants", LIST, "a list of other plants; the bounds hold for all in their hull");
    numbers("plant.variants.A", "x x", "its A").otherwise("the plant's");
    numbers("plant.variants.B", "x u", "its B").otherwise("the plant's");
    add("plant.variants.num", NUMBERS, "or its numerator").otherwise("the plant's");
    add("plant.variants.den", NUMBERS, "and its denominator").otherwise("the plant's");
    numbers("plant.variants.E", "x d", "its E").otherwise("`disturbance.E`");
    add("operating_point", SECTION, "the equilibrium about which A and B hold");
    numbers("operating_point.state", "x", "the state about which A and B hold").otherwise("0");
    add("operating_point.output", NUMBERS, "with a transfer function, in place of the state");
    numbers("operating_point.input", "u", "the input that keeps it there").otherwise("0");
  }

  private void constraints() {
    add("constraints", SECTION, "bounds that hold at every step").alias("bounds");
    set("constraints.state", "x", "X, a set that contains the operating point")
        .otherwise("unbounded");
    set(
            "constraints.output",
            "y",
            "a set for the true C x, with the C of `output` or else of `plant`")
        .otherwise("unbounded");
    set("constraints.input", "u", "U, likewise").otherwise("unbounded");
    set(
            "constraints.input_rate",
            "u",
            "a set for (u_k - u_(k-1))/dt, with dt = 1 where there is none")
        .otherwise("unbounded")
        .alias("slew", "slew_rate", "du");
    numbers(
            "constraints.input_step",
            "u",
            "commands are U's lower bound plus whole steps; one number, or one for each input; growing tubes only")
        .otherwise("any value")
        .alias("step", "resolution", "quantization", "quantisation");
    add(
            "constraints.input_levels",
            NUMBERS,
            "or the values that the input may take; with several inputs, a list for each")
        .otherwise("any value")
        .alias("levels", "stages");
    add("constraints.mixed", SECTION, "min ≤ C x + D u ≤ max");

    numbers("constraints.mixed.state", "rows x", "C").otherwise("0");
    numbers("constraints.mixed.input", "rows u", "D").otherwise("0");
    numbers("constraints.mixed.min", "rows", "for each row, or one number").otherwise("unbounded");
    numbers("constraints.mixed.max", "rows", "for each row, or one number").otherwise("unbounded");
    set(
        "constraints.soft",
        "x",
        "a set of states that may be left, at a price; growing tubes only");
    numbers(
            "constraints.soft.weight",
            "x",
            "on the squared excess; one number, or one for each row")
        .required();
    add(
        "constraints.physical",
        WORDS,
        "bounds that no repair may move, such as `[input, state.min]`");
  }

  private void disturbance() {
    set("disturbance", "d", "W, a bounded set of w, per step, that contains 0")
        .required()
        .alias("w");
    numbers("disturbance.E", "x d", "makes w = E d, with d in the set").otherwise("identity");
    add(
            "disturbance.at",
            CHOICE,
            "where d enters; at the input E is B, and d is in the input's units")
        .choices(UncertaintyReader.Entry.values());
    add("disturbance.scale", NUMBER, "a factor on the set").fallback("1");
    add("disturbance.names", WORDS, "distinct names for the entries of d").otherwise("d1…");
    add("disturbance.continuous", FLAG, "E d enters dx/dt, and E is discretised as B is")
        .fallback("false");
    numbers(
            "disturbance.margin",
            "x",
            "half-widths of a box that is added to W after `scale`, per step")
        .otherwise("0");
  }

  private void cost() {
    add("cost", SECTION, "each weight is a matrix, a diagonal or one number").required();
    numbers("cost.Q", "x x", "the weight on the state; it may be singular")
        .otherwise("from `cost.output`");
    numbers("cost.output", "y y", "a weight on C x in its place");
    numbers("cost.R", "u u", "the weight on the input; positive definite").required();
    numbers("cost.S", "u u", "the weight on the held input, at most R").otherwise("0");
    add("cost.send", NUMBER, "the price of a send; growing tubes only").fallback("0");
    add(
            "cost.reserve",
            NUMBER,
            "the price of a step with an empty bucket, or `auto` to learn it; growing tubes only")
        .orWord("auto")
        .fallback("0");
    numbers(
        "cost.rate",
        "u u",
        "the weight on the input's slope; for `actuator: ramp`, which needs it");
    add(
            "objective",
            CHOICE,
            "what plans are priced on: no disturbance, or (growing tubes only) the one foreseen")
        .choices(Problem.Objective.values());
    add("bias", SECTION, "an estimate of a lasting disturbance, for `objective: expected`")
        .otherwise("no estimate");
    add("bias.steps", NUMBER, "its time constant in steps, 1 or more").inSteps().from(1);
  }

  private void network() {
    add("network", SECTION, "one traffic rule, and the timing").required();
    add("network.limit", SECTION, "at most `sends` in any stretch of `per`; it becomes a bucket");
    count("network.limit.sends", 1, Integer.MAX_VALUE, "sends in that stretch");
    add("network.limit.per", TIME, "steps, or a time such as `24 h` or `100 ms`").required();
    add("network.limit.burst", COUNT, "how many of them may come back to back")
        .from(1)
        .fallback("1");
    add("network.bucket", SECTION, "a token bucket");
    count("network.bucket.rate", 1, Limits.TOKENS, "tokens gained per step");
    count("network.bucket.cost", 1, Limits.TOKENS, "tokens spent per send, at least the rate");
    count("network.bucket.size", 0, Limits.TOKENS, "tokens kept, at least cost - rate");
    add("network.window", SECTION, "at most `sends` in each of the steps [jL, (j+1)L)");
    count("network.window.length", 1, Limits.INTERVAL, "L, in steps").inSteps();
    count("network.window.sends", 1, Limits.INTERVAL, "at most L");
    add("network.sliding", SECTION, "at most `sends` in any L steps in a row");
    count("network.sliding.length", 1, Long.SIZE - 1, "L, in steps").inSteps();
    count("network.sliding.sends", 1, Long.SIZE - 1, "at most L");
    add("network.max_interval", COUNT, "H, the most steps between sends")
        .inSteps()
        .range(1, Limits.INTERVAL)
        .otherwise("the rule's period M; none for a growing tube")
        .alias("h");
    add("network.delay", COUNT, "steps from sending to acting, or `{min, max}` where they vary")
        .inSteps()
        .range(0, Limits.DELAY)
        .fallback("0")
        .alias("jitter", "latency");
    add("network.delay.min", COUNT, "the fewest").inSteps().range(0, Limits.DELAY).otherwise("0");
    add("network.delay.max", COUNT, "the most").inSteps().range(0, Limits.DELAY);
    link();
  }

  private void link() {
    add("network.loss", SECTION, "a bound on lost attempts, of either kind or both")
        .otherwise("no loss");
    add("network.loss.in_a_row", COUNT, "the most that are lost in a row").range(0, Limits.DELAY);
    add("network.loss.lost", COUNT, "the most that are lost of any `of` attempts in a row");
    add("network.loss.of", COUNT, "more than `lost`").from(1);
    add(
            "network.ack",
            COUNT,
            "steps after an attempt by which its acknowledgement has come or never will, or `none`")
        .inSteps()
        .range(1, 2 * Limits.DELAY + 1)
        .orWord("none")
        .otherwise("the greatest delay plus 1");
    add(
            "network.payload",
            COUNT,
            "the most bytes in a packet or an acknowledgement, which are then compact; needs steps or levels on every input")
        .range(1, Limits.PAYLOAD)
        .otherwise("doubles, of any length");
    add(
        "network.typed_limit",
        NUMBERS,
        "a design's note of the limit behind its bucket, for reports");
  }

  private void initial() {
    add("initial", SECTION, "where a run starts");
    numbers("initial.state", "x", "the start").otherwise("the operating point").alias("x0");
    add(
        "initial.output",
        NUMBERS,
        "with a transfer function, in place of the state, which is then at rest");
    numbers("initial.input", "u", "the input held before the first step")
        .otherwise("the operating point, or the level nearest to it")
        .alias("u0");
    add("initial.tokens", COUNT, "the tokens at the start")
        .range(0, Limits.TOKENS)
        .otherwise("full");
    numbers("initial.estimate", "x", "the observer's first estimate").otherwise("`initial.state`");
  }

  private void controller() {
    add("tube", SECTION, "how the error between plant and plan is bounded");
    add("tube.kind", CHOICE, "one invariant set, or a set that grows along each plan")
        .choices(Problem.TubeKind.values());
    numbers("tube.gain", "u x", "K in u = K x; with a ramp, the slope is K (x, u_(k-1))")
        .otherwise("searched for")
        .alias("k");
    add("tube.tolerance", POSITIVE, "how far the tube may exceed the smallest one for its gain")
        .otherwise("0.02, or the tightest that fits the facet limit");
    add("actuator", CHOICE, "what the actuator does between packets")
        .choices(Problem.ActuatorKind.values());
    add("sensor", SECTION, "when readings come; growing tubes only").otherwise("at every step");
    add("sensor.every", COUNT, "a reading is due at each step that is a multiple of this")
        .inSteps()
        .range(1, Limits.INTERVAL)
        .fallback("1")
        .alias("period");
    add("sensor.lost", COUNT, "the most due readings in a row that may be missing")
        .range(0, Limits.INTERVAL - 1)
        .fallback("0");
    add("output", SECTION, "only y = C x + v is measured").otherwise("x is measured");
    numbers("output.C", "y x", "a row for each measurement").otherwise("`plant.C`");
    set("output.noise", "y", "a bounded set of v")
        .otherwise("required, unless `output` has only `gain`");
    numbers("output.gain", "x y", "the observer's gain L, on y - C x̂").otherwise("searched for");
    add("tracking", SECTION, "C x follows a target").otherwise("no set-points");
    numbers("tracking.C", "r x", "a row for each set-point").otherwise("`plant.C`");
    numbers("tracking.weight", "r r", "on the offset from the target; positive definite")
        .required();
  }

  private Key set(String path, String axis, String help) {
    Key set = add(path, SET, help);
    numbers(path + ".min", axis, "lower bounds, as a list or one number; null is unbounded");
    numbers(path + ".max", axis, "upper bounds, as a list or one number; null is unbounded");
    numbers(path + ".A", "rows " + axis, "the rows of A x ≤ b");
    numbers(path + ".b", "rows", "the right-hand sides of A x ≤ b");
    numbers(
        path + ".vertices",
        "points " + axis,
        "the set is the convex hull of these points, one in each row");
    return set;
  }

  private Key numbers(String path, String axes, String help) {
    return add(path, NUMBERS, help).axes(axes);
  }

  /** A whole number that its section cannot do without. */
  private Key count(String path, int least, int most, String help) {
    return add(path, COUNT, help).range(least, most).required();
  }

  private Key add(String path, Key.Type type, String help) {
    Key key = new Key(path, type, help);
    keys.put(path, key);
    return key;
  }
}
