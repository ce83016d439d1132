package org.holdfast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DesignSummaryTest {
  @TempDir Path directory;

  private Run synthesize(String problem, String setting, String last) {
    Path design = directory.resolve("design.json");
    return Run.holdfast("synthesize", Run.problem(problem), "-o", design, "--set", setting, last);
  }

  private static Map<?, ?> first(Object list) {
    return (Map<?, ?>) ((List<?>) list).get(0);
  }

  @Test
  void theMarginIsInTheBoundsOwnUnitAndTheTargetsNameTheirBounds() {
    Run room = synthesize("room", "plant.input_units=[kW]", "--repair-time=0");
    assertThat(room.out())
        .containsPattern("a back-off of 1\\.\\d+ kW from heater >= 0, which is 1.355 kW from")
        .containsPattern("air can rest from about 16\\.\\d+ \\(for air >= 16\\) to 22\\.\\d");
    assertThat(room.err()).isEmpty();
  }

  @Test
  void theJsonHasTheLinksPlanAndTheVariantsPart() {
    Run servo = synthesize("servo-radio", "plant.variants=[{B: [[0], [11.8]]}]", "--json");
    Map<?, ?> link = (Map<?, ?>) servo.json().get("link");
    assertThat((int) link.get("delay")).isEqualTo(3 + (int) link.get("wait"));
    assertThat((double) link.get("lossless_share")).isLessThan((double) servo.json().get("share"));
    assertThat((int) link.get("packet_bytes")).isPositive();
    // The variant adds 0.2 times 12 V to a load of 4.2, so at most 36% of the tube is for it.
    Map<?, ?> angle = first(servo.json().get("bounds"));
    double taken = (double) angle.get("taken");
    double model = (double) angle.get("from_model");
    assertThat(model / taken).isBetween(0.2, 0.364);
    assertThat(model + (double) angle.get("from_disturbance")).isCloseTo(taken, within(1e-12));
    assertThat(first(servo.json().get("reachable_targets")).get("max_stopped_by"))
        .isEqualTo("angle <= 1.5");
    assertThat(servo.err() + servo.out()).contains("W is flat");
  }
}
