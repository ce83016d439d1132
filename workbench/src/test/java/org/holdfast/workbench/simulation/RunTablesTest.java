package org.holdfast.workbench.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.problem.ProblemFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunTablesTest {
  private static final String MORNING = "2025-02-03 07:00~2025-02-03 08:00";
  private static final Problem HOURLY =
      ProblemFile.parse(
          """
          plant: {A: 0.5, B: 1, dt: 3600}
          disturbance: {min: -9, max: 9}
          cost: {Q: 1, R: 1}
          network: {limit: {sends: 1, per: 2}}
          horizon: 4
          tracking: {C: 1, weight: 1}
          """,
          List.of());

  @TempDir Path directory;

  /** The values 1, 2, 3, ... at these times. */
  private Path table(String name, String column, String times) throws IOException {
    StringBuilder text = new StringBuilder("time [s]," + column + "\n");
    int value = 1;
    for (String time : times.split("~", -1)) {
      text.append(time).append(',').append(value++).append('\n');
    }
    return Files.writeString(directory.resolve(name), text);
  }

  private static Source source(Path file) {
    return file == null ? null : Source.of(file);
  }

  private Scenario read(Path disturbance, Path forecast, Path targets) throws IOException {
    return new RunTables(source(disturbance), source(forecast), source(targets))
        .applyTo(Scenario.DEFAULT, HOURLY, note -> {});
  }

  private Scenario withForecast(String real, String told) throws IOException {
    return read(table("w.csv", "w", real), table("f.csv", "w", told), null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2025-02-03 07:00~2025-02-03 08:00   | 2025-02-03T06:00~2025-02-03T07:00             | 2
          2025-02-03 07:00Z~2025-02-03 08:00Z | 2025-02-03 07:00+01:00~2025-02-03 08:00+01:00 | 2
          2025-02-03 07:00Z~2025-02-03 08:00Z | 1738562400~1738566000                         | 2
          03.02.2025 07:00~03.02.2025 08:00   | 03.02.2025 06:00~03.02.2025 07:00             | 2
          2025-02-03 07:00~2025-02-03 08:00   | 07:00:00~08:00:00                             | 1
          2025-02-03 07:00~2025-02-03 08:00   | 0~3600                                        | 1
          3600~7200                           | 0~3600                                        | 1
          """)
  void aForecastBeginsAtTheFirstDisturbance(String real, String told, double first)
      throws IOException {
    assertThat(withForecast(real, told).forecast().rows().get(0, 0)).isEqualTo(first);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2025-02-03 08:00~2025-02-03 09:00   | no row for that time
          2025-02-02 07:00~2025-02-02 08:00   | no row for that time
          2025-02-03 06:20~2025-02-03 07:20   | between the steps
          2025-02-03 06:00Z~2025-02-03 07:00Z | time zones may differ
          03.02.2025 06:00~03.02.2025 07:00   | the day or the month
          06:00:00~07:00:00                   | only dates can align them
          """)
  void aForecastThatWouldNeedAGuessIsRefused(String told, String cause) {
    assertThatThrownBy(() -> withForecast(MORNING, told))
        .hasMessageContainingAll("f.csv: starts at", "w.csv at 2025-02-03 07:00", cause);
  }

  @Test
  void aForecastHasTheUnitsOfItsDisturbance() {
    assertThatThrownBy(
            () -> read(table("w.csv", "w [kW]", MORNING), table("f.csv", "w [W]", MORNING), null))
        .hasMessageContainingAll("is in W", "w.csv has x1 in kW");
  }

  @Test
  void targetsChangeAtTheirDates() throws IOException {
    Path weather = table("w.csv", "w", MORNING);
    Path early = table("a.csv", "r", "2025-02-02 22:00~2025-02-03 06:00~2025-02-03 09:30");
    assertThat(read(weather, null, early).targets().changes())
        .isEqualTo(Map.of(0L, Vec.of(2), 3L, Vec.of(3)));
    Path late = table("b.csv", "r", "2025-02-03 12:00");
    assertThat(read(null, weather, late).targets().changes()).isEqualTo(Map.of(5L, Vec.of(1)));
  }

  @Test
  void targetsInSecondsCountFromTheStartOfTheRun() throws IOException {
    Path targets = table("r.csv", "r", "7200~10800");
    assertThat(read(table("w.csv", "w", MORNING), null, targets).targets().changes())
        .containsOnlyKeys(2L, 3L);
    assertThat(read(table("w.csv", "w", "7200~10800"), null, targets).targets().changes())
        .containsOnlyKeys(0L, 1L);
    assertThatThrownBy(() -> read(table("w.csv", "w", "36000~39600"), null, targets))
        .hasMessageContaining("only dates can align them");
  }
}
