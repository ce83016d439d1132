package org.holdfast.runtime.kernel;

/** Small dense algebra on arrays. Each sum is taken from left to right, in Java and in C alike. */
public final class Dense {
  private Dense() {}

  /** The inner product of {@code row} with the entries of {@code x} from {@code at} on. */
  public static double dot(double[] row, double[] x, int at) {
    return inner(row, 0, x, at, row.length);
  }

  /** Σ_(j &lt; length) a[from + j] · x[at + j]. */
  public static double inner(double[] a, int from, double[] x, int at, int length) {
    // Most products are too short to pay for a loop.
    if (length == 1) {
      return a[from] * x[at];
    } else if (length == 2) {
      return a[from] * x[at] + a[from + 1] * x[at + 1];
    } else if (length == 3) {
      return a[from] * x[at] + a[from + 1] * x[at + 1] + a[from + 2] * x[at + 2];
    }
    double sum = 0;
    for (int j = 0; j < length; j++) {
      sum += a[from + j] * x[at + j];
    }
    return sum;
  }

  /** x'Wx over the entries of {@code x} from {@code at} on. */
  public static double quadratic(double[][] weight, double[] x, int at) {
    double sum = 0;
    for (int i = 0; i < weight.length; i++) {
      sum += x[at + i] * dot(weight[i], x, at);
    }
    return sum;
  }

  /** into += factor · x, over the first {@code length} entries. */
  public static void addScaled(double[] into, double factor, double[] x, int length) {
    for (int j = 0; j < length; j++) {
      into[j] += factor * x[j];
    }
  }

  /** into += Σ_j factors[j] · rows[first + j]. Factors of 0 cost nothing. */
  public static void addCombination(double[] into, double[] factors, double[][] rows, int first) {
    for (int j = 0; j < factors.length; j++) {
      if (factors[j] != 0) {
        addScaled(into, factors[j], rows[first + j], into.length);
      }
    }
  }

  /** into[at..] = map · x[from..]; the two stretches must not overlap. */
  public static void apply(double[][] map, double[] x, int from, double[] into, int at) {
    applyRows(map, map.length, x, from, into, at);
  }

  /** The same for so many of the map's first rows. */
  public static void applyRows(
      double[][] map, int rows, double[] x, int from, double[] into, int at) {
    // The smallest plants are the commonest, and cannot pay for a loop.
    if (rows == 2) {
      into[at] = dot(map[0], x, from);
      into[at + 1] = dot(map[1], x, from);
      return;
    }
    int inFours = rows - rows % 4;
    // Four sums at once share one short loop's overhead, and do not wait for each other.
    for (int i = 0; i < inFours; i += 4) {
      double[] first = map[i];
      double[] second = map[i + 1];
      double[] third = map[i + 2];
      double[] fourth = map[i + 3];
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int j = 0; j < first.length; j++) {
        double entry = x[from + j];
        a += first[j] * entry;
        b += second[j] * entry;
        c += third[j] * entry;
        d += fourth[j] * entry;
      }
      into[at + i] = a;
      into[at + i + 1] = b;
      into[at + i + 2] = c;
      into[at + i + 3] = d;
    }
    for (int i = inFours; i < rows; i++) {
      into[at + i] = dot(map[i], x, from);
    }
  }

  /** The value, or the nearer end of [low, high]. */
  public static double clip(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
  }

  /**
   * Reflects rows into an upper triangle R, so that R'R grows by their Gram matrix.
   *
   * @param triangle R, row by row, {@code size} by {@code size}
   * @param columns the rows to take in, column by column, each {@code height} long; overwritten
   */
  public static void absorb(double[] triangle, int size, double[] columns, int height) {
    for (int j = 0; j < size; j++) {
      int own = j * height;
      double below = inner(columns, own, columns, own, height);
      if (below == 0) {
        continue;
      }
      double top = triangle[j * size + j];
      double length = Math.sqrt(top * top + below);
      double diagonal = top > 0 ? -length : length;
      double lead = top - diagonal;
      double scale = 1 / (diagonal * lead);
      triangle[j * size + j] = diagonal;
      for (int k = j + 1; k < size; k++) {
        int other = k * height;
        double factor =
            scale * (lead * triangle[j * size + k] + inner(columns, own, columns, other, height));
        triangle[j * size + k] += factor * lead;
        for (int i = 0; i < height; i++) {
          columns[other + i] += factor * columns[own + i];
        }
      }
    }
  }
}
