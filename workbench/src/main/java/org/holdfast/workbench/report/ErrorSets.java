package org.holdfast.workbench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.geometry.Body;
import org.jspecify.annotations.Nullable;

/** The sets that hold the difference between the real plant and the plan. */
final class ErrorSets {
  /** Where the real state and input can be, seen from the planned ones. */
  record Section(Body state, Body input) {}

  private final Design design;
  private final Body channels;
  private final Matrix entry;
  private final @Nullable Body estimation;
  private final @Nullable Body tube;

  /** Ψ ⊕ D_d: what separates the real state from the one that plans start from. */
  private final Body unseen;

  ErrorSets(Design design) {
    this.design = design;
    Problem problem = design.problem();
    Design.Observer observer = design.observer();
    Design.RigidTube rigid = design.rigidTube();
    channels = Body.of(observer == null ? problem.disturbance().set() : observer.innovation());
    estimation = observer == null ? null : Body.of(observer.set());
    tube = rigid == null ? null : Body.of(rigid.set());
    List<Body> terms = new ArrayList<>(estimation == null ? List.of() : List.of(estimation));
    Matrix map = observer == null ? problem.disturbance().e() : observer.gain();
    for (int i = 0; i < problem.network().delay(); i++) {
      terms.add(channels.map(map));
      map = problem.plant().a().times(map);
    }
    entry = map;
    unseen = Body.sum(terms);
  }

  /** Ψ, with output feedback. */
  @Nullable Body estimation() {
    return estimation;
  }

  /** Ω, unless the tube grows. */
  @Nullable Body tube() {
    return tube;
  }

  /** The one section of a rigid tube, with the estimation error and the delay. */
  @Nullable Section rigid() {
    return tube == null
        ? null
        : new Section(Body.sum(List.of(tube, unseen)), tube.map(design.gain()));
  }

  /** The sections of a growing tube at steps 0 to {@code steps} of a schedule. */
  List<Section> growing(int steps, IntPredicate sendsAt) {
    Problem.Plant plant = design.problem().plant();
    List<Matrix> states = new ArrayList<>();
    List<Matrix> inputs = new ArrayList<>();
    List<Section> sections = new ArrayList<>();
    for (int i = 0; i <= steps; i++) {
      if (i < steps && sendsAt.test(i)) {
        inputs = new ArrayList<>(states.stream().map(design.gain()::times).toList());
      }
      sections.add(new Section(Body.sum(List.of(unseen, images(states))), images(inputs)));
      for (int j = 0; j < states.size(); j++) {
        states.set(j, plant.a().times(states.get(j)).plus(plant.b().times(inputs.get(j))));
      }
      states.add(entry);
      inputs.add(Matrix.zeros(plant.b().columns(), entry.columns()));
    }
    return sections;
  }

  private Body images(List<Matrix> maps) {
    return Body.sum(maps.stream().map(channels::map).toList());
  }
}
