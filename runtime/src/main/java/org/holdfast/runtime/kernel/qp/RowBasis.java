package org.holdfast.runtime.kernel.qp;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.Scratch;

/**
 * The active unit rows as L Q, with L lower triangular and Q orthonormal. Where their excesses at z
 * = 0 are e, the shortest z that meets them all is -Q'y with y = L⁻¹e. Working on Q, and not on the
 * Gram matrix, tells rows apart whose angle is near the rounding of doubles.
 */
final class RowBasis {
  /** Q. The row after the last is the one under examination. */
  @Scratch(Scratch.Task.SOLVING)
  private final double[][] orthonormal;

  /** L, packed row by row. */
  @Scratch(Scratch.Task.SOLVING)
  private final double[] lower;

  private final double[] y;
  private final double[] cosines;
  private final double[] sines;

  int size;

  /** Only this many leading entries of any row are in use. */
  int width;

  RowBasis(int capacity) {
    orthonormal = new double[capacity + 1][capacity];
    lower = new double[(capacity + 1) * (capacity + 2) / 2];
    y = new double[capacity];
    cosines = new double[capacity];
    sines = new double[capacity];
  }

  void clear() {
    size = 0;
    width = 0;
  }

  void widen(int entries) {
    if (entries > width) {
      for (int k = 0; k < size; k++) {
        Arrays.fill(orthonormal[k], width, entries, 0);
      }
      width = entries;
    }
  }

  private static int start(int row) {
    return row * (row + 1) / 2;
  }

  /** Splits a unit row into its part in the span and the rest, and returns the rest's length. */
  double examine(double[] row) {
    double[] rest = orthonormal[size];
    int at = start(size);
    System.arraycopy(row, 0, rest, 0, width);
    Arrays.fill(lower, at, at + size, 0);
    double length = 1;
    for (int pass = 0;
        size > 0 && (pass == 0 || (pass == 1 && length < Precision.CANCELLED));
        pass++) {
      for (int k = 0; k < size; k++) {
        double part = Dense.inner(orthonormal[k], 0, rest, 0, width);
        if (part != 0) {
          lower[at + k] += part;
          Dense.addScaled(rest, -part, orthonormal[k], width);
        }
      }
      length = Math.sqrt(Dense.inner(rest, 0, rest, 0, width));
    }
    return length;
  }

  /** The examined row's excess at the present z, given its excess at 0. */
  double excess(double atZero) {
    return atZero - Dense.inner(lower, start(size), y, 0, size);
  }

  /** The weights with which the active rows make up the examined row's part in their span. */
  void combination(double[] into) {
    System.arraycopy(lower, start(size), into, 0, size);
    solveTransposed(into);
  }

  /** Takes in the examined row. */
  void append(double rest, double atZero) {
    double inverse = 1 / rest;
    double[] row = orthonormal[size];
    for (int j = 0; j < width; j++) {
      row[j] *= inverse;
    }
    y[size] = excess(atZero) * inverse;
    lower[start(size) + size] = rest;
    size++;
  }

  /** Takes out a row, and restores the triangle by plane rotations. */
  void remove(int index) {
    size--;
    for (int i = index; i < size; i++) {
      int from = start(i + 1);
      for (int k = index; k < i; k++) {
        rotate(lower, from + k, cosines[k], sines[k]);
      }
      double first = lower[from + i];
      double second = lower[from + i + 1];
      double length = Math.sqrt(first * first + second * second);
      double cos = first / length;
      double sin = second / length;
      cosines[i] = cos;
      sines[i] = sin;
      lower[from + i] = length;
      System.arraycopy(lower, from, lower, start(i), i + 1);
      rotate(y, i, cos, sin);
      double[] upper = orthonormal[i];
      double[] below = orthonormal[i + 1];
      for (int j = 0; j < width; j++) {
        double kept = upper[j];
        upper[j] = cos * kept + sin * below[j];
        below[j] = cos * below[j] - sin * kept;
      }
    }
  }

  private static void rotate(double[] values, int at, double cos, double sin) {
    double first = values[at];
    values[at] = cos * first + sin * values[at + 1];
    values[at + 1] = cos * values[at + 1] - sin * first;
  }

  /** Finds y = L⁻¹e again, free of the rounding that rows now gone have left in it. */
  void solveAnew(double[] atZero) {
    for (int k = 0; k < size; k++) {
      y[k] = (atZero[k] - Dense.inner(lower, start(k), y, 0, k)) / lower[start(k) + k];
    }
  }

  /** |z|². */
  double cost() {
    return Dense.inner(y, 0, y, 0, size);
  }

  /** z = -Q'y, over the first {@link #width} entries. */
  void locate(double[] z) {
    Arrays.fill(z, 0, width, 0);
    for (int k = 0; k < size; k++) {
      Dense.addScaled(z, -y[k], orthonormal[k], width);
    }
  }

  /** λ = L'⁻¹y, at which all active rows hold exactly. */
  void multipliers(double[] into) {
    System.arraycopy(y, 0, into, 0, size);
    solveTransposed(into);
  }

  private void solveTransposed(double[] x) {
    for (int k = size - 1; k >= 0; k--) {
      int at = start(k);
      double value = x[k] / lower[at + k];
      x[k] = value;
      for (int j = 0; j < k; j++) {
        x[j] -= lower[at + j] * value;
      }
    }
  }
}
