package org.holdfast.workbench.geometry;

import java.util.Arrays;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Row;
import org.holdfast.synthesis.algebra.Algebra;

/**
 * An actuator that saturates at the rows that it keeps, in deviations.
 *
 * @param changes bounds the input's change in one step
 * @param period the length of a step
 */
public record SaturatingActuator(
    Halfspaces inputs, Halfspaces changes, boolean ramps, double period) {
  /** The real plant's actuator; a predictive one counts as holding. */
  public static SaturatingActuator of(PlanningModel plant) {
    return new SaturatingActuator(
        plant.rows().where(Row.Binds.SEND).asWritten().onInput().relativeTo(plant.rest().input()),
        plant.rows().where(Row.Binds.JUMP).onInput(),
        plant.actuator().ramps(),
        plant.plant().stepLength());
  }

  /** The same actuator with no bounds, which is linear. */
  public SaturatingActuator unbounded() {
    Halfspaces free = Halfspaces.everywhere(inputs.dimension());
    return new SaturatingActuator(free, free, ramps, period);
  }

  /** The command that leaves an input as it is. */
  public double[] keeping(double[] input) {
    return ramps ? new double[input.length] : input;
  }

  /** The command that asks for an input by the end of some steps. */
  public double[] towards(double[] wanted, double[] input, int steps) {
    return ramps ? Algebra.times(1 / (steps * period), Algebra.minus(wanted, input)) : wanted;
  }

  /** The input after one step. A holding actuator moves only when a command is fresh. */
  public double[] next(double[] input, double[] command, boolean fresh) {
    if (!ramps && !fresh) {
      return input;
    }
    double[] wanted = ramps ? Algebra.plus(input, Algebra.times(period, command)) : command;
    double[] change = Algebra.minus(wanted, input);
    double[] allowed = within(changes, new double[input.length], change);
    return within(
        inputs, input, Arrays.equals(allowed, change) ? wanted : Algebra.plus(input, allowed));
  }

  /** Clips each entry to its own bounds, and then steps back towards a point inside the rest. */
  private static double[] within(Halfspaces set, double[] inside, double[] wanted) {
    double[] point = wanted.clone();
    for (int row = 0; row < set.rows(); row++) {
      int j = set.axisOf(row);
      if (j >= 0 && set.a().get(row, j) * point[j] > set.b().get(row)) {
        point[j] = set.b().get(row) / set.a().get(row, j);
      }
    }
    for (int row = 0; row < set.rows(); row++) {
      double[] normal = set.a().row(row);
      double to = Algebra.dot(normal, point);
      if (set.axisOf(row) < 0 && to > set.b().get(row)) {
        double from = Algebra.dot(normal, inside);
        double part = to > from ? Math.max(0, (set.b().get(row) - from) / (to - from)) : 0;
        point = Algebra.plus(inside, Algebra.times(part, Algebra.minus(point, inside)));
      }
    }
    return point;
  }
}
