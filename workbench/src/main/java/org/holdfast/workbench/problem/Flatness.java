package org.holdfast.workbench.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.algebra.Algebra;

/** Tells whether W has a direction with no room in it, not even from the margin. */
final class Flatness {
  /** A width below this, with each state scaled to width 1, is none. It errs towards a warning. */
  private static final double THIN = 1e-4;

  private Flatness() {}

  /** Takes chords of W, each across all earlier ones, until they span the space or one is short. */
  static boolean isFlat(Problem problem) {
    int n = problem.states();
    Extents set = new Extents(problem.disturbance().set());
    Matrix e = problem.disturbance().e();
    double[] scale = new double[n];
    for (int i = 0; i < n; i++) {
      double width = Algebra.dot(e.row(i), chord(set, e.row(i)));
      scale[i] = width > 0 ? 1 / width : 0;
    }
    Matrix scaled = Matrix.diagonal(scale).times(e);
    int[] bare = IntStream.range(0, n).filter(i -> problem.margin().get(i) == 0).toArray();
    // Projects onto what neither the margin nor the chords so far span.
    Matrix across = Matrix.of(n, n, (i, j) -> i == j && problem.margin().get(i) == 0 ? 1 : 0);
    for (int chords = 0; chords < bare.length; chords++) {
      Matrix left = across;
      int axis =
          Arrays.stream(bare).boxed().max(Comparator.comparing(i -> left.get(i, i))).orElseThrow();
      double[] direction = scaled.transpose().times(left.row(axis));
      double[] chord = left.times(scaled.times(chord(set, direction)));
      if (chord[axis] <= THIN * Math.sqrt(left.get(axis, axis))) {
        return true;
      }
      double square = Arrays.stream(chord).map(x -> x * x).sum();
      across = left.minus(Matrix.of(n, n, (i, j) -> chord[i] * chord[j] / square));
    }
    return false;
  }

  private static double[] chord(Extents set, double[] direction) {
    return Algebra.minus(set.furthest(direction), set.furthest(Algebra.times(-1, direction)));
  }
}
