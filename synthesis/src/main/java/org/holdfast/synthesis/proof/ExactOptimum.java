package org.holdfast.synthesis.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.synthesis.exact.Exact;

/**
 * The maximum of c·e over a set that holds the origin, in fractions, for claims too close for a
 * rounded certificate. It is not trusted either: its multipliers are checked like any others.
 */
final class ExactOptimum {
  /**
   * A row with this part of its terms to spare is not checked exactly; far above their rounding.
   */
  private static final double CLEARLY_KEPT = 1e-12;

  /** Smaller terms may have lost digits, so their row is always checked exactly. */
  private static final double UNDERFLOW = 1e-290;

  /** The column of the row c·e ≤ cap, and of a coordinate that no row has pinned yet. */
  private static final int CAP = -1;

  private static final int FREE = -2;

  private final int n;
  // Every quantity is affine in n parameters, with its constant last. A parameter is a free
  // coordinate or the slack of an active row; all are 0 at the current point.
  private final int[] parameters;
  private final Exact[][] coordinates;
  private final List<Exact[]> slacks = new ArrayList<>();
  private final List<Integer> rows;
  private final Exact[] objective;

  /** Solves with c·e ≤ cap added, for a positive cap, so that there always is a maximiser. */
  static ExactOptimum of(Region set, Exact[] c, Exact cap, RowWeights guess) {
    List<Integer> rows = new ArrayList<>(List.of(CAP));
    Arrays.stream(guess.rows()).forEach(rows::add);
    while (true) {
      ExactOptimum optimum = new ExactOptimum(set, c, cap, rows);
      int broken = mostBroken(set, optimum.point());
      if (broken < 0) {
        return optimum;
      }
      rows.add(broken);
    }
  }

  private ExactOptimum(Region set, Exact[] c, Exact cap, List<Integer> rows) {
    this.rows = rows;
    n = set.dimension;
    parameters = new int[n];
    Arrays.fill(parameters, FREE);
    coordinates = new Exact[n][n + 1];
    for (int i = 0; i < n; i++) {
      Arrays.fill(coordinates[i], Exact.ZERO);
      coordinates[i][i] = Exact.ONE;
    }
    for (int row : rows) {
      Exact[] slack = new Exact[n + 1];
      Exact[] normal = row == CAP ? c : set.normals[row];
      Arrays.setAll(slack, j -> j < n ? normal[j].negate() : row == CAP ? cap : set.bounds[row]);
      slacks.add(slack);
    }
    objective = Arrays.copyOf(c, n + 1);
    objective[n] = Exact.ZERO;
    for (int column = entering(); column >= 0; column = entering()) {
      pivot(leaving(column), column);
    }
  }

  /** Bland's rule: free coordinates first, then the lowest row whose slack improves. */
  private int entering() {
    int best = -1;
    for (int j = 0; j < n; j++) {
      int sign = objective[j].signum();
      boolean improves = parameters[j] == FREE ? sign != 0 : sign > 0;
      best = improves && (best < 0 || parameters[j] < parameters[best]) ? j : best;
    }
    return best;
  }

  /** The first slack to reach 0. The cap's always does, as the objective grows. */
  private int leaving(int column) {
    int best = -1;
    for (int k = 0; k < slacks.size(); k++) {
      Exact[] slack = slacks.get(k);
      if (slack[column].signum() == -objective[column].signum()) {
        Exact[] other = slacks.get(best < 0 ? k : best);
        int order =
            slack[n].times(other[column].abs()).minus(other[n].times(slack[column].abs())).signum();
        best = best < 0 || order < 0 || (order == 0 && rows.get(k) < rows.get(best)) ? k : best;
      }
    }
    return best;
  }

  private void pivot(int leaving, int column) {
    Exact[] slack = slacks.get(leaving).clone();
    parameters[column] = rows.get(leaving);
    List<Exact[]> all = new ArrayList<>(slacks);
    all.addAll(Arrays.asList(coordinates));
    all.add(objective);
    for (Exact[] quantity : all) {
      Exact factor = quantity[column].over(slack[column]);
      for (int j = 0; j <= n; j++) {
        quantity[j] = j == column ? factor : quantity[j].minus(factor.times(slack[j]));
      }
    }
  }

  /** The row that a point breaks most, or -1. Doubles sort out the rows that are far from tight. */
  private static int mostBroken(Region set, Exact[] point) {
    double[] rounded = Exact.approximate(point);
    int worst = -1;
    double most = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < set.bounds.length; row++) {
      double excess = -set.bounds[row].approximate();
      double size = Math.abs(excess) + Double.MIN_NORMAL;
      for (int j = 0; j < rounded.length; j++) {
        double term = set.normals[row][j].approximate() * rounded[j];
        excess += term;
        size += Math.abs(term);
      }
      double part = size > UNDERFLOW ? excess / size : 0;
      boolean candidate = !(part < -CLEARLY_KEPT) && (worst < 0 || part > most);
      if (candidate && Exact.dot(set.normals[row], point).exceeds(set.bounds[row])) {
        worst = row;
        most = part;
      }
    }
    return worst;
  }

  /** A maximiser. */
  Exact[] point() {
    return Arrays.stream(coordinates).map(coordinate -> coordinate[n]).toArray(Exact[]::new);
  }

  /** The optimal multipliers; they prove nothing where the cap was reached. */
  RowWeights certificate() {
    int[] active = IntStream.range(0, n).filter(j -> parameters[j] >= 0).toArray();
    return new RowWeights(
        Arrays.stream(active).map(j -> parameters[j]).toArray(),
        Arrays.stream(active).mapToObj(j -> objective[j].negate()).toArray(Exact[]::new));
  }
}
