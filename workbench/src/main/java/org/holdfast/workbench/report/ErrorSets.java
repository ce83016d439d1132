package org.holdfast.workbench.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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

  /** The states that are terminal: x = (x - x_r) + Z θ, for some steady state. */
  final ConvexBody terminal;

  /** Ψ, with output feedback. */
  final @Nullable ConvexBody estimation;

  /** Ω in the plant's states, unless the tube grows. */
  final @Nullable ConvexBody tube;

  /** The one section of a rigid tube, with the estimation error and the delay. */
  final @Nullable Section rigid;

  private final Matrix gain;
  private final PlanningModel model;

  /** Picks the plant's states from the model's. Any others are the input of the step before. */
  private final Matrix plantPart;

  private final @Nullable Matrix inputPart;
  private final ConvexBody disturbance;

  /** What separates the real state from the one that plans start from. */
  private final ConvexBody unknown;

  ErrorSets(Design design, PlanningModel model) {
    this.model = model;
    gain = design.gain();
    int n = model.real().states();
    int size = model.states();
    plantPart = Matrix.of(n, size, (i, j) -> i == j ? 1 : 0);
    inputPart = size == n ? null : Matrix.of(size - n, size, (i, j) -> i + n == j ? 1 : 0);
    Map<Halfspaces, ConvexBody> leaves = new HashMap<>();
    Function<Halfspaces, ConvexBody> leaf = set -> leaves.computeIfAbsent(set, ConvexBody::of);
    disturbance = ConvexBody.of(model.disturbance(), leaf);
    unknown = ConvexBody.of(model.errors().unknown(), leaf);
    Matrix toState = Matrix.identity(size).beside(model.steady().state());
    terminal = leaf.apply(design.terminal().set()).map(plantPart.times(toState));
    estimation = design.observer() == null ? null : leaf.apply(design.observer().set());
    ConvexBody omega = design.rigidTube() == null ? null : leaf.apply(design.rigidTube().set());
    tube = omega == null ? null : omega.map(plantPart);
    Matrix toInput = inputPart == null ? gain : inputPart;
    rigid =
        omega == null
            ? null
            : new Section(
                ConvexBody.sum(List.of(omega, unknown)).map(plantPart), omega.map(toInput));
  }

  /** The sections of a growing tube at steps 0 to {@code steps} of a schedule. */
  List<Section> growing(int steps, IntPredicate sendsAt) {
    List<Matrix> states = new ArrayList<>();
    List<Matrix> inputs = new ArrayList<>();
    List<Section> sections = new ArrayList<>();
    for (int i = 0; i <= steps; i++) {
      if (i < steps && sendsAt.test(i)) {
        inputs = new ArrayList<>(states.stream().map(gain::times).toList());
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
