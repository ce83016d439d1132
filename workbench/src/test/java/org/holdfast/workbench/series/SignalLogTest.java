package org.holdfast.workbench.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.NumberTable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalLogTest {
  @ParameterizedTest
  @CsvSource({
    "0 5 10 15 20 25, 5",
    "0 5 5 10 15 20, 5",
    "20 20 20 20 20 20, 2",
    "20 20 20 30 30 45, 2"
  })
  void aFirstColumnWithNoNameIsAClockOnlyIfItKeepsRising(String first, double spacing)
      throws IOException {
    String text = first.replace(" ", ",1.5,7.5\n") + ",1.5,7.5\n";
    SignalLog log =
        new SignalLog(NumberTable.read(Source.of("log.csv", text)), List.of("2", "3"), 2.0);
    assertThat(log.spacing).isEqualTo(spacing);
  }
}
