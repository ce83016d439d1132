package org.holdfast.runtime.setup;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.jspecify.annotations.Nullable;

/**
 * The dense algebra of set-up, synthesis and simulation, beyond {@link Matrix}'s own. It may
 * allocate; what a step runs is in {@link Dense}.
 */
public final class Algebra {
  /** A pivot below this part of its diagonal entry is rounding. Errs towards a smaller weight. */
  private static final double SPENT_PIVOT = 1e-14;

  private Algebra() {}

  /** u · v. */
  public static double dot(double[] u, double[] v) {
    return Dense.dot(u, v, 0);
  }

  /** The Euclidean length. */
  public static double length(double[] v) {
    return Math.sqrt(dot(v, v));
  }

  /** out += factor v. */
  public static void add(double[] out, double factor, double[] v) {
    Dense.addScaled(out, factor, v, out.length);
  }

  /** u + v, as a new array. */
  public static double[] plus(double[] u, double[] v) {
    double[] sum = new double[u.length];
    Arrays.setAll(sum, j -> u[j] + v[j]);
    return sum;
  }

  /** u - v, as a new array. */
  public static double[] minus(double[] u, double[] v) {
    double[] difference = new double[u.length];
    Arrays.setAll(difference, j -> u[j] - v[j]);
    return difference;
  }

  /** factor v, as a new array. */
  public static double[] times(double factor, double[] v) {
    double[] product = new double[v.length];
    add(product, factor, v);
    return product;
  }

  /** The product of a matrix, given by its rows, and a vector, as a new array. */
  public static double[] times(double[][] rows, double[] v) {
    double[] product = new double[rows.length];
    Dense.apply(rows, v, 0, product, 0);
    return product;
  }

