package org.holdfast.workbench.problem;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.text.Typed;

/** Reads what disturbs a plant, and the variants that it may be. */
final class UncertaintyReader {
  /** The values of {@code disturbance.at}. */
  enum Entry {
    STATE,
    INPUT
  }

  private final PlantReader model;
  private final Value section;
  private final int states;
  private final boolean entersAtInput;

  /** {@link Residuals} can do without the section {@code disturbance}. */
  UncertaintyReader(PlantReader model) {
    this.model = model;
    section = new Value(model.section.settings(), "disturbance");
    states = model.a.rows();
    entersAtInput = section.get("at").choice(Entry.values()) == Entry.INPUT;
  }

  Problem.Disturbance disturbance() {
    section.required();
    Matrix e = entry();
    List<String> names = names();
    if (names.isEmpty()) {
      boolean isDirect = !section.has("E") && !entersAtInput;
      names = isDirect ? model.plant.states() : Typed.numbered("d", e.columns());
    }
    Halfspaces set = SetReader.uncertainty(section, names);
    Value factor = section.get("scale");
    double scale = factor.number();
    factor.require(scale >= 0 && Double.isFinite(scale), "must be a finite factor, 0 or more");
    return new Problem.Disturbance(new Halfspaces(set.a(), set.b().times(scale)), e);
  }

  /** Whether a set is given; a file may leave it to be found in a log. */
  boolean hasSet() {
    return SetReader.isGiven(section);
  }

  /** E, for one step. */
  Matrix entry() {
    section.require(
        entersAtInput || section.has("E") || !model.hidesStates(),
        "would act on states that a transfer function does not name; add at: input, and give it"
            + " in the input's units");
    return ofOneStep(model.a, model.plant.b(), section.get("E"), typedEntry());
  }

  private Matrix typedEntry() {
    Value e = section.get("E");
    Matrix typed = e.or(Matrix.identity(states), it -> Shapes.matrix(it, states, Shapes.ANY));
    PlantReader.requireFew(e, typed.columns(), "columns");
    return typed;
  }

  /** For a plant with A as it was typed and the B of one step. */
  private Matrix ofOneStep(Matrix a, Matrix b, Value e, Matrix typed) {
    if (entersAtInput) {
      e.require(!e.isPresent(), "does not combine with at: input, where E is B");
      return b;
    }
    Value continuous = section.get("continuous");
    continuous.require(
        !continuous.flag() || model.section.get("continuous").flag(),
        "needs plant.continuous: true; for a discrete plant, give the E of one step");
    return continuous.flag() ? model.discrete(a, typed).b() : typed;
  }

  /** Those of d; none where the file gives none. */
  List<String> names() {
    Value listed = section.get("names");
    List<String> names = listed.or(List.of(), Value::names);
    int columns = (entersAtInput ? model.b : typedEntry()).columns();
    String standIn = entersAtInput ? " (B)" : section.has("E") ? "" : " (the identity)";
    listed.require(
        names.isEmpty() || names.size() == columns,
        "must have a name for each of the %d columns of disturbance.E%s, but has %d"
            .formatted(columns, standIn, names.size()));
    return names;
  }

  Vec margin() {
    Value margin = section.get("margin");
    double[] widths = Shapes.bounds(margin, model.plant.states(), 0);
    margin.require(
        Arrays.stream(widths).allMatch(width -> width >= 0 && Double.isFinite(width)),
        "must be finite half-widths, 0 or more");
    return Vec.of(widths);
  }

  List<Problem.Variant> variants() {
    Value list = model.section.get("variants");
    List<Value> items = list.items();
    list.requireAtMost(Limits.VARIANTS, items.size(), "variants");
    Matrix e = typedEntry();
    return items.stream().map(item -> variant(item, e)).toList();
  }

  private Problem.Variant variant(Value item, Matrix e) {
    Matrix a = item.get("A").or(model.a, it -> Shapes.matrix(it, states, states));
    Matrix b = item.get("B").or(model.b, it -> Shapes.matrix(it, states, model.b.columns()));
    if (item.has("num") || item.has("den")) {
      item.require(!item.has("A") && !item.has("B"), "takes num and den, or A and B");
      Function<String, Value> own = name -> (item.has(name) ? item : model.section).get(name);
      TransferFunction plant = model.transferFor(item.get(item.has("num") ? "num" : "den"));
      TransferFunction other = plant.variant(own.apply("num"), own.apply("den"));
      a = other.a();
      b = other.b();
    }
    ZeroOrderHold held = model.discrete(a, b);
    Matrix typed = item.get("E").or(e, it -> Shapes.matrix(it, states, e.columns()));
    return new Problem.Variant(held.a(), held.b(), ofOneStep(a, held.b(), item.get("E"), typed));
  }
}
