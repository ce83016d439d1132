package org.holdfast.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.holdfast.synthesis.Plants.matrix;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.holdfast.polytope.Box;
import org.holdfast.polytope.HPolytope;
import org.holdfast.polytope.SizeLimitException;
import org.holdfast.polytope.VPolytope;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.synthesis.algebra.Algebra;
import org.junit.jupiter.api.Test;

class InvariantSetsTest {
  private static final HPolytope SQUARE = Box.symmetric(1, 1).toHPolytope();

  private static Matrix rotation(double angle, double gain) {
    double c = Math.cos(angle);
    double s = Math.sin(angle);
    return matrix(2, c, -s, s, c).times(gain);
  }

  private static HPolytope interval(double min, double max) {
    return Box.of(new double[] {min}, new double[] {max}).toHPolytope();
  }

  @Test
  void anEighthOfATurnMakesASquareAnOctagon() {
    HPolytope octagon = InvariantSets.largest(SQUARE, List.of(rotation(Math.PI / 4, 1)));
    assertThat(octagon.rows()).isEqualTo(8);
    assertThat(octagon.contains(new double[] {0.707, 0.707}, 0)).isTrue();
    assertThat(octagon.contains(new double[] {0.708, 0.708}, 0)).isFalse();
  }

  @Test
  void theLargestSetMayBeUnboundedEmptyOrAwayFromTheOrigin() {
    HPolytope half = HPolytope.of(2, new double[][] {{1, 0}}, new double[] {1});
    HPolytope strip = InvariantSets.largest(half, List.of(Matrix.diagonal(-1, 3)));
    assertThat(strip.rows()).isEqualTo(2);
    assertThat(strip.isBounded()).isFalse();
    List<Matrix> halving = List.of(matrix(1, 0.5));
    assertThat(InvariantSets.largest(interval(-1, 1), halving, interval(0, 0.6)).isEmpty())
        .isTrue();
    assertThat(InvariantSets.largest(interval(1, 2), halving).isEmpty()).isTrue();
    HPolytope shifted = InvariantSets.largest(interval(1, 9), halving, interval(1, 2));
    assertThat(shifted.contains(interval(1, 9), 1e-12)).isTrue();
  }

  @Property(tries = 20, seed = "1")
  void theLargestSetHoldsExactlyThePointsThatNeverLeave(@ForAll @IntRange(max = 9999) int seed) {
    Random random = new Random(seed);
    List<Matrix> maps =
        List.of(
            rotation(random.nextDouble(3), 0.95), matrix(2, 0.5, random.nextDouble(0.5), 0, 0.6));
    HPolytope set = InvariantSets.largest(SQUARE, maps);
    for (int trial = 0; trial < 50; trial++) {
      double[] point = random.doubles(2, -1, 1).toArray();
      assertThat(set.contains(point, 0)).isEqualTo(stays(point, maps));
    }
  }

  /** Both maps shrink every vector, so a point within the unit circle is safe. */
  private static boolean stays(double[] point, List<Matrix> maps) {
    return Algebra.length(point) <= 1
        || (SQUARE.contains(point, 0) && maps.stream().allMatch(f -> stays(f.times(point), maps)));
  }

  @Test
  void theSmallestSetOfOneMapIsItsSeries() {
    Matrix map = rotation(0.3, 0.97);
    double[][] corners = {{0.1, 0}, {0, 0.2}, {-0.05, -0.05}};
    VPolytope w = VPolytope.of(2, corners);
    double[] slanted = {1, -3};
    HPolytope set =
        InvariantSets.aroundSmallest(
            List.of(map), w, 0.01, List.<double[]>of(slanted), SynthesisOptions.DEFAULT);
    for (double[] direction : new double[][] {{1, 0}, {0, -1}, slanted}) {
      double series = 0;
      for (double[] c = direction; Algebra.length(c) > 1e-9; c = map.transpose().times(c)) {
        series += w.support(c);
      }
      assertThat(set.support(direction) / series).isBetween(1.0, 1.011);
    }
    assertThat(set.contains(set.map(map.toArray()).plus(w), 0)).isTrue();
  }

  @Test
  void theSmallestSetOfSeveralMapsFeelsTheirWorstMix() {
    HPolytope set =
        InvariantSets.aroundSmallest(
            List.of(matrix(1, 0.5), matrix(1, -0.8)), interval(0, 1), 0.001);
    // Up to 2 by the first map, and from there down to -1.6 and up to 2.28 by the second, and so
    // on.
    assertThat(set.support(new double[] {1}) * (1 - 0.64)).isBetween(1.0, 1.002);
  }

  @Test
  void mapsThatAreOnlyStableAloneAreRefusedWithTheirCycle() {
    List<Matrix> shears = List.of(matrix(2, 0.5, 2, 0, 0.5), matrix(2, 0.5, 0, 2, 0.5));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> InvariantSets.aroundSmallest(shears, SQUARE, 0.1))
        .withMessageContaining("[0, 1]");
  }

  @Test
  void aSetThatIsNoPolytopeStopsAtTheFacetLimit() {
    SynthesisOptions few = SynthesisOptions.DEFAULT.withFacetLimit(50);
    assertThatThrownBy(
            () -> InvariantSets.largest(SQUARE, List.of(rotation(1, 1)), Box.symmetric(0, 0), few))
        .isInstanceOf(SizeLimitException.class)
        .hasMessageContaining("50 facets");
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> InvariantSets.largest(SQUARE, List.of(matrix(1, 0.5))))
        .withMessageContaining("2x2");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> InvariantSets.aroundSmallest(List.of(matrix(1, 0.5)), interval(1, 2), 0.1))
        .withMessageContaining("origin");
  }
}
