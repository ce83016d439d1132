package org.holdfast.synthesis.core;

import java.util.Arrays;

/** Kernels on plain arrays, for the loops in which an immutable matrix would be too slow. */
public final class Vectors {
  private Vectors() {}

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
}
