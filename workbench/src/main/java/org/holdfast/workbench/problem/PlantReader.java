package org.holdfast.workbench.problem;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Labels;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.text.Typed;

/** Reads the plant, its variants and what disturbs it, and discretises them. */
final class PlantReader {
  final Problem.Plant plant;
  final Problem.OperatingPoint point;
  private final Value root;
  private final Value section;

  /** The section {@code disturbance}, which {@link Residuals} can do without. */
  private final Value pushes;

  private final int states;

  /** A and B as they were typed. */
  private final Matrix a;

  private final Matrix b;

  PlantReader(Value root) {
    this.root = root;
    section = root.get("plant");
    pushes = new Value(root.settings(), "disturbance");
    a = Shapes.square(section.get("A"));
    states = a.rows();
    requireFew(section.get("A"), states, "states");
    b = inputMatrix();
    Problem.Plant unnamed = Problem.Plant.of(a, b);
    Problem.Plant typed =
        new Problem.Plant(
            a,
            b,
            section.get("dt").orNull(Value::seconds),
            section.get("states").or(unnamed.states(), Value::names),
            section.get("inputs").or(unnamed.inputs(), Value::names));
    ZeroOrderHold held = discrete(a, b);
    plant = new Problem.Plant(held.a(), held.b(), typed.dt(), typed.states(), typed.inputs());
    Value rest = root.get("operating_point");
    point =
        new Problem.OperatingPoint(
            Shapes.point(rest.get("state"), plant.states(), Vec.zeros(states)),
            Shapes.point(rest.get("input"), plant.inputs(), Vec.zeros(b.columns())));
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

  private ZeroOrderHold discrete(Matrix dynamics, Matrix entry) {
    if (!section.get("continuous").flag()) {
      return new ZeroOrderHold(dynamics, entry);
    }
    Value dt = section.get("dt");
    dt.require(dt.isPresent(), "is missing; a continuous plant needs the seconds per step");
    return ZeroOrderHold.of(dynamics, entry, dt.seconds());
  }

  Problem.Disturbance disturbance() {
    pushes.required();
    Matrix e = disturbanceEntry();
    List<String> names = disturbanceNames();
    if (names.isEmpty()) {
      names = pushes.has("E") ? Typed.numbered("d", e.columns()) : plant.states();
    }
    Halfspaces set = SetReader.uncertainty(pushes, names);
    double scale = pushes.get("scale").number();
    pushes
        .get("scale")
        .require(scale >= 0 && Double.isFinite(scale), "must be a finite factor, 0 or more");
    return new Problem.Disturbance(new Halfspaces(set.a(), set.b().times(scale)), e);
  }

  /** Whether a set is given; a file may leave it to be found in a log. */
  boolean boundsDisturbance() {
    return SetReader.isGiven(pushes);
  }

  /** E, for one step. */
  Matrix disturbanceEntry() {
    return discreteEntry(a, entry(pushes.get("E"), Shapes.ANY));
  }

  private List<String> disturbanceNames() {
    Value listed = pushes.get("names");
    List<String> names = listed.or(List.of(), Value::names);
    int columns = entry(pushes.get("E"), Shapes.ANY).columns();
    listed.require(
        names.isEmpty() || names.size() == columns,
        "must have a name for each of the %d columns of disturbance.E%s, but has %d"
            .formatted(columns, pushes.has("E") ? "" : " (the identity)", names.size()));
    return names;
  }

  Labels labels(List<String> physical) {
    return new Labels(
        disturbanceNames(),
        units("state_units", states),
        units("input_units", b.columns()),
        physical);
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

  Vec margin() {
    Value margin = pushes.get("margin");
    double[] widths = Shapes.bounds(margin, plant.states(), 0);
    margin.require(
        Arrays.stream(widths).allMatch(width -> width >= 0 && Double.isFinite(width)),
        "must be finite half-widths, 0 or more");
    return Vec.of(widths);
  }

  private Matrix entry(Value e, int columns) {
    Matrix typed = e.or(Matrix.identity(states), it -> Shapes.matrix(it, states, columns));
    requireFew(e, typed.columns(), "columns");
    return typed;
  }

  private Matrix discreteEntry(Matrix dynamics, Matrix e) {
    Value continuous = pushes.get("continuous");
    if (!continuous.flag()) {
      return e;
    } else if (!section.get("continuous").flag()) {
      throw continuous.fault(
          "needs plant.continuous: true; for a discrete plant, give the E of one step");
    }
    return discrete(dynamics, e).b();
  }

  List<Problem.Variant> variants() {
    Value list = section.get("variants");
    List<Value> items = list.items();
    list.requireAtMost(Limits.VARIANTS, items.size(), "variants");
    Matrix e = entry(pushes.get("E"), Shapes.ANY);
    return items.stream().map(item -> variant(item, e)).toList();
  }

  private Problem.Variant variant(Value item, Matrix e) {
    Matrix dynamics = item.get("A").or(a, it -> Shapes.matrix(it, states, states));
    ZeroOrderHold held =
        discrete(dynamics, item.get("B").or(b, it -> Shapes.matrix(it, states, b.columns())));
    Matrix own = item.get("E").or(e, it -> entry(it, e.columns()));
    return new Problem.Variant(held.a(), held.b(), discreteEntry(dynamics, own));
  }

  /** The C of {@code output} or {@code tracking}; without one of its own, the plant's. */
  Matrix selection(Value owner) {
    Value value = owner.has("C") || !section.has("C") ? owner.get("C") : section.get("C");
    Matrix c = Shapes.matrix(value, Shapes.ANY, states);
    requireFew(value, c.rows(), "rows");
    return c;
  }

  /** A model's C and D are taken, unless they say something that the problem would ignore. */
  void checkOutputEquation() {
    Value d = section.get("D");
    d.require(d.or(true, Shapes::isZero), KeyTable.NONZERO_D);
    boolean used =
        List.of("output", "tracking").stream()
            .anyMatch(name -> root.has(name) && !root.get(name).has("C"));
    Value c = section.get("C");
    c.require(
        !c.isPresent() || used || selection(section).rows() >= states,
        "is not used. If only y = C x is measured, add output: {noise: ...}; if y is to"
            + " follow a target, add tracking: {weight: ...}; otherwise leave plant.C out");
  }

  private static void requireFew(Value value, int count, String what) {
    value.require(count > 0, "has no " + what);
    value.requireAtMost(Limits.STATES, count, what);
  }
}
