package org.holdfast.workbench.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.holdfast.polytope.HPolytope;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.plot.Polygon;

class PlaneProjectionTest {
  @Property(tries = 30, seed = "1")
  void anOutlineHasTheSupportOfItsSetWhateverTheUnits(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int n) {
    Random random = new Random(seed);
    double[] units = random.doubles(n).map(r -> Math.pow(10, 8 * r - 4)).toArray();
    Matrix normals =
        Matrix.of(
            2 * n + 30,
            n,
            (i, j) ->
                (i >= 2 * n ? random.nextGaussian() : i == j ? 1 : i == j + n ? -1 : 0) / units[j]);
    Halfspaces set =
        new Halfspaces(normals, Vec.of(random.doubles(normals.rows(), 1, 2).toArray()));
    Polygon outline = PlaneProjection.of(ConvexBody.of(set), n, n - 1, 0);
    for (int trial = 0; trial < 10; trial++) {
      double angle = 2 * Math.PI * random.nextDouble();
      double[] direction = new double[n];
      direction[n - 1] = Math.cos(angle) / units[n - 1];
      direction[0] = Math.sin(angle) / units[0];
      double exact =
          HPolytope.ofBinary(set.dimension(), set.a().toArray(), set.b().toArray())
              .support(direction);
      double drawn =
          outline.corners().stream()
              .mapToDouble(p -> direction[n - 1] * p.x() + direction[0] * p.y())
              .max()
              .orElseThrow();
      assertThat(drawn).isBetween(exact - 0.004, exact + 1e-9);
    }
  }
}
