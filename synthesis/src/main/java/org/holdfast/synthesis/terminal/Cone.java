package org.holdfast.synthesis.terminal;

import static org.holdfast.synthesis.core.SynthesisTolerances.CONE_HAIR;
import static org.holdfast.synthesis.core.SynthesisTolerances.CONE_TILT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.algebra.Algebra;

/**
 * The rows of a terminal set that pass through 0, on z = (δ, θ). A smaller bound gives such a row
 * no room for rounding, so the room is made to grow with the depth of z behind all of them: each is
 * tilted inwards, z is kept within a multiple of that depth, and the map is blurred by a part of
 * it.
 */
final class Cone {
  private final Halfspaces rows;
  private final int states;
  private final double[] scale;

  /** Whether some row through 0 has no part in θ, so that no steady state lies behind it. */
  private final boolean restsOnARow;

  /** The depth of z is this times z. */
  private final double[] depth;

  /** Takes all rows of the set, and a typical size for each entry of z. */
  Cone(Halfspaces rows, int states, double[] scale) {
    this.rows = rows;
    this.states = states;
    this.scale = scale;
    List<double[]> all =
        IntStream.range(0, rows.rows())
            .filter(row -> rows.b().get(row) == 0)
            .mapToObj(rows.a()::row)
            .filter(normal -> Algebra.largest(normal) > 0)
            .toList();
    List<double[]> onDelta = all.stream().filter(normal -> !readsTheta(normal)).toList();
    restsOnARow = !onDelta.isEmpty();
    depth = new double[scale.length];
    List<double[]> counted = restsOnARow ? onDelta : all.stream().map(this::onTheta).toList();
    for (double[] normal : counted) {
      Algebra.add(depth, -1 / (size(normal) * counted.size()), normal);
    }
  }

  private boolean readsTheta(double[] normal) {
    return Algebra.largest(onTheta(normal)) > 0;
  }

  private double[] onTheta(double[] normal) {
    double[] part = normal.clone();
    Arrays.fill(part, 0, states, 0);
    return part;
  }

  private double size(double[] normal) {
    return Algebra.length(Algebra.scaled(normal, scale));
  }

  /**
   * The rows, with those through 0 tilted, and with |z_j| at most depth / tilt. Where θ gives the
   * depth, a disturbed δ is left free, since it moves at θ = 0 too.
   */
  Halfspaces narrowed(boolean disturbed) {
    List<double[]> normals = new ArrayList<>(List.of(rows.a().toArray()));
    for (int row = 0; row < rows.rows(); row++) {
      if (rows.b().get(row) == 0) {
        tilt(normals.get(row));
      }
    }
    int first = disturbed && !restsOnARow ? states : 0;
    for (int j = first; j < (restsOnARow ? states : scale.length); j++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double[] side = Algebra.times(-1, depth);
        side[j] += sign * CONE_TILT / scale[j];
        normals.add(side);
      }
    }
    return new Halfspaces(
        Matrix.of(normals.toArray(double[][]::new)),
        rows.b().followedBy(Vec.zeros(normals.size() - rows.rows())));
  }

  private void tilt(double[] normal) {
    // A row on θ alone goes further, so that the loop's limit lies strictly inside the others.
    boolean onThetaAlone = Algebra.largest(Arrays.copyOf(normal, states)) == 0;
    double tilt = (onThetaAlone ? 10 : 1) * CONE_TILT;
    double size = size(readsTheta(normal) ? onTheta(normal) : normal);
    Algebra.add(normal, -CONE_TILT, onTheta(normal));
    Algebra.add(normal, tilt * size, depth);
  }

  /** Maps whose hull holds the exact one, for every z within the narrowed rows. */
  List<Matrix> mapsAround(Matrix map) {
    List<Matrix> maps = new ArrayList<>();
    for (int j = 0; j < states; j++) {
      Matrix blur = Algebra.outer(Matrix.identity(scale.length).row(j), depth);
      maps.add(map.plus(blur.times(CONE_HAIR * scale[j])));
      maps.add(map.minus(blur.times(CONE_HAIR * scale[j])));
    }
    return maps;
  }
}
