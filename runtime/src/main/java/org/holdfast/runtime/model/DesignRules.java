package org.holdfast.runtime.model;

import static org.holdfast.runtime.model.Checks.require;
import static org.holdfast.runtime.model.Checks.shape;

import org.jspecify.annotations.Nullable;

/** Checks that the parts of a design fit each other and its problem. */
final class DesignRules {
  private DesignRules() {}

  static void checkForm(Design design) {
    Problem problem = design.problem();
    int n = problem.states();
    int m = problem.inputs();
    shape("tube.gain", design.gain(), m, n);
    Design.RigidTube tube = design.rigidTube();
    present("tube.set", tube, problem.tube().kind() == Problem.TubeKind.RIGID);
    if (tube != null) {
      set("tube.set", tube.set(), n);
      set("tightened.state", tube.state(), n);
      set("tightened.input", tube.input(), m);
    }
    Design.Observer observer = design.observer();
    Problem.Output output = problem.output();
    present("observer", observer, output != null);
    if (observer != null && output != null) {
      shape("observer.gain", observer.gain(), n, output.c().rows());
      set("observer.set", observer.set(), n);
      set("observer.innovation", observer.innovation(), output.c().rows());
    }
    Halfspaces planning = design.planningBounds();
    present("planning.state", planning, output != null || problem.network().delay() > 0);
    if (planning != null) {
      set("planning.state", planning, n);
      require(
          planning.a().equals(problem.stateBounds().a()),
          "planning.state.A",
          "must have the rows of problem.constraints.state");
    }
    Design.SteadyStates steady = design.steadyStates();
    present("steady", steady, problem.tracking() != null);
    int parameters = steady == null ? 0 : steady.state().columns();
    if (steady != null) {
      Checks.range("steady.state", "the number of columns", parameters, 1, n + m);
      shape("steady.state", steady.state(), n, parameters);
      shape("steady.input", steady.input(), m, parameters);
    }
    Design.Terminal terminal = design.terminal();
    Checks.range("terminal.period", "the period", terminal.period(), 1, Limits.INTERVAL);
    shape("terminal.gain", terminal.gain(), m, n);
    shape("terminal.cost", terminal.cost(), n, n);
    set("terminal.set", terminal.set(), n + parameters);
  }

  private static void set(String key, Halfspaces set, int dimension) {
    Checks.set(key, set, dimension, Limits.DESIGN_ROWS);
  }

  private static void present(String key, @Nullable Object part, boolean needed) {
    require(part != null || !needed, key, "is missing");
    require(part == null || needed, key, "is not called for by the problem");
  }
}
