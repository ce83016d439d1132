package org.holdfast.workbench.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class AxisTest {
  private static List<String> texts(Axis axis) {
    return axis.ticks(5).stream().map(Axis.Tick::text).toList();
  }

  @Test
  void ticksAreRoundNumbers() {
    assertThat(texts(Axis.linear("").include(-0.3, 0.11)))
        .containsExactly("−0.3", "−0.2", "−0.1", "0", "0.1");
    assertThat(texts(Axis.whole("").include(0, 2))).containsExactly("0", "1", "2");
    assertThat(texts(Axis.logarithmic("").include(0, 1e-6, 1e-3)))
        .containsExactly("1e−6", "1e−5", "0.0001", "0.001");
  }

  @Property(tries = 300, seed = "1")
  void anyDataGiveAFewTicksWithinTheAxis(@ForAll @Size(max = 3) List<Double> values) {
    for (Axis axis : List.of(Axis.linear(""), Axis.whole(""), Axis.logarithmic(""))) {
      values.forEach(axis::include);
      axis.include(Double.NaN, Double.POSITIVE_INFINITY);
      assertThat(axis.ticks(5))
          .hasSizeLessThan(15)
          .allSatisfy(tick -> assertThat(axis.fraction(tick.value())).isBetween(-0.01, 1.01));
    }
  }
}
