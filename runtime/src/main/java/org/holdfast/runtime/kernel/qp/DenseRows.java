package org.holdfast.runtime.kernel.qp;

import java.util.Arrays;

/** Many short rows a'x ≤ b, stored by columns so that their product runs on vector units. */
public final class DenseRows {
  /** The number of rows. */
  public final int count;

  /** The number of entries in a row. */
  public final int width;

  /** b, as it was given. */
  public final double[] limit;

  /** The limits as they are solved: moved, and shrunk by {@link Precision#SHRINK}. */
  public final double[] bound;

  /** A x, after {@link #measure}. */
  public final double[] product;

  /** The size against which a row's excess is compared with another's. */
  public final double[] scale;

  private final double[][] columns;

  /** Keeps the arrays. */
  public DenseRows(double[][] columns, double[] limit, double[] scale) {
    this.columns = columns;
    this.limit = limit;
    this.scale = scale;
    count = limit.length;
    width = columns.length;
    bound = new double[count];
    product = new double[count];
    for (int row = 0; row < count; row++) {
      move(row, 0);
    }
  }

  /** Sets a row's limit to its first value plus {@code shift}; an infinite shift lifts the row. */
  public void move(int row, double shift) {
    bound[row] = limit[row] + shift - Precision.SHRINK * Math.abs(limit[row]);
  }

  /** See {@link Precision#sizeOf}. */
  public double size(int row) {
    return Precision.sizeOf(limit[row], scale[row]);
  }

  /** Fills {@link #product}, for the entries of x from {@code at} on. */
  public void measure(double[] x, int at) {
    int j = width % 2;
    if (j == 0) {
      Arrays.fill(product, 0);
    } else {
      double[] column = columns[0];
      double entry = x[at];
      for (int row = 0; row < count; row++) {
        product[row] = entry * column[row];
      }
    }
    // Two columns at once halve the loads and stores of the sums.
    for (; j < width; j += 2) {
      double[] left = columns[j];
      double[] right = columns[j + 1];
      double first = x[at + j];
      double second = x[at + j + 1];
      for (int row = 0; row < count; row++) {
        product[row] = product[row] + first * left[row] + second * right[row];
      }
    }
  }

  /** Copies a row. */
  public void copy(int row, double[] into, int at) {
    for (int j = 0; j < width; j++) {
      into[at + j] = columns[j][row];
    }
  }

  /**
   * The measured row that is violated most, or -1. In the solver, row 0 is number {@code first}.
   */
  public int mostViolated(ActiveSet solver, int first) {
    int worst = -1;
    double most = 0;
    for (int row = 0; row < count; row++) {
      double excess = product[row] - bound[row];
      if (excess > most * scale[row]
          && excess > Precision.TOLERATED * size(row)
          && !solver.isSettled(first + row)) {
        most = excess / scale[row];
        worst = row;
      }
    }
    return worst;
  }

  /** Whether the measured point obeys the true limits. */
  public boolean admits() {
    for (int row = 0; row < count; row++) {
      if (!(product[row] <= bound[row] + Precision.ACCEPTED * size(row))) {
        return false;
      }
    }
    return true;
  }
}
