package org.holdfast.workbench.rival;

import java.util.List;
import java.util.function.UnaryOperator;
import org.holdfast.workbench.geometry.SaturatingActuator;
import org.jspecify.annotations.Nullable;

/** Laws of one kind, with the parameters that tuning may turn. */
interface LawFamily {
  /** A coarse grid of parameters, from whose best point the tuning starts. */
  List<double[]> grid();

  /** Changes to try in turn on the best point so far; the first ones range widely. */
  default List<UnaryOperator<double[]>> moves(boolean first) {
    return List.of();
  }

  /** Whether one of its laws, with an unbounded actuator, has a gain margin. */
  default boolean hasMargin(PeriodicLaw law, double margin) {
    return law.hasMargin(margin);
  }

  /** A new law at the problem's start, or null where the parameters give none. */
  @Nullable PeriodicLaw law(double[] parameters, SaturatingActuator actuator);

  /** 10 to the power of a parameter, which is first brought into a range. */
  static double decades(double parameter, double least, double most) {
    return StrictMath.pow(10, Math.max(least, Math.min(most, parameter)));
  }
}
