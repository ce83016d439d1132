package org.holdfast.runtime.setup;

import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.kernel.loop.Reason;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.Bounds;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Row;
import org.holdfast.runtime.plan.Rows;
import org.holdfast.runtime.plan.Signal;

/** What a {@link Reason} can be about: the entries of the measurement, and then the bounds. */
public final class Subjects {
  private Subjects() {}

  /** The rows that a fault can break. */
  public static Rows breakable(PlanningModel model) {
    return model.rows().where(row -> !row.actuatorKeepsIt());
  }

  /** A row along an axis is scaled, so that its excess is in that entry's unit. */
  static Reason reason(PlanningModel real) {
    Halfspaces set = breakable(real).asWritten().onPair();
    double[][] normals = set.a().toArray();
    double[] limits = new double[normals.length];
    for (int row = 0; row < limits.length; row++) {
      int axis = set.axisOf(row);
      double size = axis < 0 ? 1 : Math.abs(normals[row][axis]);
      normals[row] = Vec.of(normals[row]).times(1 / size).toArray();
      limits[row] = set.b().get(row) / size;
    }
    return new Reason(real.sensing().c().rows(), normals, limits, set.dimension());
  }

  /** Names the rows of a C: each by the state that it picks, or else by a prefix and its number. */
  public static List<Signal> ofRows(Matrix c, String prefix, PlanningModel real) {
    Halfspaces rows = new Halfspaces(c, Vec.zeros(c.rows()));
    List<Signal> all = new ArrayList<>();
    for (int row = 0; row < c.rows(); row++) {
      int axis = rows.axisOf(row);
      boolean isState = axis >= 0 && c.get(row, axis) == 1;
      all.add(isState ? real.stated().states().get(axis) : new Signal(prefix + (row + 1), ""));
    }
    return all;
  }

  /** Each subject in the user's words, by its number. */
  public static List<Signal> of(PlanningModel real) {
    List<Signal> all = new ArrayList<>(ofRows(real.sensing().c(), "y", real));
    for (Row row : breakable(real).list()) {
      Bounds bounds = row.origin().bounds();
      int axis = bounds.set().axisOf(row.origin().index());
      all.add(new Signal(row.origin().name(), axis < 0 ? "" : bounds.signals().get(axis).unit()));
    }
    return all;
  }
}
