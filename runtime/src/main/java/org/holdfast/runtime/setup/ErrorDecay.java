package org.holdfast.runtime.setup;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.loop.LoopTolerances;
import org.holdfast.runtime.kernel.loop.Observer;
import org.holdfast.runtime.kernel.search.Support;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;

/**
 * How many explained outputs in a row bring any error e of an observer back into Ψ. Let F and G be
 * the map and the disturbance of e from one reading to the next, such as A - LC and W ⊕ -LV, and
 * count from the first of those outputs.
 *
 * <p>Each entered in full, so e_k = F^k e_0 + g_k, with g_k in G ⊕ FG ⊕ ... ⊕ F^(k-1) G, which lies
 * in Ψ. The innovation C F^j e_0 + (C g_j + v_j) lies in I, and so does the bracket. So each entry
 * of C F^j e_0 is at most I's width along it, however large the fault was. These rows, divided by
 * the widths, are stacked to O_k, so that O_k e_0 lies in the unit cube; n more rows bound the
 * modes that no output shows. With R_k'R_k = O_k'O_k, a row c'e ≤ b of Ψ holds from the first k at
 * which
 *
 * <pre>Σ_(j&lt;k) h_G(F^j' c) + √rows(O_k) · |R_k^-T F^k' c| ≤ b,</pre>
 *
 * <p>since the same argument applies to the last k + 1 outputs at any later step. There is such a k
 * because F^k decays and synthesis leaves room between Ψ and the limit of the sum.
 *
 * <p>With variants of A, W is valid only within the state's bounds. Any alarm then starts the count
 * again, so the estimate has kept its tighter bounds throughout; that the state kept its own is
 * assumed.
 */
final class ErrorDecay {
  /** A mode that no output shows is taken to be off by less than this many spans of Ψ. */
  private static final double UNSEEN = 1e9;

  /** Rows times steps, after which the search gives up. */
  private static final long MOST_WORK = 20_000_000;

  /** R_k, upper triangular. */
  private final double[][] root;

  private int stacked;

  private ErrorDecay(Halfspaces error) {
    int n = error.dimension();
    root = new double[n][n];
    stacked = n;
    AxisReach axes = new AxisReach(error, true);
    double widest = IntStream.range(0, n).mapToDouble(axes::span).max().orElseThrow();
    for (int j = 0; j < n; j++) {
      double span = axes.span(j) > 0 ? axes.span(j) : widest > 0 ? widest : 1;
      root[j][j] = 1 / (UNSEEN * span);
    }
  }

  /**
   * The number of outputs, or {@code Integer.MAX_VALUE} where none could be shown to be enough.
   *
   * @param loop F
   * @param widths of I, along each output
   * @param drive the terms of G
   * @param error Ψ
   */
  static int outputs(
      Matrix loop, Matrix c, double[] widths, List<Support> drive, Halfspaces error) {
    ErrorDecay decay = new ErrorDecay(error);
    Matrix back = loop.transpose();
    Matrix seen = Matrix.of(c.rows(), c.columns(), (i, j) -> c.get(i, j) / widths[i]);
    double[][] directions = error.a().toArray();
    double[] room = error.b().times(1 + LoopTolerances.SLACK).toArray();
    int open = room.length;
    long work = 0;
    for (int k = 0; k < Observer.LONGEST_WAIT && work < MOST_WORK; k++) {
      Arrays.stream(seen.toArray()).forEach(decay::stack);
      seen = seen.times(loop);
      work += open;
      for (int row = open - 1; row >= 0; row--) {
        if (decay.reach(directions[row]) <= room[row]) {
          open--;
          directions[row] = directions[open];
          room[row] = room[open];
        } else {
          for (Support term : drive) {
            room[row] -= term.along(directions[row], 0);
          }
          directions[row] = back.times(directions[row]);
        }
      }
      if (open == 0) {
        return k + 1;
      }
    }
    return Integer.MAX_VALUE;
  }

  /** Adds a row to O_k, by rotations. */
  private void stack(double[] row) {
    stacked++;
    for (int j = 0; j < row.length; j++) {
      double length = StrictMath.hypot(root[j][j], row[j]);
      double cosine = root[j][j] / length;
      double sine = row[j] / length;
      for (int i = j; i < row.length; i++) {
        double upper = root[j][i];
        root[j][i] = cosine * upper + sine * row[i];
        row[i] = cosine * row[i] - sine * upper;
      }
    }
  }

  /** The most that direction · e_0 can be. */
  private double reach(double[] direction) {
    double[] left = direction.clone();
    double square = 0;
    for (int j = 0; j < left.length; j++) {
      double part = left[j] / root[j][j];
      Dense.addScaled(left, -part, root[j], left.length);
      square += part * part;
    }
    return Math.sqrt(stacked * square);
  }
}
