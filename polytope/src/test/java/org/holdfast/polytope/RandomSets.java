package org.holdfast.polytope;

import java.util.Random;

/** Small sets with whole numbers, so that repeated, flat, empty and unbounded ones are common. */
final class RandomSets {
  private RandomSets() {}

  static double[][] matrix(Random random, int rows, int columns, int size) {
    double[][] matrix = new double[rows][];
    for (int i = 0; i < rows; i++) {
      matrix[i] = random.ints(columns, -size, size + 1).asDoubleStream().toArray();
    }
    return matrix;
  }

  static double[] direction(Random random, int n) {
    return matrix(random, 1, n, 4)[0];
  }

  static HPolytope rows(Random random, int n) {
    int count = random.nextInt(3 * n + 3);
    int least = random.nextInt(3) - 1;
    return HPolytope.of(
        n,
        matrix(random, count, n, 1 + random.nextInt(3)),
        random.ints(count, least, 3).asDoubleStream().toArray());
  }

  static VPolytope points(Random random, int n) {
    return VPolytope.of(n, matrix(random, 1 + random.nextInt(2 * n + 2), n, 1 + random.nextInt(3)));
  }

  static Polytope any(Random random, int n) {
    return switch (random.nextInt(4)) {
      case 0 -> points(random, n);
      case 1 ->
          VPolytope.of(n, points(random, n).vertices(), matrix(random, random.nextInt(4), n, 1));
      default -> rows(random, n);
    };
  }

  /** A fresh set with the same rows, which has to find out everything again. */
  static HPolytope asRows(Polytope set) {
    return new HPolytope(set.n, set.toHPolytope().rows, set.backend);
  }

  static VPolytope asPoints(Polytope set) {
    return new VPolytope(set.n, set.toVPolytope().generators, set.backend);
  }
}
