package org.holdfast.workbench.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Labels;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.jspecify.annotations.Nullable;

/** Reads the plant, with its outputs and the points that are given for it, and discretises it. */
final class PlantReader {
  private static final String NEEDS_TRANSFER =
      "needs a transfer function, given by plant.num and plant.den";
  private static final String NOT_WITH_TRANSFER =
      "does not combine with a transfer function; give num and den, or A and B";

  final Problem.Plant plant;
  final Problem.OperatingPoint point;
  final Value section;

  // A and B as they were typed, or realised.
  final Matrix a;
  final Matrix b;

  private final Value root;
  private final int states;

  /** Null where the plant is given by A and B. */
  private final @Nullable TransferFunction transfer;

  PlantReader(Value root) {
    this.root = root;
    section = root.get("plant");

    transfer = transferFunction();
    section
        .get("A")
        .require(
            transfer != null || section.required().has("A"),
            "is missing; 'holdfast identify' finds a model from a log of inputs and outputs");
    a = transfer == null ? Shapes.square(section.get("A")) : transfer.a();
    states = a.rows();
    requireFew(section.get("A"), states, "states");
    b = transfer == null ? inputMatrix() : transfer.b();
    Problem.Plant unnamed = Problem.Plant.of(a, b);
    Problem.Plant typed =
        new Problem.Plant(
            a,
            b,
            section.get("dt").orNull(Value::seconds),
            stateNames(unnamed.states()),
            section.get("inputs").or(unnamed.inputs(), Value::names));
    ZeroOrderHold held = discrete(a, b);
    plant = new Problem.Plant(held.a(), held.b(), typed.dt(), typed.states(), typed.inputs());
    Value rest = root.get("operating_point");
    Value output = rest.get("output");
    Vec state =
        output.replaces(rest.get("state"))
            ? transferFor(output).withOutput(output.number())
            : Shapes.point(rest.get("state"), plant.states(), Vec.zeros(states));
    point =
        new Problem.OperatingPoint(
            state, Shapes.point(rest.get("input"), plant.inputs(), Vec.zeros(b.columns())));
  }

  private @Nullable TransferFunction transferFunction() {
    boolean isGiven = section.has("num") || section.has("den");
    for (String other : isGiven ? List.of("A", "B", "C") : List.of("outputs", "output_units")) {
      section.get(other).require(!section.has(other), isGiven ? NOT_WITH_TRANSFER : NEEDS_TRANSFER);
    }
    return isGiven
        ? TransferFunction.read(
            section.get("num"), section.get("den"), section.get("continuous").flag())
        : null;
  }

  /** The transfer function, for a key that needs one. */
  TransferFunction transferFor(Value user) {
    if (transfer == null) {
      throw user.fault(NEEDS_TRANSFER);
    }
    return transfer;
  }

  /** A transfer function's first state is its output. */
  private List<String> stateNames(List<String> numbered) {
    Value outputs = section.get("outputs");
    if (transfer == null || section.get("states").replaces(outputs)) {
      return section.get("states").or(numbered, Value::names);
    }
    List<String> names = new ArrayList<>(numbered);
    names.set(0, outputs.or("y", it -> only(it, it.names())));
    return names;
  }

  private static String only(Value value, List<String> words) {
    value.require(words.size() == 1, "must have one entry, as a transfer function has one output");
    return words.get(0);
  }

  /** The state at which a run starts. */
  Vec start(Value initial) {
    Value output = initial.get("output");
    return output.replaces(initial.get("state"))
        ? transferFor(output).atRest(output, point.state())
        : Shapes.point(initial.get("state"), plant.states(), point.state());
  }

  double deadTime() {
    return section.get("dead_time").seconds();
  }

  /** Whether it has states that are only a realisation's, and so cannot be measured. */
  boolean hidesStates() {
    return transfer != null && states > 1;
  }

  /** The names of the inputs tell a column of row labels in a file from a column of B. */
  private Matrix inputMatrix() {
    try {
      int named = section.get("inputs").or(Shapes.ANY, inputs -> inputs.names().size());
      return Shapes.matrix(section.get("B"), states, named);
    } catch (InvalidInputException misfit) {
      return Shapes.matrix(section.get("B"), states, Shapes.ANY);
    }
  }

  ZeroOrderHold discrete(Matrix dynamics, Matrix entry) {
    if (!section.get("continuous").flag()) {
      return new ZeroOrderHold(dynamics, entry);
    }
    Value dt = section.get("dt");
    dt.require(dt.isPresent(), "is missing; a continuous plant needs the seconds per step");
    return ZeroOrderHold.of(dynamics, entry, dt.seconds());
  }

  Labels labels(List<String> disturbances, List<String> physical) {
    return new Labels(disturbances, stateUnits(), units("input_units", b.columns()), physical);
  }

  private List<String> stateUnits() {
    Value ofOutput = section.get("output_units");
    if (!ofOutput.replaces(section.get("state_units"))) {
      return units("state_units", states);
    }
    List<String> units = new ArrayList<>(Collections.nCopies(states, ""));
    units.set(0, only(ofOutput, ofOutput.words()));
    return units;
  }

  /** One unit alone is that of every entry. */
  private List<String> units(String name, int count) {
    Value value = section.get(name);
    List<String> units = value.or(List.of(), Value::words);
    if (value.isScalar()) {
      return Collections.nCopies(count, units.get(0));
    } else if (!units.isEmpty() && units.size() != count) {
      throw value.fault("must have %d units but has %d".formatted(count, units.size()));
    }
    return units;
  }

  /** The C of {@code output} or {@code tracking}; without one of its own, the plant's. */
  Matrix selection(Value owner) {
    if (transfer != null && !owner.has("C")) {
      return transfer.c();
    }
    Value value = owner.has("C") || !section.has("C") ? owner.get("C") : section.get("C");
    Matrix c = Shapes.matrix(value, Shapes.ANY, states);
    requireFew(value, c.rows(), "rows");
    return c;
  }

  /** The C for a key that speaks of the output. */
  Matrix outputFor(Value user) {
    Value output = new Value(root.settings(), "output");
    user.require(
        transfer != null || output.has("C") || section.has("C"),
        "needs the C of y = C x; give plant.C or output.C");
    return selection(output);
  }

  /** A model's C and D are taken, unless they say something that the problem would ignore. */
  void checkOutputEquation() {
    Value d = section.get("D");
    d.require(d.or(true, Shapes::isZero), KeyTable.NONZERO_D);
    boolean used =
        List.of("output", "tracking").stream()
                .anyMatch(name -> root.has(name) && !root.get(name).has("C"))
            || (!root.has("output") && (root.has("constraints.output") || root.has("cost.output")));
    Value c = section.get("C");
    c.require(
        !c.isPresent() || used || selection(section).rows() >= states,
        "is not used. If only y = C x is measured, add output: {noise: ...}; if y is to"
            + " follow a target, add tracking: {weight: ...}; otherwise leave plant.C out");
  }

  static void requireFew(Value value, int count, String what) {
    value.require(count > 0, "has no " + what);
    value.requireAtMost(Limits.STATES, count, what);
  }
}
