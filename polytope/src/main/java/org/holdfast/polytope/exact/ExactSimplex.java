package org.holdfast.polytope.exact;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The dual-form simplex method in integers. It starts from the basis that a floating-point solver
 * proposes, so it usually only confirms it, and it cannot fail: the ratio test is lexicographic.
 *
 * <p>It minimises objective·(1, x) where every row·(1, x) ≥ 0. A slot of the basis holds a row, or
 * an artificial row with a huge bound M; the basis's vertex is origin + M · (its open direction).
 */
public final class ExactSimplex {
  private static final int ARTIFICIAL = -1;

  private final List<Vector> rows;
  private final BitSet enabled;
  private final BigInteger[] objective;
  private final int n;
  private final int[] basis;

  // Columns of the adjugate: edge k leaves slot k's row and stays on the others.
  private final BigInteger[][] edges;
  private BigInteger[] origin;

  private final BigInteger[][] normals;
  private final BigInteger[][] tieBreakers;

  /** A program over the enabled rows, which starts from the proposed ones. */
  public ExactSimplex(List<Vector> rows, BitSet enabled, Vector objective, int[] proposed) {
    this.rows = rows;
    this.enabled = enabled;
    this.objective = objective.integers();
    n = objective.length() - 1;
    basis = new int[n];
    edges = new BigInteger[n][];
    normals = new BigInteger[n][];
    origin = Integers.unit(n + 1, 0);
    for (int k = 0; k < n; k++) {
      basis[k] = ARTIFICIAL;
      edges[k] = Integers.unit(n + 1, k + 1);
      normals[k] = edges[k];
    }
    for (int row : proposed) {
      install(row);
    }
    for (int k = 0; k < n; k++) {
      if (multiplier(k).signum() < 0) {
        basis[k] = ARTIFICIAL;
        edges[k] = Integers.negate(edges[k]);
        normals[k] = Integers.negate(normals[k]);
      }
    }
    tieBreakers = normals.clone();
  }

  private void install(int row) {
    BigInteger[] alpha = express(row);
    for (int k = 0; k < n && enabled.get(row); k++) {
      if (basis[k] == ARTIFICIAL && alpha[k].signum() != 0) {
        if (alpha[k].signum() < 0) {
          edges[k] = Integers.negate(edges[k]);
          alpha[k] = alpha[k].negate();
        }
        exchange(k, row, alpha);
        return;
      }
    }
  }

  /** Whether the starting basis already shows that the objective is nowhere negative. */
  public boolean provesNonnegative() {
    return !isUnbounded() && Integers.dot(objective, origin).signum() >= 0;
  }

  /** A point of least objective, a direction along which it falls, or null if there is no point. */
  public @Nullable Vector solve() {
    while (true) {
      Vector vertex = Vector.of(origin, origin[0]);
      Vector open = openDirection();
      int entering = mostViolated(vertex, open);
      if (entering < 0) {
        return isUnbounded() ? open : point();
      }
      BigInteger[] alpha = express(entering);
      int leaving = -1;
      for (int k = 0; k < n; k++) {
        if (alpha[k].signum() > 0 && (leaving < 0 || leavesBefore(k, leaving, alpha))) {
          leaving = k;
        }
      }
      if (leaving < 0) {
        return null;
      }
      exchange(leaving, entering, alpha);
    }
  }

  /** The rows of the basis; after an optimal solve, those with a positive multiplier if asked. */
  public int[] basis(boolean onlyPressing) {
    return IntStream.range(0, n)
        .filter(k -> basis[k] != ARTIFICIAL && (!onlyPressing || multiplier(k).signum() > 0))
        .map(k -> basis[k])
        .toArray();
  }

  /** The multiplier of a row of the basis, rounded. */
  public double multiplierOf(int row, BigInteger objectiveBottom) {
    int slot = 0;
    while (basis[slot] != row) {
      slot++;
    }
    BigInteger top = multiplier(slot).multiply(rows.get(row).bottom());
    return new Ratio(top, origin[0].multiply(objectiveBottom)).toDouble();
  }

