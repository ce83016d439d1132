package org.holdfast.synthesis.invariant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holdfast.synthesis.algebra.Algebra;

/** Reachable points, each with the path that leads to it. It belongs to one thread. */
final class ReachablePoints {
  /** The point after a step of a path. */
  record Visit(WorstCasePath path, int step) {
    double[] point() {
      return path.points()[step];
    }
  }

  private final List<Visit> entries = new ArrayList<>();
  private final boolean symmetric;

  /** The points by coordinate, so that the search over them vectorises. */
  private final double[][] coordinates;

  private final double[] products;

  /** Takes some points from each path, evenly from the steps at which its cut end is unfelt. */
  ReachablePoints(List<WorstCasePath> paths, int each, boolean symmetric) {
    this.symmetric = symmetric;
    for (WorstCasePath path : paths) {
      int usable =
          path.cycle() < path.modes().length ? path.modes().length : (path.modes().length + 1) / 2;
      int count = Math.min(each, usable);
      for (int i = 0; i < count; i++) {
        entries.add(new Visit(path, i + (usable - count) * i * i / (count * count)));
      }
    }
    products = new double[entries.size()];
    coordinates = new double[entries.get(0).point().length][entries.size()];
    for (int i = 0; i < products.length; i++) {
      for (int j = 0; j < coordinates.length; j++) {
        coordinates[j][i] = entries.get(i).point()[j];
      }
    }
  }

  int size() {
    return entries.size();
  }

  /** How far a point, or its mirror image if that is reachable too, lies along a direction. */
  double gain(double[] direction, double[] point) {
    double product = Algebra.dot(direction, point);
    return symmetric ? Math.abs(product) : product;
  }

  Visit farthest(double[] direction) {
    Arrays.fill(products, 0);
    for (int j = 0; j < coordinates.length; j++) {
      accumulate(products, direction[j], coordinates[j]);
    }
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < products.length; i++) {
      double gain = symmetric ? Math.abs(products[i]) : products[i];
      if (gain > most) {
        most = gain;
        best = i;
      }
    }
    return entries.get(best);
  }

  /** Apart from the loops on short vectors, so that the JIT compiles it for long ones. */
  private static void accumulate(double[] sums, double factor, double[] terms) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * terms[i];
    }
  }
}
