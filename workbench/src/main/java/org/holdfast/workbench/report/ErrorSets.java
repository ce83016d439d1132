package org.holdfast.workbench.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.workbench.geometry.ConvexBody;
import org.jspecify.annotations.Nullable;

/** The sets that hold the difference between the real plant and the plan. */
final class ErrorSets {
  /** Where the real state and input can be, seen from the planned ones. */
  record Section(ConvexBody state, ConvexBody input) {}

  private final Design design;
  private final PlanningModel model;
  private final Map<Halfspaces, ConvexBody> leaves = new HashMap<>();

  /** Picks the plant's states from the model's. Any others are the input of the step before. */
  private final Matrix plantPart;

  private final @Nullable Matrix inputPart;
  private final ConvexBody disturbance;

  /** What separates the real state from the one that plans start from. */
  private final ConvexBody unknown;

  ErrorSets(Design design, PlanningModel model) {
    this.design = design;
    this.model = model;
    int n = model.real().states();
    int size = model.states();
    plantPart = Matrix.of(n, size, (i, j) -> i == j ? 1 : 0);
    inputPart = size == n ? null : Matrix.of(size - n, size, (i, j) -> i + n == j ? 1 : 0);
    disturbance = ConvexBody.of(model.disturbance(), this::leaf);
    unknown = ConvexBody.of(model.errors().unknown(), this::leaf);
  }

  private ConvexBody leaf(Halfspaces set) {
    return leaves.computeIfAbsent(set, ConvexBody::of);
  }

  /** Whether plans start from something other than the real state. */
  boolean hasUnknown() {
    return !model.errors().unknown().terms().isEmpty();
  }

  /** Ψ, with output feedback. */
  @Nullable ConvexBody estimation() {
    Design.Observer observer = design.observer();
    return observer == null ? null : leaf(observer.set());
  }

  /** Ω in the plant's states, unless the tube grows. */
  @Nullable ConvexBody tube() {
    Design.RigidTube rigid = design.rigidTube();
    return rigid == null ? null : leaf(rigid.set()).map(plantPart);
  }

  /** The states that are terminal: x = (x - x_r) + Z θ, for some steady state. */
  ConvexBody terminal() {
    Matrix toState = Matrix.identity(model.states()).beside(model.steady().state());
    return leaf(design.terminal().set()).map(plantPart.times(toState));
  }

  /** The one section of a rigid tube, with the estimation error and the delay. */
  @Nullable Section rigid() {
    Design.RigidTube rigid = design.rigidTube();
    if (rigid == null) {
      return null;
    }
    ConvexBody tube = leaf(rigid.set());
    return new Section(
        ConvexBody.sum(List.of(tube, unknown)).map(plantPart),
        tube.map(inputPart == null ? design.gain() : inputPart));
  }

  /** The sections of a growing tube at steps 0 to {@code steps} of a schedule. */
  List<Section> growing(int steps, IntPredicate sendsAt) {
    List<Matrix> states = new ArrayList<>();
    List<Matrix> inputs = new ArrayList<>();
    List<Section> sections = new ArrayList<>();
    for (int i = 0; i <= steps; i++) {
      if (i < steps && sendsAt.test(i)) {
        inputs = new ArrayList<>(states.stream().map(design.gain()::times).toList());
      }
      ConvexBody state = ConvexBody.sum(List.of(unknown, images(states))).map(plantPart);
      for (int j = 0; j < states.size(); j++) {
        states.set(j, model.a().times(states.get(j)).plus(model.b().times(inputs.get(j))));
      }
      sections.add(
          new Section(state, inputPart == null ? images(inputs) : images(states).map(inputPart)));
      states.add(Matrix.identity(model.states()));
      inputs.add(Matrix.zeros(model.inputs(), model.states()));
    }
    return sections;
  }

  private ConvexBody images(List<Matrix> maps) {
    return ConvexBody.sum(maps.stream().map(disturbance::map).toList());
  }
}
