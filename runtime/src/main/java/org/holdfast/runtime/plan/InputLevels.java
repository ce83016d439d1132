package org.holdfast.runtime.plan;

import java.util.List;
import org.holdfast.runtime.kernel.Levels;
import org.holdfast.runtime.model.Vec;

/** Applies the kernel's rounding to levels as a problem lists them. */
public final class InputLevels {
  private InputLevels() {}

  static Levels of(List<Vec> levels) {
    return new Levels(levels.stream().map(Vec::toArray).toArray(double[][]::new));
  }

  /** Each entry that has levels goes to the nearest. */
  public static Vec nearest(List<Vec> levels, Vec input) {
    double[] rounded = input.toArray();
    of(levels).round(rounded);
    return Vec.of(rounded);
  }
}
