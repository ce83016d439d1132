package org.holdfast.synthesis.algebra;

import static org.holdfast.synthesis.core.SynthesisTolerances.ON_UNIT_CIRCLE;
import static org.holdfast.synthesis.core.SynthesisTolerances.SURELY_LASTS;
import static org.holdfast.synthesis.core.SynthesisTolerances.SURELY_NOT_ZERO;
import static org.holdfast.synthesis.core.SynthesisTolerances.TIED;
import static org.holdfast.synthesis.core.SynthesisTolerances.UNREACHED;
import static org.holdfast.synthesis.core.SynthesisTolerances.UNSEEN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ejml.data.Complex_F64;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.Words;
import org.jspecify.annotations.Nullable;

/**
 * A mode on or outside the unit circle that no input reaches, or that no output shows.
 *
 * @param real its eigenvalue's real part
 * @param imaginary the imaginary part, not negative
 * @param shape the combination of states that no input moves, or the direction that is not seen
 */
public record HiddenMode(double real, double imaginary, Vec shape) {

  /** The worst mode of (A_M, B_M) that the input cannot move, or null where all such decay. */
  public static @Nullable HiddenMode unreached(Matrix a, Matrix b, int hold) {
    double[] unit = reach(a, b);
    Matrix scaledB = Matrix.of(b.rows(), b.columns(), (i, j) -> b.get(i, j) / unit[i]);
    HeldInput held = new HeldInput(StateUnits.map(a, unit), scaledB, hold);
    List<double[]> basis = new ArrayList<>();
    for (int j = 0; j < b.columns(); j++) {
      // Against the largest partial sum, since a hold of a whole period cancels B_M to noise.
      double size = 0;
      for (int i = 1; i <= hold; i++) {
        size = Math.max(size, Algebra.largest(held.b(i).transpose().row(j)));
      }
      extend(basis, held.b(hold).transpose().row(j), UNREACHED * size);
    }
    Matrix map = held.a(hold);
    for (int k = 0; k < basis.size(); k++) {
      double[] sizes = Arrays.stream(basis.get(k)).map(Math::abs).toArray();
      double size = Algebra.largest(Algebra.absolute(map).times(sizes));
      extend(basis, map.times(basis.get(k)), UNREACHED * size);
    }
    return basis.size() == a.rows() ? null : outside(basis, map, unit);
  }

  /** The worst mode of A that C x does not show, or null where all such decay. */
  public static @Nullable HiddenMode unseen(Matrix a, Matrix c) {
    return unreached(a.transpose(), c.transpose(), 1);
  }

  /** How far inputs can move each state if nothing cancels; a unit that evens out the scales. */
  private static double[] reach(Matrix a, Matrix b) {
    double[] unit = new double[a.rows()];
    double[] wave = new double[a.rows()];
    for (int j = 0; j < b.columns(); j++) {
      double[] column = b.transpose().row(j);
      for (int i = 0; i < wave.length; i++) {
        wave[i] += column[i] == 0 ? 0 : Math.abs(column[i]) / Algebra.largest(column);
      }
    }
    double damping =
        Math.max(1, Decompositions.dominantEigenvalue(Algebra.absolute(a)).getMagnitude());
    Matrix spread = Algebra.absolute(a).times(1 / damping);
    for (int k = 0; k < unit.length; k++) {
      for (int i = 0; i < unit.length; i++) {
        unit[i] = Math.max(unit[i], wave[i]);
      }
      wave = spread.times(wave);
    }
    return Arrays.stream(unit).map(size -> size > 0 ? size : 1).toArray();
  }

  /** Adds to an orthonormal basis what is new in a vector, unless that is below the floor. */
  private static void extend(List<double[]> basis, double[] vector, double floor) {
    for (int pass = 0; pass < 2; pass++) {
      for (double[] known : basis) {
        Algebra.add(vector, -Algebra.dot(known, vector), known);
      }
    }
    double length = Algebra.length(vector);
    if (length > floor && basis.size() < vector.length) {
      Arrays.setAll(vector, j -> vector[j] / length);
      basis.add(vector);
    }
  }

  private static @Nullable HiddenMode outside(List<double[]> reached, Matrix map, double[] unit) {
    int n = map.rows();
    List<double[]> basis = new ArrayList<>(reached);
    for (int j = 0; j < n; j++) {
      extend(basis, Matrix.identity(n).row(j), 0.5 / Math.sqrt(n));
    }
    Matrix rest = Matrix.of(basis.subList(reached.size(), n).toArray(double[][]::new));
    Matrix left = rest.times(map.transpose()).times(rest.transpose());
    Complex_F64 value = Decompositions.dominantEigenvalue(left);
    if (!(value.getMagnitude() >= 1 - ON_UNIT_CIRCLE)) {
      return null;
    }
    double imaginary =
        Math.abs(value.imaginary) < UNSEEN * value.getMagnitude() ? 0 : Math.abs(value.imaginary);
    Matrix identity = Matrix.identity(left.rows());
    Matrix shifted = left.minus(identity.times(value.real));
    Matrix singular =
        imaginary == 0
            ? shifted
            : shifted.times(shifted).plus(identity.times(imaginary * imaginary));
    double[] shape = rest.transpose().times(Decompositions.nullVector(singular));
    return new HiddenMode(value.real, imaginary, tidy(shape, unit));
  }

  /** Back in the user's units, without noise, and with 1 as the largest entry. */
  private static Vec tidy(double[] shape, double[] unit) {
    double lead = 0;
    for (int j = 0; j < shape.length; j++) {
      shape[j] = Math.abs(shape[j]) < UNSEEN ? 0 : shape[j] / unit[j];
      lead = Math.abs(shape[j]) > Math.abs(lead) * (1 + TIED) ? shape[j] : lead;
    }
    for (int j = 0; j < shape.length; j++) {
      shape[j] /= lead;
    }
    return Vec.of(shape);
  }

  /** Such as {@code the mode 1.25 (x1 + x2)}. */
  public String describe(List<String> states) {
    String value =
        imaginary == 0
            ? Words.number(real)
            : Words.number(Math.abs(real) < TIED ? 0 : real)
                + " +/- "
                + Words.number(imaginary)
                + "i";
    return "the mode " + value + " (" + Words.combination(shape.toArray(), states) + ")";
  }

  private double modulus() {
    return StrictMath.hypot(real, imaginary);
  }

  /** Whether the mode grows beyond doubt, and does not merely fail to decay. */
  public boolean grows() {
    return modulus() > 1 + SURELY_NOT_ZERO;
  }

  /** Whether the mode fails to decay, and is not merely too slow to tell. */
  public boolean lasts() {
    return modulus() >= 1 - SURELY_LASTS;
  }

  /** The eigenvalue, for a diagnosis. */
  public Map<String, Double> numbers() {
    return Map.of("mode_real", real, "mode_imaginary", imaginary, "mode_modulus", modulus());
  }
}
