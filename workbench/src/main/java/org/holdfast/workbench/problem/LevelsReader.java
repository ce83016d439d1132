package org.holdfast.workbench.problem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.setup.AxisReach;
import org.holdfast.workbench.io.Json;

/** Reads {@code constraints.input_step} or {@code constraints.input_levels}. */
final class LevelsReader {
  /** A range is whole steps within this part, which leaves room for a step of twelve digits. */
  private static final double WHOLE_STEPS = 1e-11;

  private final Value constraints;
  private final List<String> inputs;

  LevelsReader(Value constraints, List<String> inputs) {
    this.constraints = constraints;
    this.inputs = inputs;
  }

  /** For each input its rising levels, or none. */
  List<Vec> read(Halfspaces bounds, Vec resting) {
    Value step = constraints.get("input_step");
    Value levels = constraints.get("input_levels");
    IntStream each = IntStream.range(0, inputs.size());
    if (levels.replaces(step)) {
      double[][] lists = Shapes.lists(levels, inputs);
      return each.mapToObj(j -> listed(levels, j, lists[j], resting.get(j))).toList();
    }
    double[] steps = Shapes.bounds(step, inputs, 0);
    return each.mapToObj(j -> steps[j] == 0 ? Vec.of() : stepped(step, j, steps[j], bounds))
        .toList();
  }

  private Vec listed(Value key, int input, double[] typed, double resting) {
    String name = inputs.get(input);
    key.requireAtMost(Limits.LEVELS, typed.length, "levels for " + name);
    key.require(typed.length != 1, "has one level for " + name + "; give two or more, or null");
    double[] levels = Arrays.stream(typed).map(level -> level + 0.0).sorted().toArray();
    for (int i = 1; i < levels.length; i++) {
      if (levels[i - 1] == levels[i]) {
        throw key.fault("has %s twice for %s".formatted(text(levels[i]), name));
      }
    }
    key.require(
        levels.length == 0 || (levels[0] <= resting && resting <= levels[levels.length - 1]),
        "must reach to both sides of operating_point.input, where %s is %s"
            .formatted(name, text(resting)));
    return Vec.of(levels);
  }

  private Vec stepped(Value key, int input, double step, Halfspaces bounds) {
    String name = inputs.get(input);
    key.require(step > 0 && Double.isFinite(step), "must be positive, or 0 for any value");
    key.require(
        IntStream.range(0, bounds.rows())
            .allMatch(row -> bounds.a().get(row, input) == 0 || bounds.axisOf(row) == input),
        "needs constraints.input to be a box, but a slanted row reads %s; move that row to constraints.mixed"
            .formatted(name));
    AxisReach box = new AxisReach(bounds, false);
    double low = box.low[input] + 0.0;
    double high = box.high[input] + 0.0;
    key.require(
        Double.isFinite(high - low) && low < high,
        "needs a min and a greater max for %s in constraints.input, since steps count from the min"
            .formatted(name));
    // In decimals, so that three steps of 0.1 are 0.3.
    BigDecimal first = decimal(low);
    BigDecimal size = decimal(step);
    BigDecimal range = decimal(high).subtract(first);
    double steps = range.doubleValue() / step;
    key.require(
        Math.rint(steps) < Limits.LEVELS,
        "gives %s more levels than the limit of %d; so fine a step can be left out"
            .formatted(name, Limits.LEVELS));
    int count = Math.max(1, (int) Math.rint(steps));
    if (Math.abs(steps - count) > WHOLE_STEPS * count) {
      BigDecimal fitting = range.divide(BigDecimal.valueOf(count), new MathContext(12));
      throw key.fault(
          "%s goes from %s to %s, which is not whole steps of %s; a step of %s would fit%s"
              .formatted(
                  name,
                  text(low),
                  text(high),
                  text(step),
                  text(fitting.doubleValue()),
                  steps < 1 ? "" : ", or a max of " + text(level(first, size, (int) steps))));
    }
    return Vec.of(
        IntStream.rangeClosed(0, count)
            .mapToDouble(i -> i == count ? high : level(first, size, i))
            .toArray());
  }

  private static double level(BigDecimal first, BigDecimal step, int steps) {
    return step.multiply(BigDecimal.valueOf(steps)).add(first).doubleValue();
  }

  private static BigDecimal decimal(double value) {
    return new BigDecimal(text(value));
  }

  private static String text(double value) {
    return Json.number(value).replaceFirst("\\.0$", "");
  }
}
