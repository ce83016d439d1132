package org.holdfast.workbench.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.problem.ProblemFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of disturbances, targets and losses. A slash stands for a line's end. */
class SeriesFilesTest {
  private static final Matrix W = Matrix.of(new double[][] {{1.5, 2}, {-2, 0.5}});
  private static final Matrix D = Matrix.of(new double[][] {{0.5, 1}, {-2.25, 0.25}});

  @TempDir Path directory;
  private final List<String> notes = new ArrayList<>();

  private static Problem problem(String... overrides) {
    return ProblemFile.parse(
        """
        plant: {A: [1 0.1; 0 1], B: [0; 1], dt: 0.1, states: [air, wall], inputs: heater}
        disturbance: {E: [1 1; 0 2], names: [outside, sun], min: -1, max: 1}
        cost: {Q: 1, R: 1}
        network: {limit: {sends: 1, per: 2}}
        horizon: 4
        tracking: {C: [1 0], weight: 1}
        """,
        List.of(overrides));
  }

  private Source file(String lines) throws IOException {
    return Source.of(Files.writeString(directory.resolve("f.csv"), lines.replace('/', '\n')));
  }

  private DisturbanceFile pushes(String lines, String... overrides) throws IOException {
    return DisturbanceFile.read(file(lines), problem(overrides), notes::add);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "outside,sun/0.5,1/-2.25,0.25",
        "Sun [kW];time [ms];Outside (K)/1;0;0,5/0,25;100;-2,25",
        "k,d2,d1/1,1,0.5/2,0.25,-2.25",
        "t,d[0],d[1]/0,0.5,1/1,-2.25,0.25",
        "air,wall,outside,sun/20,18,0.5,1/20,18,-2.25,0.25"
      })
  void columnsOfDGiveWToo(String lines) throws IOException {
    assertThat(pushes(lines)).returns(W, DisturbanceFile::w).returns(D, DisturbanceFile::d);
    assertThat(notes).singleElement().asString().contains("Read d from f.csv", " as sun");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,2/-2,0.5",
        "a,b/1.5,2/-2,0.5",
        "0,1/1.5,2.0/-2.0,0.5",
        ",0,1/0,1.5,2/1,-2,0.5",
        "\"V1\" \"V2\"/\"1\" 1.5 2/\"2\" -2 0.5",
        "w(2),w(1),outside,sun/2,1.5,0,0/0.5,-2,0,0",
        "wall,air/2,1.5/0.5,-2"
      })
  void columnsOfWGiveNoD(String lines) throws IOException {
    assertThat(pushes(lines)).returns(W, DisturbanceFile::w).returns(null, DisturbanceFile::d);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.5/-1", "load/0,5/-1", "d/0.5/-1", "k,torque/0,0.5/1,-1"})
  void oneColumnIsTheOneEntryOfD(String lines) throws IOException {
    assertThat(pushes(lines, "disturbance={E: [1; 2], min: -1, max: 1}").w())
        .isEqualTo(Matrix.of(new double[][] {{0.5, 1}, {-1, -2}}));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k,w1,w2/0,0,1/1,0,0/10,1,1/11,0,1  | f.csv:4: is not one step after the row before it
          k,w1,w2/0,0,1/10,1,1/20,0,1        | skip steps
          time [s],w1,w2/0,0,1/1,0,0/2,1,1   | they are 1 s apart, and plant.dt is 0.1 s
          k,w1,w2/10,0,1/11,1,1              | starts at step 10
          n,w1,w2/0,0,1/10,1,1/15,0,1        | skip steps
          hour,outside,sun/0,0,1/1,1,1       | they are 3600 s apart
          outside,sunn/1,2                   | has no column "sun" (is "sunn" meant?)
          cold,light/1,2                     | name the columns outside, sun, or w1, w2
          air,wall,heater/20,18,1            | like a log
          w1,w2/err,err/1,2                  | f.csv:2: column 1 "err" is not a number
          err,err/1,2                        | f.csv:1: column 1 "err"
          w1,w2/OPEN,OPEN/1,2                | f.csv:2: column 1 "OPEN"
          w1,w2/Shorted,Over range/1,2       | f.csv:2: "Shorted, Over range" may be a remark or a row
          a,b/-,-/1,2                        | f.csv:2: "-, -" may be
          w1,w2/stale,0.5/1,2                | f.csv:2: "stale, 0.5" may be
          stale,0.5/1,2                      | f.csv:1: "stale, 0.5" may be
          k,w1,w2/0,,/1,1,2                  | f.csv:2: column 2 is empty
          w1,w2/,/1,2                        | f.csv:2: has only empty cells
          w1,w2/1,2/,/1,2                    | f.csv:3: has only empty cells
          w1;w2/1;2/#NV;1/1;2                | f.csv:3: column 1 "#NV"
          w1,w2/1,2/#ERR,#ERR/1,2            | f.csv:3: column 1 "#ERR"
          w1,w2,at/0,1,1738562400/1,1,1738566000 | 3600 s apart
          w1 w2/1 2/err err                  | f.csv:3: column 1 "err"
          on,w1,w2/2024-03-15,0,1/2024-03-16,1,1 | 86400 s apart
          on,w1,w2/um 10:00,0,1/um 11:00,1,1 | "on" cannot be read as a clock
          t,tag,a,b/0,p,1,1/0,q,2,2/1,p,1,1/1,q,2,2 | pivot
          u1,u2/1,2                          | "u1" does not sound like air
          """)
  void doubtfulDisturbancesAreRefused(String lines, String message) {
    assertThatThrownBy(() -> pushes(lines)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "seconds,air/0,1/1.5,2/3,-1",
        "air,t [ms]/1,0/2,1500/7,2910/-1,2950",
        "Time;Setpoint/10:00:00;1/10:00:01,5;2/10:00:03;-1",
        "sample,r[0]/0,1/15,2/30,-1",
        ",k,target/0,0,1/1,15,2/2,30,-1",
        ",air/0,1/15,2/30,-1",
        "Rig,4/step,wanted/0,1/15,2/30,-1"
      })
  void targetsChangeAtStepsOrAtTimes(String lines) throws IOException {
    assertThat(TargetFile.read(file(lines), problem(), null, notes::add))
        .isEqualTo(Map.of(0L, Vec.of(1), 15L, Vec.of(2), 30L, Vec.of(-1)));
    assertThat(notes).singleElement().asString().contains(" as air", "as the clock");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k,wall/0,1/5,2       | "wall" does not sound like air
          k,x2/0,1/5,2         | "x2" does not sound like air
          k,heater/0,1/5,2     | "heater" does not sound like air
          when,air/0,1/5,2     | "when" looks like a clock
          secs,air/NaN,1/5,2   | cannot all be read
          secs,air/ca 0,1/5,2  | cannot all be read
          air/Shorted/1/2      | f.csv:2: "Shorted" may be
          k,air/0,err/5,2      | f.csv:2: column 2 "err"
          k,air/5,1/0,2        | run backwards
          t,air/0,1/5,2        | with no unit
          t,air/0:00,1/0:05,2  | can be read in two ways
          """)
  void doubtfulTargetsAreRefused(String lines, String message) {
    assertThatThrownBy(() -> TargetFile.read(file(lines), problem(), null, notes::add))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0/1/0",
        "attempt,lost/,0/2,1/3,0",
        "Lost/False/True/False",
        "seq;sent;lost/1;0,5;0/2;0,7;1/3;0,9;0",
        "k,sent,lost/0,1,0/1,0,0/2,1,1/3,1,0"
      })
  void aLossIsMarkedForEachAttempt(String lines) throws IOException {
    assertThat(LossFile.read(file(lines), notes::add)).containsExactly(false, true, false);
  }

  @Test
  void otherMarksAreNoLosses() {
    assertThatThrownBy(() -> LossFile.read(file("received/1/0"), notes::add))
        .hasMessageContaining("has no column \"lost\"");
    assertThatThrownBy(() -> LossFile.read(file("lost/1/2"), notes::add))
        .hasMessageContaining("f.csv:3: \"lost\" must be 0 or 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lost/err/1/0", "lost/stale/1/0", "lost/\"\"/1/0"})
  void noAttemptVanishes(String lines) {
    assertThatThrownBy(() -> LossFile.read(file(lines), notes::add))
        .hasMessageContaining("f.csv:2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "air (°F)",
        "air [degF]",
        "air_degF",
        "air°F",
        "air_f",
        "Air Fahrenheit",
        "air/°F",
        "air\nF",
        "°F\nair",
        "air\n°F\n# average",
        "room [℉]"
      })
  void fahrenheitIsNotCelsius(String header) throws IOException {
    Source file = Source.of(Files.writeString(directory.resolve("f.csv"), header + "\n68\n"));
    Problem problem = problem("plant.state_units=°C", "disturbance={E: [1; 2], min: -1, max: 1}");
    assertThatThrownBy(() -> TargetFile.read(file, problem, null, notes::add))
        .hasMessageContaining("but the problem has air in °C");
    Files.writeString(file.path(), header.replaceAll("(?i)air", "sky") + "\n68\n");
    assertThatThrownBy(() -> DisturbanceFile.read(file, problem, notes::add))
        .hasMessageContaining("but the problem has d1 in °C");
  }

  @ParameterizedTest
  @ValueSource(strings = {"air (degC)", "air [℃]", "air (deg. Celsius)", "air (C)", "T_rad", "T_f"})
  void celsiusHasManySpellings(String header) throws IOException {
    assertThat(
            TargetFile.read(
                file(header + "/20"), problem("plant.state_units=°C"), null, notes::add))
        .isEqualTo(Map.of(0L, Vec.of(20)));
  }

  @Test
  void aKelvinIsADegreeOnlyInADifference() throws IOException {
    String celsius = "plant.state_units=°C";
    assertThat(pushes("w1 [K],w2 [K]/1.5,2/-2,0.5", celsius).w()).isEqualTo(W);
    assertThatThrownBy(() -> pushes("w1,w2/K,°F/1.5,2", celsius)).hasMessageContaining("in °F");
    assertThatThrownBy(() -> TargetFile.read(file("air [K]/293"), problem(celsius), null, n -> {}))
        .hasMessageContaining("is in K");
  }

  @ParameterizedTest
  @ValueSource(strings = {"w1 [K/step],w2 [°C per step]", "w1,w2\nK/step,K/step"})
  void aDisturbanceMayBePerStep(String header) throws IOException {
    Source file =
        Source.of(Files.writeString(directory.resolve("f.csv"), header + "\n1.5,2\n-2,0.5\n"));
    assertThat(DisturbanceFile.read(file, problem("plant.state_units=°C"), notes::add).w())
        .isEqualTo(W);
    assertThatThrownBy(
            () -> DisturbanceFile.read(file, problem("plant.state_units=°F"), notes::add))
        .hasMessageContaining("is in K/step");
  }
}