  /** The entries of one vector, and then those of another. */
  public static double[] joined(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** The product entry by entry: a row in other units, or a point back from them. */
  public static double[] scaled(double[] v, double[] unit) {
    double[] product = new double[v.length];
    for (int j = 0; j < product.length; j++) {
      product[j] = v[j] * unit[j];
    }
    return product;
  }

  /** The reciprocal of each entry. */
  public static double[] reciprocal(double[] v) {
    double[] result = new double[v.length];
    for (int j = 0; j < result.length; j++) {
      result[j] = 1 / v[j];
    }
    return result;
  }

  /** A vector with one value throughout. */
  public static double[] filled(int size, double value) {
    double[] result = new double[size];
    Arrays.fill(result, value);
    return result;
  }

  /** Each positive entry rounded down to a power of two, by which scaling loses no bit. */
  public static double[] powersOfTwo(double[] v) {
    double[] result = new double[v.length];
    for (int j = 0; j < result.length; j++) {
      result[j] = Math.scalb(1.0, Math.getExponent(v[j]));
    }
    return result;
  }

  /** u v'. */
  public static Matrix outer(double[] u, double[] v) {
    return Matrix.of(u.length, v.length, (i, j) -> u[i] * v[j]);
  }

  /** (P + P') / 2. */
  public static Matrix symmetric(Matrix p) {
    return Matrix.of(p.rows(), p.rows(), (i, j) -> (p.get(i, j) + p.get(j, i)) / 2);
  }

  /** The size of each entry. */
  public static Matrix absolute(Matrix a) {
    return Matrix.of(a.rows(), a.columns(), (i, j) -> Math.abs(a.get(i, j)));
  }

  /** The largest entry in size; NaN if any is. */
  public static double largest(Matrix a) {
    double most = 0;
    for (int i = 0; i < a.rows(); i++) {
      most = Math.max(most, largest(a.row(i)));
    }
    return most;
  }

  /** The largest entry in size; NaN if any is. */
  public static double largest(double[] values) {
    double most = 0;
    for (double value : values) {
      most = Math.max(most, Math.abs(value));
    }
    return most;
  }

  /** G'WG. */
  public static Matrix congruence(Matrix weight, Matrix g) {
    return symmetric(g.transpose().times(weight).times(g));
  }

  /** M'M. */
  static Matrix gram(Matrix rows) {
    return rows.transpose().times(rows);
  }

  /** The pairs (x, y) with x in the first set and y in the second. */
  static Halfspaces pairs(Halfspaces first, Halfspaces second) {
    return new Halfspaces(first.a().diagonalWith(second.a()), first.b().followedBy(second.b()));
  }

  /** Some of a set's rows. */
  public static Halfspaces rowsOf(Halfspaces set, IntPredicate kept) {
    int[] rows = IntStream.range(0, set.rows()).filter(kept).toArray();
    return new Halfspaces(
        Matrix.of(rows.length, set.dimension(), (i, j) -> set.a().get(rows[i], j)),
        Vec.of(Arrays.stream(rows).mapToDouble(set.b()::get).toArray()));
  }

  /** The sum of the diagonal. */
  public static double trace(Matrix square) {
    double sum = 0;
    for (int i = 0; i < square.rows(); i++) {
      sum += square.get(i, i);
    }
    return sum;
  }

  /** So many columns, from the first that is given. */
  static Matrix columns(Matrix matrix, int first, int count) {
    return Matrix.of(matrix.rows(), count, (i, j) -> matrix.get(i, first + j));
  }

  /** The entries, row by row. */
  static double[] flat(Matrix matrix) {
    return Arrays.stream(matrix.toArray()).flatMapToDouble(Arrays::stream).toArray();
  }

  /** The upper triangle R with R'R = M'M. */
  static Matrix triangle(Matrix rows) {
    int size = rows.columns();
    double[] triangle = new double[size * size];
    Dense.absorb(triangle, size, flat(rows.transpose()), rows.rows());
    return Matrix.of(size, size, (i, j) -> triangle[i * size + j]);
  }

  /** An upper triangle R with R'R = W, for a semidefinite W: Cholesky's method, with pivoting. */
  static Matrix root(Matrix weight) {
    int size = weight.rows();
    double[][] left = weight.toArray();
    double[][] rows = new double[size][size];
    for (double[] row : rows) {
      int pivot = -1;
      double largest = SPENT_PIVOT;
      for (int j = 0; j < size; j++) {
        if (weight.get(j, j) > 0 && left[j][j] > largest * weight.get(j, j)) {
          largest = left[j][j] / weight.get(j, j);
          pivot = j;
        }
      }
      if (pivot < 0) {
        break;
      }
      Dense.addScaled(row, 1 / Math.sqrt(left[pivot][pivot]), left[pivot], size);
      for (int i = 0; i < size; i++) {
        Dense.addScaled(left[i], -row[i], row, size);
      }
      left[pivot][pivot] = 0;
    }
    return triangle(Matrix.of(size, size, (i, j) -> rows[i][j]));
  }

  /** The inverse of an upper triangle's transpose. */
  static Matrix inverseTransposed(Matrix upper) {
    int size = upper.rows();
    double[][] inverse = new double[size][size];
    for (int i = 0; i < size; i++) {
      inverse[i][i] = 1;
      for (int j = 0; j < i; j++) {
        Dense.addScaled(inverse[i], -upper.get(j, i), inverse[j], size);
      }
      for (int j = 0; j <= i; j++) {
        inverse[i][j] /= upper.get(i, i);
      }
    }
    return Matrix.of(size, size, (i, j) -> inverse[i][j]);
  }

  /** The inverse of a symmetric matrix, or null where it is not positive definite. */
  public static @Nullable Matrix inverseIfDefinite(Matrix symmetric) {
    int size = symmetric.rows();
    double[][] lower = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        lower[i][j] = (symmetric.get(i, j) - Dense.dot(lower[i], lower[j], 0)) / lower[j][j];
      }
      double pivot = symmetric.get(i, i) - Dense.dot(lower[i], lower[i], 0);
      if (!(pivot > 0)) {
        return null;
      }
      lower[i][i] = Math.sqrt(pivot);
    }
    Matrix root = inverseTransposed(Matrix.of(size, size, (i, j) -> lower[j][i]));
    return gram(root);
  }

  /** The inverse of a positive definite matrix. */
  public static Matrix inverse(Matrix definite) {
    Matrix inverse = inverseIfDefinite(definite);
    if (inverse == null) {
      throw new InvalidInputException(
          "design",
          "has a weight or a set that is too near to singular to compute with in doubles");
    }
    return inverse;
  }
}
