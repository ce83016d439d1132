package org.holdfast.synthesis.core;

import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;

/**
 * The plant x⁺ = A x + B u + E d that plans are made for, in deviations from the operating point.
 * With output feedback x is the estimate; with delay it is the prediction for the step at which a
 * packet acts.
 *
 * @param a A
 * @param b B
 * @param states X', with the normals of the problem's state bounds in their order
 * @param inputs U
 * @param disturbance W' = E D
 */
public record PlanningPlant(
    Matrix a, Matrix b, Halfspaces states, Halfspaces inputs, Disturbances disturbance) {
  /** The planning plant where the state is measured. */
  public static PlanningPlant of(Problem problem) {
    Problem.Disturbance w = problem.disturbance();
    return of(problem, Support.ORIGIN, Disturbances.of(w.set(), w.e()));
  }

  /**
   * The planning plant of an estimate.
   *
   * @param error how far the state may be from the estimate
   * @param drive what moves the estimate besides the model
   */
  public static PlanningPlant of(Problem problem, Support error, Disturbances drive) {
    Matrix a = problem.plant().a();
    int delay = problem.network().delay();
    Support unforeseen = drive.after(a, delay);
    Disturbances delayed = drive;
    for (int i = 0; i < delay; i++) {
      delayed = delayed.mappedBy(a);
    }
    Problem.OperatingPoint point = problem.operatingPoint();
    Support unknown = direction -> error.along(direction) + unforeseen.along(direction);
    return new PlanningPlant(
        a,
        problem.plant().b(),
        unknown.takenFrom(problem.stateBounds().relativeTo(point.state())),
        problem.inputBounds().relativeTo(point.input()),
        delayed);
  }
}
