package org.holdfast.workbench.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.holdfast.polytope.HPolytope;
import org.holdfast.polytope.VPolytope;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.io.Json;
import org.junit.jupiter.api.Test;

class VertexSetsTest {
  private static HPolytope polytope(Halfspaces set) {
    return HPolytope.of(set.dimension(), set.a().toArray(), set.b().toArray());
  }

  @Property(tries = 60, seed = "1")
  void boundsRoundInwardAndDisturbancesOutward(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 2 + random.nextInt(2);
    double[][] points = new double[2 * n + 4][n];
    for (int j = 0; j < n; j++) {
      double unit = Math.pow(10, random.nextInt(7) - 3);
      for (int i = 0; i < points.length; i += 2) {
        points[i][j] = unit * random.nextGaussian();
        points[i + 1][j] = -0.5 * points[i][j];
      }
    }
    String set = "={vertices: " + Json.write(points) + "}";
    Problem problem =
        Problems.with(
            "plant={A: eye(" + n + "), B: eye(" + n + ")}",
            "cost={Q: 1, R: 1}",
            "initial=null",
            "constraints={}",
            "constraints.state" + set,
            "disturbance" + set);
    VPolytope hull = VPolytope.of(n, points);
    HPolytope inner = polytope(problem.stateBounds());
    HPolytope outer = polytope(problem.disturbance().set());
    assertThat(hull.contains(inner)).isTrue();
    assertThat(outer.contains(hull)).isTrue();
    assertThat(inner.volume()).isCloseTo(outer.volume(), withinPercentage(1e-5));
  }

  @Test
  void aSegmentThroughTheOriginIsADisturbance() {
    Halfspaces set =
        Problems.with("disturbance={vertices: [0.1 0.7; -0.3 -2.1]}").disturbance().set();
    assertThat(polytope(set).contains(new double[] {0.1, 0.7})).isTrue();
    assertThat(polytope(set).contains(new double[] {0, 0})).isTrue();
    assertThat(polytope(set).contains(new double[] {1e-9, 0})).isFalse();
  }

  @Test
  void verticesAwayFromTheOriginAreRefused() {
    assertThatThrownBy(() -> Problems.with("disturbance={vertices: [1 1; 2 1; 1 2]}"))
        .hasMessageContaining("must contain the origin");
  }
}
