package org.holdfast.workbench.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.holdfast.runtime.kernel.Dense;

/**
 * Finds the {@link Response} of least simulation error. Its poles are searched for. Given those,
 * the numerators are a least-squares fit, as are each stretch's own start and offset.
 */
final class ResponseFit {
  /** A pole's parameter p stays within this, which keeps a lag below about 1,500 steps. */
  private static final double SLOWEST = 4;

  private static final int MOST_ROUNDS = 120;

  /**
   * A response, with the parameters of its poles and its sum of squared errors.
   *
   * @param poles the reflection coefficients are tanh of these, so that every candidate is stable
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Fitted(Response response, double[] poles, double squares) {}

  private final List<Stretch> stretches;
  private final int output;

  /** Inputs are taken from their means, so that no large offset has to cancel. */
  private final double[] means;

  ResponseFit(List<Stretch> stretches, int output) {
    this.stretches = stretches;
    this.output = output;
    means = new double[stretches.get(0).inputs().length];
    Arrays.setAll(means, j -> Stretch.values(stretches, j).average().orElseThrow());
  }

  /** Searches from the best of a few lags, quick to slow. */
  Fitted best(int order) {
    List<double[]> starts = new ArrayList<>();
    for (double slow : new double[] {-0.7, -1.5, -2.3, -3.1}) {
      for (double quick : order == 1 ? new double[1] : new double[] {0, 0.5, 1, 1.7}) {
        starts.add(Arrays.copyOf(new double[] {slow, quick}, order));
      }
    }
    double[] start =
        starts.stream()
            .map(this::with)
            .min(Comparator.comparingDouble(Fitted::squares))
            .orElseThrow()
            .poles();
    PointValuePair found =
        new SimplexOptimizer(new SimpleValueChecker(1e-5, 1e-300, MOST_ROUNDS))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(trial -> with(trial).squares()),
                GoalType.MINIMIZE,
                new InitialGuess(start),
                new NelderMeadSimplex(order, 0.3));
    return with(found.getPoint());
  }

  private Fitted with(double[] poles) {
    return without(-1, poles);
  }

  /** The fit in which one input has no part. */
  Fitted without(int ignored, double[] poles) {
    double[] denominator = denominator(poles);
    int order = poles.length;
    int shared = order * means.length;
    List<double[]> reduced = new ArrayList<>();
    List<double[]> offsets = new ArrayList<>();
    for (Stretch stretch : stretches) {
      List<double[]> columns = ownColumns(denominator, stretch.steps());
      for (int j = 0; j < means.length; j++) {
        addLags(
            columns,
            denominator,
            j == ignored ? new double[stretch.steps()] : apart(stretch, j),
            1);
      }
      double[] readings = stretch.outputs()[output];
      columns.add(readings);
      // The rows below a stretch's own unknowns are what it says of the shared ones.
      double[][] triangle = triangle(columns, readings);
      for (int row = order; row < triangle.length; row++) {
        double[] rest = Arrays.copyOfRange(triangle[row], order + 1, triangle[row].length);
        if (row > order) {
          reduced.add(rest);
        } else {
          offsets.add(Arrays.copyOfRange(triangle[row], order, triangle[row].length));
        }
      }
    }
    double[] weights = solve(reduced, shared);
    double squares = 0;
    for (double[] row : reduced) {
      double miss = row[shared] - Dense.dot(weights, row, 0);
      squares += miss * miss;
    }
    double sum = 0;
    double total = 0;
    for (double[] row : offsets) {
      sum += row[0] * (row[shared + 1] - Dense.dot(weights, row, 1));
      total += row[0] * row[0];
    }
    double[][] numerators = new double[means.length][];
    Arrays.setAll(numerators, j -> Arrays.copyOfRange(weights, j * order, (j + 1) * order));
    Response about = new Response(denominator, numerators, 0);
    double offset = sum / total;
    for (int j = 0; j < means.length; j++) {
      offset -= about.gain(j) * means[j];
    }
    return new Fitted(new Response(denominator, numerators, offset), poles, squares);
  }

  private static double[] denominator(double[] poles) {
    double[] a = new double[0];
    for (double pole : poles) {
      double reflection = StrictMath.tanh(Dense.clip(pole, -SLOWEST, SLOWEST));
      double[] shorter = a;
      a = Arrays.copyOf(shorter, shorter.length + 1);
      for (int i = 0; i < shorter.length; i++) {
        a[i] += reflection * shorter[shorter.length - 1 - i];
      }
      a[shorter.length] = reflection;
    }
    return a;
  }

  private double[] apart(Stretch stretch, int input) {
    return Arrays.stream(stretch.inputs()[input]).map(value -> value - means[input]).toArray();
  }

  /** What any start gives, and then a constant. */
  private static List<double[]> ownColumns(double[] denominator, int steps) {
    List<double[]> columns = new ArrayList<>();
    double[] impulse = new double[steps];
    impulse[0] = 1;
    addLags(columns, denominator, impulse, 0);
    double[] ones = new double[steps];
    Arrays.fill(ones, 1);
    columns.add(ones);
    return columns;
  }

  private static void addLags(
      List<double[]> columns, double[] denominator, double[] signal, int first) {
    double[] filtered = Response.filtered(denominator, signal);
    for (int lag = first; lag < first + denominator.length; lag++) {
      double[] late = new double[signal.length];
      System.arraycopy(filtered, 0, late, lag, signal.length - lag);
      columns.add(late);
    }
  }

  /** R of the columns' QR, over the steps that have a reading. */
  private static double[][] triangle(List<double[]> columns, double[] readings) {
    int size = columns.size();
    double[] triangle = new double[size * size];
    double[] flat = new double[size * readings.length];
    for (int j = 0; j < size; j++) {
      double[] column = columns.get(j);
      for (int k = 0; k < readings.length; k++) {
        flat[j * readings.length + k] = Double.isNaN(readings[k]) ? 0 : column[k];
      }
    }
    Dense.absorb(triangle, size, flat, readings.length);
    double[][] rows = new double[size][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(triangle, i * size, (i + 1) * size));
    return rows;
  }

  /** The least-squares weights of so many columns for the next one; the least, of several. */
  private static double[] solve(List<double[]> rows, int count) {
    RealMatrix all = new Array2DRowRealMatrix(rows.toArray(double[][]::new), false);
    RealMatrix columns = all.getSubMatrix(0, rows.size() - 1, 0, count - 1);
    double[] lengths = new double[count];
    for (int j = 0; j < count; j++) {
      lengths[j] = Math.max(columns.getColumnVector(j).getNorm(), Double.MIN_NORMAL);
      columns.setColumnVector(j, columns.getColumnVector(j).mapDivide(lengths[j]));
    }
    return new SingularValueDecomposition(columns)
        .getSolver()
        .solve(all.getColumnVector(count))
        .ebeDivide(new ArrayRealVector(lengths))
        .toArray();
  }

  /**
   * What a response gives in a stretch, from the start and with the offset that suit it best. Where
   * a stretch goes on from the data to fit, only those have a say in them.
   */
  double[] simulated(Response response, Stretch stretch) {
    double[] readings = stretch.outputs()[output];
    double[] simulated = new double[stretch.steps()];
    for (int j = 0; j < means.length; j++) {
      List<double[]> lags = new ArrayList<>();
      addLags(lags, response.denominator(), apart(stretch, j), 1);
      Dense.addCombination(simulated, response.numerators()[j], lags.toArray(double[][]::new), 0);
    }
    List<double[]> columns = ownColumns(response.denominator(), stretch.steps());
    columns.add(
        IntStream.range(0, readings.length).mapToDouble(k -> readings[k] - simulated[k]).toArray());
    double[] heeded = readings.clone();
    if (stretch.fitted() >= Resampling.SHORTEST) {
      Arrays.fill(heeded, stretch.fitted(), heeded.length, Double.NaN);
    }
    double[] weights = solve(List.of(triangle(columns, heeded)), columns.size() - 1);
    Dense.addCombination(simulated, weights, columns.toArray(double[][]::new), 0);
    return simulated;
  }

  /**
   * 100 (1 - |y - simulated| / |y - mean|), over the held-out steps, with the mean of each stretch.
   */
  double percent(Response response) {
    double missed = 0;
    double spread = 0;
    for (Stretch stretch : stretches) {
      double[] readings = stretch.outputs()[output];
      double[] simulated = simulated(response, stretch);
      double mean =
          Stretch.readings(List.of(stretch.part(stretch.fitted(), stretch.steps())), output)
              .average()
              .orElse(0);
      for (int k = stretch.fitted(); k < readings.length; k++) {
        if (!Double.isNaN(readings[k])) {
          missed += (readings[k] - simulated[k]) * (readings[k] - simulated[k]);
          spread += (readings[k] - mean) * (readings[k] - mean);
        }
      }
    }
    return spread > 0 ? 100 * (1 - Math.sqrt(missed / spread)) : 0;
  }
}
