package org.holdfast.runtime.kernel.loop;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.search.Support;

/**
 * Places a residual r relative to a set W by Wolfe's method for the nearest point, with r as the
 * origin and each entry's tolerance as its unit. Either answer rests on a check that does not trust
 * the method: a convex combination of points of W close to r, or a direction c with c'r - h_W(c)
 * &gt; |c|_1.
 */
public final class NearestPoint {
  /** Points that may be tried for each dimension; two or three are usual. */
  private static final int TRIES = 12;

  private final Support set;
  private final int size;

  /** Points of the set; the nearest so far is their mean under {@link #weight}. */
  private final double[][] points;

  private final double[] weight;

  /** The weights of the nearest point of their affine hull. */
  private final double[] affine;

  // points[i + 1] - points[0] = Σ_(j ≤ i) triangle[i][j] basis[j], with the basis orthonormal.
  private final double[][] basis;
  private final double[][] triangle;

  private final double[] nearest;
  private int count;

  /** Roughly the multiplications of the last search. */
  int work;

  // Once a residual is unexplained: c, and c'r - h_W(c).
  final double[] direction;
  double separation;

  /** How many vectors of the basis are up to date. */
  private int spanned;

  /** For a set of the given dimension. */
  public NearestPoint(Support set, int size) {
    this.set = set;
    this.size = size;
    points = new double[size + 1][size];
    weight = new double[size + 1];
    affine = new double[size + 1];
    basis = new double[size][size];
    triangle = new double[size][size];
    nearest = new double[size];
    direction = new double[size];
  }

  Reading locate(double[] residual, double[] tolerance) {
    count = 0;
    spanned = 0;
    work = 0;
    for (int j = 0; j < size; j++) {
      nearest[j] = -residual[j] / tolerance[j];
    }
    for (int tried = 0; tried < TRIES * (size + 1) && count <= size; tried++) {
      double[] point = points[count];
      work += 2 * set.work + (8 * count + 12) * (size + 2);
      double allowed = 0;
      for (int j = 0; j < size; j++) {
        direction[j] = -nearest[j] / tolerance[j];
        allowed += Math.abs(nearest[j]);
      }
      set.furthest(direction, point);
      for (int j = 0; j < size; j++) {
        point[j] = (point[j] - residual[j]) / tolerance[j];
      }
      separation = Dense.dot(nearest, point, 0);
      if (separation > allowed) {
        return Reading.UNEXPLAINED;
      }
      weight[count] = count == 0 ? 1 : 0;
      count++;
      if (!descend()) {
        break;
      }
      if (isClose()) {
        return Reading.EXPLAINED;
      }
    }
    return Reading.DOUBTFUL;
  }

  /** Any distance above √n has a separating direction, so 2√n leaves no case between the two. */
  private boolean isClose() {
    double total = 0;
    Arrays.fill(direction, 0);
    for (int i = 0; i < count; i++) {
      total += weight[i];
      Dense.addScaled(direction, weight[i], points[i], size);
    }
    return Dense.dot(direction, direction, 0) < 4 * size * total * total;
  }

  /** Goes towards the affine hull's nearest point, dropping each point whose weight runs out. */
  private boolean descend() {
    while (project()) {
      int leaving = -1;
      double stride = 1;
      for (int i = 0; i < count; i++) {
        if (affine[i] < 0 && weight[i] <= stride * (weight[i] - affine[i])) {
          stride = weight[i] / (weight[i] - affine[i]);
          leaving = i;
        }
      }
      for (int i = 0; i < count; i++) {
        weight[i] = Math.max(weight[i] + stride * (affine[i] - weight[i]), 0);
      }
      if (leaving < 0) {
        return true;
      }
      count--;
      for (int i = leaving; i < count; i++) {
        weight[i] = weight[i + 1];
        System.arraycopy(points[i + 1], 0, points[i], 0, size);
      }
      spanned = Math.max(leaving - 1, 0);
    }
    return false;
  }

  /**
   * Finds the affine hull's nearest point and its weights; false where the points are dependent.
   */
  private boolean project() {
    for (; spanned < count - 1; spanned++) {
      double[] edge = basis[spanned];
      for (int j = 0; j < size; j++) {
        edge[j] = points[spanned + 1][j] - points[0][j];
      }
      orthogonalise(edge, triangle[spanned]);
      double length = Math.sqrt(Dense.dot(edge, edge, 0));
      if (!(length > 0)) {
        return false;
      }
      triangle[spanned][spanned] = length;
      for (int j = 0; j < size; j++) {
        edge[j] /= length;
      }
    }
    System.arraycopy(points[0], 0, nearest, 0, size);
    orthogonalise(nearest, direction);
    affine[0] = 1;
    for (int i = spanned - 1; i >= 0; i--) {
      affine[i + 1] = -direction[i] / triangle[i][i];
      affine[0] -= affine[i + 1];
      Dense.addScaled(direction, affine[i + 1], triangle[i], i);
    }
    return true;
  }

  /** Twice, for what is left may be 1e-9 of the vector and must still be at right angles. */
  private void orthogonalise(double[] vector, double[] along) {
    Arrays.fill(along, 0);
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < spanned; i++) {
        double part = Dense.dot(basis[i], vector, 0);
        along[i] += part;
        Dense.addScaled(vector, -part, basis[i], size);
      }
    }
  }
}
