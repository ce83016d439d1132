package org.holdfast.polytope;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MeasuresTest {
  private static final VPolytope TRIANGLE =
      VPolytope.of(2, new double[][] {{0, 0}, {4, 0}, {0, 3}});
  private static final HPolytope HALF_PLANE =
      HPolytope.of(2, new double[][] {{1, 0}}, new double[] {1});

  @Test
  void chebyshevBall() {
    Ball ball = TRIANGLE.chebyshevBall().orElseThrow();
    assertThat(ball.radius()).isCloseTo(1, within(1e-15));
    assertThat(ball.center()).containsExactly(new double[] {1, 1}, within(1e-15));
    assertThat(TRIANGLE.contains(ball, 1e-14)).isTrue();
    assertThat(TRIANGLE.contains(ball, -1e-9)).isFalse();
    assertThat(HALF_PLANE.chebyshevBall().orElseThrow().radius()).isInfinite();
    assertThat(TRIANGLE.minus(TRIANGLE).chebyshevBall().orElseThrow().radius()).isZero();
    assertThat(HPolytope.empty(2).chebyshevBall()).isEmpty();
  }

  @Test
  void aTranslationMovesTheBoundingBox() {
    Box moved = TRIANGLE.image(AffineMap.translation(1, -2)).boundingBox();
    assertThat(moved.min()).containsExactly(1, -2);
    assertThat(moved.max()).containsExactly(5, 1);
  }

  @Test
  void everyKindOfSetNeedsACoordinate() {
    assertThatIllegalArgumentException().isThrownBy(Box::symmetric);
    assertThatIllegalArgumentException().isThrownBy(() -> Ball.of(new double[0], 1));
    assertThatIllegalArgumentException().isThrownBy(() -> ConvexSet.sum(-1, List.of()));
    assertThatIllegalArgumentException().isThrownBy(() -> TRIANGLE.map(new double[0][]));
  }

  @Test
  void boundingBoxAndSupportPoint() {
    assertThat(TRIANGLE.boundingBox().max()).containsExactly(4, 3);
    assertThat(HALF_PLANE.boundingBox().max()).containsExactly(1, POSITIVE_INFINITY);
    assertThat(HPolytope.empty(2).boundingBox().isEmpty()).isTrue();
    assertThat(TRIANGLE.toHPolytope().supportPoint(new double[] {1, 2}).orElseThrow())
        .containsExactly(0, 3);
    assertThat(HALF_PLANE.supportPoint(new double[] {1, 2})).isEmpty();
  }

  @Test
  void samplesAreUniformOnAFlatSetInEitherForm() {
    double[][] trapezoid = {{0, 0, 5}, {3, 0, 5}, {1, 1, 6}, {0, 1, 6}, {1, 0, 5}};
    VPolytope points = VPolytope.of(3, trapezoid);
    for (Polytope set : List.of(points, RandomSets.asRows(points))) {
      List<double[]> samples = Stream.generate(set.sampler(1)::next).limit(20_000).toList();
      assertThat(samples.stream().allMatch(x -> set.contains(x, 1e-12))).isTrue();
      assertThat(samples.stream().filter(x -> x[0] < 1).count() / 2e4)
          .isCloseTo(0.5, within(0.015));
      assertThat(samples.stream().filter(x -> x[1] < 0.5).count() / 2e4)
          .isCloseTo(0.625, within(0.015));
      assertThat(set.sampler(1).next()).isEqualTo(samples.get(0));
    }
    assertThat(TRIANGLE.minus(TRIANGLE).sampler(0).next()).containsExactly(0, 0);
    assertThatIllegalStateException().isThrownBy(() -> HALF_PLANE.sampler(0));
  }

  @Test
  void differenceKeepsTheNormalsAndTakesAnySet() {
    HPolytope box = Box.symmetric(1, 0.3).toHPolytope();
    HPolytope rest = box.minus(Box.symmetric(0.1, 0.3));
    assertThat(rest.a()).isDeepEqualTo(box.a());
    assertThat(rest.b()).containsExactly(0.9, 0.9, 0, 0);
    assertThat(box.minus(Ball.of(new double[] {0.5, 0}, 0.25)).b())
        .containsExactly(0.25, 1.25, 0.05, 0.05);
    assertThat(box.minus(HALF_PLANE).isEmpty()).isTrue();
    assertThat(box.minus(HPolytope.empty(2)).isSameSet(HPolytope.universe(2))).isTrue();
  }

  @Test
  void lazySetsAgreeWithZonotopes() {
    double[][] turn = {{0.5, 1}, {-1, 0.5}};
    ConvexSet lazy = Box.symmetric(1, 2);
    Zonotope term = Zonotope.of(new double[2], new double[][] {{1, 0}, {0, 2}});
    Zonotope zonotope = term;
    for (int k = 0; k < 5; k++) {
      lazy = lazy.map(turn).map(turn).plus(Box.symmetric(1, 2));
      zonotope = zonotope.map(turn).map(turn).minkowskiSum(term);
    }
    double[] d = {3, -1};
    assertThat(lazy.support(d)).isCloseTo(zonotope.support(d), within(1e-12));
    assertThat(HALF_PLANE.plus(HPolytope.empty(2)).support(d)).isEqualTo(NEGATIVE_INFINITY);
  }

  @Test
  void threadsShareASet() {
    Random random = new Random(3);
    HPolytope set = VPolytope.of(3, RandomSets.matrix(random, 60, 3, 50)).toHPolytope();
    List<double[]> directions = List.of(RandomSets.matrix(random, 2000, 3, 100));
    assertThat(directions.parallelStream().map(set::support).toList())
        .isEqualTo(directions.stream().map(set::support).toList());
  }

  @Test
  void wrongShapesAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TRIANGLE.intersect(HPolytope.universe(3)))
        .withMessageContaining("2 and 3 coordinates");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TRIANGLE.image(new double[1][3]))
        .withMessageContaining("3 columns");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HPolytope.of(1, new double[][] {{Double.NaN}}, new double[1]))
        .withMessageContaining("NaN");
  }
}