  private BigInteger multiplier(int slot) {
    return Integers.dot(objective, edges[slot]);
  }

  private boolean isUnbounded() {
    return IntStream.range(0, n)
        .anyMatch(k -> basis[k] == ARTIFICIAL && multiplier(k).signum() > 0);
  }

  private Vector openDirection() {
    BigInteger[] sum = Integers.zeros(n + 1);
    for (int k = 0; k < n; k++) {
      if (basis[k] == ARTIFICIAL) {
        sum = Integers.combine(BigInteger.ONE, sum, BigInteger.ONE.negate(), edges[k]);
      }
    }
    return Role.GENERATOR.of(sum);
  }

  private int mostViolated(Vector vertex, Vector open) {
    int best = -1;
    boolean bestOpposes = false;
    double worst = 0;
    for (int i = enabled.nextSetBit(0); i >= 0; i = enabled.nextSetBit(i + 1)) {
      Vector row = rows.get(i);
      int far = isBasic(i) ? 1 : row.sign(open);
      if (far < 0 || (far == 0 && !bestOpposes && row.sign(vertex) < 0)) {
        double depth = depth(row, far < 0 ? open : vertex);
        if (best < 0 || depth > worst || (far < 0 && !bestOpposes)) {
          best = i;
          bestOpposes = far < 0;
          worst = depth;
        }
      }
    }
    return best;
  }

  private boolean isBasic(int row) {
    for (int basic : basis) {
      if (basic == row) {
        return true;
      }
    }
    return false;
  }

  private static double depth(Vector row, Vector generator) {
    double size = 0;
    for (int j = 1; j < row.length(); j++) {
      size += Math.abs(row.values()[j]);
    }
    return -row.dot(generator) / size;
  }

  /** After a solve, a point of the set: the vertex, moved along the open direction if it must. */
  public Vector point() {
    Vector point = Vector.of(origin, origin[0]);
    Vector open = openDirection();
    for (int i = enabled.nextSetBit(0); i >= 0; i = enabled.nextSetBit(i + 1)) {
      if (!open.isConstant() && rows.get(i).sign(point) < 0) {
        BigInteger[] row = rows.get(i).integers();
        BigInteger gain = Integers.dot(row, open.integers());
        BigInteger lack = Integers.dot(row, origin).negate();
        point = Role.GENERATOR.of(Integers.combine(gain, origin, lack, open.integers()));
      }
    }
    return point;
  }

  private boolean leavesBefore(int slot, int other, BigInteger[] alpha) {
    int order = 0;
    for (int level = -1; order == 0; level++) {
      BigInteger[] cost = level < 0 ? objective : tieBreakers[level];
      order =
          Integers.dot(cost, edges[slot])
              .multiply(alpha[other])
              .compareTo(Integers.dot(cost, edges[other]).multiply(alpha[slot]));
    }
    return order < 0;
  }

  private BigInteger[] express(int row) {
    BigInteger[] alpha = new BigInteger[n];
    for (int k = 0; k < n; k++) {
      alpha[k] = Integers.dot(rows.get(row).integers(), edges[k]);
    }
    return alpha;
  }

  private void exchange(int slot, int row, BigInteger[] alpha) {
    BigInteger determinant = origin[0];
    normals[slot] = rows.get(row).integers();
    basis[slot] = row;
    for (int k = 0; k < n; k++) {
      if (k != slot) {
        edges[k] =
            Integers.divide(
                Integers.combine(alpha[slot], edges[k], alpha[k].negate(), edges[slot]),
                determinant);
      }
    }
    BigInteger slack = Integers.dot(normals[slot], origin);
    origin =
        Integers.divide(
            Integers.combine(alpha[slot], origin, slack.negate(), edges[slot]), determinant);
  }
}
