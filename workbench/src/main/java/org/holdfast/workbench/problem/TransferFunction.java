package org.holdfast.workbench.problem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;

/**
 * A transfer function in observable canonical form, whose first state is the output.
 *
 * @param numerator over the denominator's leading coefficient, with an entry for each state
 * @param denominator the same, without that leading 1
 * @param pace a power of two near the fastest pole, by which each state is scaled from the one
 *     before, so that all have about the output's size
 */
record TransferFunction(Vec numerator, Vec denominator, boolean isContinuous, double pace) {
  static TransferFunction read(Value num, Value den, boolean isContinuous) {
    double[] below = coefficients(den);
    double[] above = coefficients(num);
    int order = below.length - 1;
    den.requireAtMost(Limits.STATES, order, "poles");
    num.require(
        above.length <= order,
        "has the degree %d, which must be below that of den, %d; direct feedthrough is not supported"
            .formatted(above.length - 1, order));
    double[] numerator = new double[order];
    double[] denominator = new double[order];
    int padding = order - above.length;
    Arrays.setAll(numerator, k -> k < padding ? 0 : above[k - padding] / below[0]);
    Arrays.setAll(denominator, k -> below[k + 1] / below[0]);
    den.require(
        IntStream.range(0, order).allMatch(k -> Double.isFinite(numerator[k] + denominator[k])),
        "has a first coefficient that is too small beside the others");
    double fastest =
        IntStream.range(0, order)
            .mapToDouble(k -> StrictMath.pow(Math.abs(denominator[k]), 1.0 / (k + 1)))
            .max()
            .orElseThrow();
    double pace = isContinuous && fastest > 0 ? Math.scalb(1.0, Math.getExponent(fastest)) : 1;
    return new TransferFunction(Vec.of(numerator), Vec.of(denominator), isContinuous, pace);
  }

  /** Without the leading zeros with which tools pad them. */
  private static double[] coefficients(Value value) {
    double[] all = Arrays.stream(Shapes.entries(value)).dropWhile(c -> c == 0).toArray();
    value.require(all.length > 0, "must have a coefficient other than 0");
    return all;
  }

  int order() {
    return denominator.size();
  }

  /** Another plant in the states of this one. */
  TransferFunction variant(Value num, Value den) {
    TransferFunction other = read(num, den, isContinuous);
    den.require(other.order() == order(), "must have the degree of plant.den, " + order());
    return new TransferFunction(other.numerator, other.denominator, isContinuous, pace);
  }

  Matrix a() {
    return Matrix.of(
        order(), order(), (i, j) -> j == 0 ? 0 - scaled(denominator, i) : j == i + 1 ? pace : 0);
  }

  Matrix b() {
    return Matrix.of(order(), 1, (i, j) -> scaled(numerator, i));
  }

  Matrix c() {
    return Matrix.of(1, order(), (i, j) -> j == 0 ? 1 : 0);
  }

  private double scaled(Vec coefficients, int state) {
    return Math.scalb(coefficients.get(state), -state * Math.getExponent(pace));
  }

  /** The state whose output is the given one, and whose other entries are 0. */
  Vec withOutput(double output) {
    return Vec.of(output).followedBy(Vec.zeros(order() - 1));
  }

  /** The state at rest with some output, about an operating point. */
  Vec atRest(Value output, Vec point) {
    double[] state = point.toArray();
    state[0] = output.number();
    double change = state[0] - point.get(0);
    double input = change == 0 ? 0 : change * atNoChange(denominator, 1) / atNoChange(numerator, 0);
    output.require(
        Double.isFinite(input), "cannot be at rest there, since the plant's steady gain is 0");
    double entry = change;
    for (int k = 0; k + 1 < order(); k++) {
      double pushed = scaled(numerator, k) * input - scaled(denominator, k) * change;
      entry = ((isContinuous ? 0 : entry) - pushed) / pace;
      state[k + 1] += entry;
    }
    return Vec.of(state);
  }

  /** A polynomial at s = 0, or at z = 1. */
  private double atNoChange(Vec coefficients, double leading) {
    return isContinuous
        ? coefficients.get(order() - 1)
        : Arrays.stream(coefficients.toArray()).reduce(leading, Double::sum);
  }
}
