package org.holdfast.runtime.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.holdfast.runtime.kernel.loop.Reason;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.Words;

/** What a {@link Reason} can be about: the entries of the measurement, and then the bounds. */
public final class Subjects {
  /** A subject in the user's words; the unit may be empty. */
  public record Subject(String name, String unit) {}

  private final Problem problem;

  /** The measurement as a map of (x, u). */
  private final Halfspaces measured;

  /** The state bounds and the mixed ones, on (x, u). */
  private final Halfspaces bounds;

  /** Those of a problem. */
  public Subjects(Problem problem) {
    this.problem = problem;
    int n = problem.states();
    Matrix state = Matrix.identity(n).beside(Matrix.zeros(n, problem.inputs()));
    Problem.Output output = problem.output();
    Matrix sensor = output == null ? state : output.c().times(state);
    measured = Halfspaces.of(state.columns(), sensor.toArray(), new double[sensor.rows()]);
    bounds = problem.stateBounds().preimage(state).and(problem.mixedBounds());
  }

  /** A row along an axis is scaled, so that its excess is in that entry's unit. */
  Reason reason() {
    double[][] normals = bounds.a().toArray();
    double[] limits = bounds.b().toArray();
    for (int row = 0; row < limits.length; row++) {
      int axis = bounds.axisOf(row);
      double size = axis < 0 ? 1 : Math.abs(normals[row][axis]);
      normals[row] = org.holdfast.runtime.model.Vec.of(normals[row]).times(1 / size).toArray();
      limits[row] /= size;
    }
    return new Reason(measured.rows(), normals, limits, bounds.dimension());
  }

  /** Each subject, by its number. */
  public List<Subject> all() {
    List<String> names =
        Stream.concat(problem.plant().states().stream(), problem.plant().inputs().stream())
            .toList();
    List<Subject> all = new ArrayList<>();
    for (int row = 0; row < measured.rows(); row++) {
      int axis = measured.axisOf(row);
      boolean isState = axis >= 0 && measured.a().get(row, axis) == 1;
      all.add(new Subject(isState ? names.get(axis) : "y" + (row + 1), isState ? unit(axis) : ""));
    }
    for (int row = 0; row < bounds.rows(); row++) {
      all.add(new Subject(Words.bound(bounds, row, names), unit(bounds.axisOf(row))));
    }
    return all;
  }

  private String unit(int axis) {
    boolean isState = axis < problem.states();
    List<String> units = isState ? problem.labels().stateUnits() : problem.labels().inputUnits();
    return axis < 0 || units.isEmpty() ? "" : units.get(isState ? axis : axis - problem.states());
  }
}
