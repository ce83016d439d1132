package org.holdfast.synthesis.algebra;

import java.util.Arrays;
import org.holdfast.runtime.model.Matrix;

/** The dense algebra of synthesis and simulation, beyond {@link Matrix}'s own. */
public final class Algebra {
  private Algebra() {}

  /** u · v. */
  public static double dot(double[] u, double[] v) {
    double sum = 0;
    for (int j = 0; j < u.length; j++) {
      sum += u[j] * v[j];
    }
    return sum;
  }

  /** The Euclidean length. */
  public static double length(double[] v) {
    return Math.sqrt(dot(v, v));
  }

  /** out += factor v. */
  public static void add(double[] out, double factor, double[] v) {
    for (int j = 0; j < out.length; j++) {
      out[j] += factor * v[j];
    }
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
    for (int i = 0; i < product.length; i++) {
      product[i] = dot(rows[i], v);
    }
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

  /** Each positive entry rounded down to a power of two, by which scaling loses no bit. */
  public static double[] powersOfTwo(double[] v) {
    return Arrays.stream(v).map(entry -> Math.scalb(1.0, Math.getExponent(entry))).toArray();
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
}
