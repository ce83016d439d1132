package org.holdfast.workbench.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DisturbanceSetTest {
  private final Random random = new Random(1);

  private static DisturbanceSet set(String yaml) {
    Problem problem = Examples.problem("on-demand", "disturbance=" + yaml);
    return new DisturbanceSet(
        problem.disturbance().e(), problem.disturbance().set(), problem.margin());
  }

  private Set<String> vertices(DisturbanceSet set, double unit) {
    return Stream.generate(() -> set.vertex(random).w())
        .limit(200)
        .map(w -> Math.round(w[0]) + " " + Math.round(w[1] / unit))
        .collect(Collectors.toSet());
  }

  @Test
  void everyVertexOfABadlyScaledTriangleIsDrawn() {
    DisturbanceSet triangle = set("{A: [[-1, 0], [0, -1e6], [1, 1e6]], b: [1, 1, 1]}");
    assertThat(vertices(triangle, 1e-6)).containsExactlyInAnyOrder("-1 -1", "2 -1", "-1 2");
  }

  @Test
  void aWideEGivesVerticesOfWAndNoImagesInsideIt() {
    DisturbanceSet hexagon = set("{min: -1, max: 1, E: [[1, 0, 1], [0, 1, 1]]}");
    assertThat(vertices(hexagon, 1)).hasSize(6).doesNotContain("0 0");
  }

  @Test
  void uniformDrawsFromATriangleHaveItsCentroid() {
    DisturbanceSet triangle = set("{A: [[-1, 0], [0, -1], [1, 1]], b: [1, 1, 4]}");
    List<double[]> draws =
        Stream.generate(triangle.uniform(random)).map(draw -> draw.w()).limit(4000).toList();
    assertThat(draws).allMatch(w -> w[0] + w[1] <= 4);
    assertThat(draws.stream().mapToDouble(w -> w[0]).average().orElseThrow())
        .isCloseTo(1, within(0.08));
  }

  @Test
  void aFlatSetIsSampledAlongItself() {
    DisturbanceSet segment = set("{A: [[1, -1], [-1, 1]], b: [0, 0], min: -1, max: 1}");
    List<double[]> draws =
        Stream.generate(segment.uniform(random)).map(draw -> draw.w()).limit(100).toList();
    assertThat(draws).allMatch(w -> Math.abs(w[0] - w[1]) < 1e-15 && Math.abs(w[0]) <= 1);
    assertThat(draws).anyMatch(w -> w[0] > 0.5).anyMatch(w -> w[0] < -0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-9", "1e-12", "1e-14", "1e-16"})
  void aSliverIsDrawnFromEndToEndAndNoFurther(String width) {
    DisturbanceSet sliver =
        set("{vertices: [[0.02, 0.06], [-0.02, -0.06], [W, -W], [-W, W]]}".replace("W", width));
    List<double[]> draws = new ArrayList<>();
    Stream.generate(() -> sliver.vertex(random)).limit(50).forEach(draw -> draws.add(draw.w()));
    assertThat(draws).anyMatch(w -> w[1] > 0.05).anyMatch(w -> w[1] < -0.05);
    Stream.generate(sliver.uniform(random)).limit(50).forEach(draw -> draws.add(draw.w()));
    assertThat(draws).allMatch(w -> Math.abs(3 * w[0] - w[1]) < 1e-8).allMatch(sliver::contains);
    assertThat(sliver.contains(new double[] {0.01, 0.031})).isFalse();
  }

  @Test
  void theMarginIsPartOfWhatIsDrawnAndOfWhatIsHeld() {
    DisturbanceSet set = set("{min: -1, max: 1, E: [[0], [1]], margin: [2, 1]}");
    assertThat(vertices(set, 1)).containsExactlyInAnyOrder("2 2", "2 -2", "-2 2", "-2 -2");
    assertThat(Stream.generate(set.uniform(random)).limit(200))
        .allMatch(draw -> Math.abs(draw.w()[0]) <= 2 && Math.abs(draw.w()[1] - draw.d()[0]) <= 1)
        .anyMatch(draw -> draw.w()[0] > 1.8);
    assertThat(set.contains(new double[] {2, -2})).isTrue();
    assertThat(set.contains(new double[] {2.001, 0})).isFalse();
  }

  @Test
  void aThinSetHoldsOnlyWhatECanMake() {
    DisturbanceSet thin = set("{min: -1, max: 2, E: [[0.005], [0.1]]}");
    assertThat(thin.contains(new double[] {0.01, 0.2})).isTrue();
    assertThat(thin.contains(new double[] {0.0101, 0.202})).isFalse();
    assertThat(thin.contains(new double[] {0, 0.01})).isFalse();
  }
}
