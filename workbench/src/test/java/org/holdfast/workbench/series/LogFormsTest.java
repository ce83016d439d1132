package org.holdfast.workbench.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Labels;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.input.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One log, which has lost the row after its third, as many loggers would write it. */
class LogFormsTest {
  private static final double[][] ROWS = {
    {1, 0, -2.5}, {0.5, -0.25, 3}, {0.75, 0.125, 0}, {2, 4, 1}, {3, 5, -1}
  };
  private static final String TENTHS = "0~0.1~0.2~0.4~0.5";

  @TempDir Path directory;

  private PlantLog read(String text, Double dt) throws IOException {
    Problem.Plant plant =
        new Problem.Plant(
            Matrix.identity(2),
            Matrix.zeros(2, 1),
            dt,
            List.of("position", "velocity"),
            List.of("force"));
    Labels labels = new Labels(List.of(), List.of("m", "rad/s"), List.of("N"), List.of());
    return new PlantLog(
        Source.of(Files.writeString(directory.resolve("log.csv"), text)), plant, labels);
  }

  private static String log(String header, String times) {
    String[] clock = times.split("~", -1);
    return IntStream.range(0, ROWS.length)
        .mapToObj(i -> clock[i] + "," + ROWS[i][0] + "," + ROWS[i][1] + "," + ROWS[i][2] + "\n")
        .collect(Collectors.joining("", header + "\n", ""));
  }

  private static void assertWhole(PlantLog log) {
    assertThat(log.rows).isDeepEqualTo(ROWS);
    assertThat(log.starts).containsExactly(0, 1, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          k              | 0.1   | 7~8~9~11~12
          Step No.       | 0.1   | 1~2~3~5~6
          sample         | 0.1   | 1~2~3~5~6
          ``             | 0.1   | 0~1~2~4~5
          ``             | 0.1   | 0.0~0.1~0.2~0.4~0.5
          Time (s)       | 0.1   | 0~0.11~0.2~0.4~0.5
          T              | 0.1   | 0~0.1~0.2~0.4~0.5
          sim_time       | 0.1   | 0~0.1~0.2~0.4~0.5
          seconds        | 0.1   | 0~0.1~0.2~0.4~0.5
          time [ms]      | 0.1   | 0~100~200~400~500
          t_ms           | 0.1   | 0~100~200~400~500
          t/ms           | 0.1   | 0~100~200~400~500
          millis         | 0.1   | 0~100~200~400~500
          elapsed in ms  | 0.1   | 0~100~200~400~500
          TimeUS         | 0.1   | 0~1e5~2e5~4e5~5e5
          time (µs)      | 0.1   | 0~1e5~2e5~4e5~5e5
          Zeit [min]     | 300   | 0~5~10~20~25
          time_h         | 900   | 0~0.25~0.5~1~1.25
          t              |       | 0~7~14~28~35
          timestamp      | 0.1   | 5000~5100~5200~5400~5500
          time           | 1     | 1709633700000~1709633701000~1709633702000~1709633704000~1709633705000
          date           | 21600 | 45356~45356.25~45356.5~45357~45357.25
          when           | 0.1   | 23:59:59.8~23:59:59.9~00:00:00.0~00:00:00.2~00:00:00.3
          time           | 0.1   | 59:59.8~59:59.9~00:00.0~00:00.2~00:00.3
          time           | 300   | 11:50 AM~11:55 AM~12:00 PM~12:10 PM~12:15 PM
          time           | 5     | 0:50~0:55~1:00~1:10~1:15
          time           | 0.1   | 0 sec~0.1 sec~0.2 sec~0.4 sec~0.5 sec
          ``             | 0.5   | 0 days 00:00:00~0 days 00:00:00.5~0 days 00:00:01~0 days 00:00:02~0 days 00:00:02.5
          stamp          | 3600  | 2024-03-31T00:00+01:00~2024-03-31T01:00+01:00~2024-03-31T03:00+02:00~2024-03-31T03:00Z~2024-03-31T04:00:00Z
          Datum          | 3600  | 01.03.2024 23:00~02.03.2024 00:00~02.03.2024 01:00~02.03.2024 03:00~02.03.2024 04:00
          time           | 3600  | 3/1/24 11:00 PM~3/2/24 12:00 AM~3/2/24 1:00 AM~3/2/24 3:00 AM~3/2/24 4:00 AM
          Time           | 1     | 29-Feb-2024 23:59:59~01-Mar-2024 00:00:00~01-Mar-2024 00:00:01~01-Mar-2024 00:00:03~01-Mar-2024 00:00:04
          time           | 1     | 20240305T101500~20240305T101501~20240305T101502~20240305T101504~20240305T101505
          time           | 1     | Tue Mar  5 10:15:00 2024~Tue Mar  5 10:15:01 2024~Tue Mar  5 10:15:02 2024~Tue Mar  5 10:15:04 2024~Tue Mar  5 10:15:05 2024
          created_at     | 60    | 2024-03-31 01:58:00 +0100 CET~2024-03-31 01:59:00 +0100 CET~2024-03-31 03:00:00 +0200 CEST~2024-03-31 01:02:00 +0000 UTC m=+0.25~2024-03-30 22:03:00 -0300 -03
          at             | 60    | 2024-03-05T10:15+01:00[Europe/Rome]~2024-03-05T10:16+01:00[Europe/Rome]~2024-03-05T10:17+01:00[Europe/Rome]~Tue Mar 05 2024 10:19:00 GMT+0100 (Central European Standard Time)~2024-03-05T09:20Z
          created        | 1     | 1709633700000~1709633701000~1709633702000~1709633704000~1709633705000
          sample         | 0.1   | 0~10~20~40~50
          day            | 86400 | 2024-02-27~2024-02-28~2024-02-29~2024-03-02~2024-03-03
          Date,Time      | 1     | 2024-03-05,10:15:00~2024-03-05,10:15:01~2024-03-05,10:15:02~2024-03-06,10:15:03~2024-03-06,10:15:04
          ,t             | 0.1   | 0,0~1,0.1~2,0.2~3,0.4~4,0.5
          """)
  void anyClockShowsTheGap(String name, Double dt, String times) throws IOException {
    assertWhole(read(log(name + ",position,velocity,force", times), dt));
    assertWhole(read(log(name + ",ch1,ch2,ch3", times), dt));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,x(1),x(2),u",
        "t,x[0],x[1],u[0]",
        "t,x0,x1,u1",
        "t,x_1,x_2,u_1",
        "t,\"x(:,1)\",\"x(:,2)\",u(1) [N]",
        "t,plant.x[1],plant.x[2],plant.u[1]",
        "t,State 1,State 2,Input",
        "t,position_m,Velocity in rad/s,force/N",
        "t,position (Metres),velocity [rad s^-1],force [-]",
        "t,position,velocity,force\ns,meter,radians per second,N",
        "t,pos,vel,F",
        "t,a,b,c",
        "t,x,x_dot,F",
        "t,pos,vel,Input",
        "t,col_f,col_g,col_h",
        "rate,gain,offset,rows\n10,1,0,5\nt,position,velocity,force",
        "t,1,2,3",
        "t,V1,V2,V3",
        "x-axis,1,2,3\nsecond,meter,rad/s,Newton",
        "Operator,Anna\ndt,0.1\nposition,1\nGain,1,1,1\n12\nt,position,velocity,force",
        "rate,gain,offset,rows\n10,1,0,5\n\nt,position,velocity,force",
        "t,position,velocity,force\n[s],[m],[rad/s],[N]\nProbe,1,1,10",
        "t,position,velocity,force\nclock,where it is,how fast,how hard",
        "# t position velocity force"
      })
  void anyHeaderGivesTheSameLog(String header) throws IOException {
    assertWhole(read(log(header, TENTHS), 0.1));
  }

  @Test
  void notesMayBreakLinesOrHoldAStrayQuote() throws IOException {
    String notes = "0,~1,\"wiped,\n\n7,1,2,3 \"\"oiled\"\"\"~2,5\" pipe~4,~5,2\"";
    assertWhole(read(log("k,note,x1,x2,u1", notes) + "End of data\n", 0.1));
  }

  @Test
  void joinedLogsHaveAGapBetweenThem() throws IOException {
    assertThat(read("x1,x2,u1\n1,2,3\n2,3,4\nx1,x2,u1\n5,6,7\n6,7,8\n", 0.1).starts)
        .containsExactly(0, 2);
  }

  @Test
  void aFirstColumnOfAnyNameMayBeTheClock() throws IOException {
    assertWhole(read(log("t,solve_time,x1,x2,u1", "0,0.3~0.1,0.2~0.2,0.5~0.4,0.1~0.5,0.1"), 0.1));
    assertWhole(read(log("aika,x1,x2,u1", TENTHS), 0.1));
    assertThat(read("x1,x2,u1,aika\n1,2,3,0\n1,2,3,5\n1,2,3,10\n1,2,3,30\n", 5.0).starts)
        .containsExactly(0, 1);
    assertThat(read(log("time,x1,x2,u1", "dawn~noon~dusk~dawn~noon"), 0.1).columns)
        .contains("gaps go unseen");
    assertThatThrownBy(() -> read(log("i,omega,theta,v", "3~1~4~1~5"), 0.1))
        .hasMessageContaining("has 4 columns of values");
  }

  @Test
  void aUnitMayStandAloneBelowTheHeaderOrAfterASpace() throws IOException {
    assertWhole(read(log("t,x1,x2,u1\nms,,,", "0~100~200~400~500"), 0.1));
    assertWhole(read(log("t [s],x1 [m],x2,u1", TENTHS).replace(',', ' '), 0.1));
  }

  @Test
  void aRemarkOrADurationIsNoClock() throws IOException {
    assertWhole(read(log("k,note,ms,x1,x2,u1", "0,5 min,3~1,,7~2,,2~4,,9~5,,1"), 0.1));
    assertThat(read(log("note,ms,x1,x2,u1", "5 min,3~,7~,2~,9~,1"), 0.1).starts).hasSize(4);
  }

  @Test
  void aStepThatIsStatedOnceIsNoSignal() throws IOException {
    assertWhole(read(log("t,Ts,a,b,c", "0,0.1~0.1,~0.2,~0.4,~0.5,"), 0.1));
  }

  @Test
  void aCoarseClockShowsOnlyLongGaps() throws IOException {
    PlantLog log = read(log("time,x1,x2,u1", "10:15:00~10:15:00~10:15:01~10:15:09~10:15:09"), 0.5);
    assertWhole(log);
    assertThat(log.columns).contains("too coarse");
  }

  @Test
  void saysWhichColumnWasReadAsWhat() throws IOException {
    assertThat(read(log("t,u,x[1],x[0]", TENTHS), 0.1).columns)
        .isEqualTo(
            "Read \"x[0]\" as position, \"x[1]\" as velocity, \"u\" as force, \"t\" as the clock.");
    assertThat(read("1,2,3\n4,5,6\n", 0.1).columns).contains("column 3 as force (by their order)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t,pos,velocity,force                | has no column "position" (is "pos" meant?)
          t,x0,x2,u0                          | has no column "x1"
          t,vel,pos,F                         | "vel" sounds like velocity but stands in the place of position
          t,speed,distance,thrust             | "speed" sounds like velocity
          t,v,p,F                             | "v" sounds like velocity
          t,cmd,s1,s2                         | "cmd" sounds like force
          t,ch2,ch1,ch3                       | "ch1" comes after a higher number
          t,c,b,a                             | letters are not in order
          t,pos_ref,vel_ref,F                 | "pos_ref" does not sound like position
          t,w1,w2,w3                          | "w1" does not sound like position
          t,position [mm],velocity,force      | is in mm, but the problem has position in m
          t,position,velocity (deg/s),force   | is in deg/s
          t,position (ft),velocity,force      | is in ft
          t,position,velocity [rpm],force     | is in rpm
          t,a_ft,b,c                          | is in ft
          time [ms],position,velocity,force   | s apart, and plant.dt is 0.1 s
          k,position,velocity,force           | mostly not one step apart
          """)
  void aHeaderThatSuggestsSomethingElseIsRefused(String header, String message) {
    assertThatThrownBy(() -> read(log(header, TENTHS), 0.1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void otherDoubtsAreRefusedToo() {
    assertThatThrownBy(() -> read(log("x-axis,1,2,3\nsecond,Volt,Volt,Volt", TENTHS), 0.1))
        .hasMessageContaining("is in Volt, but the problem has position in m");
    assertThatThrownBy(() -> read("x0,x1,x2,u\n1,2,3,4\n1,2,3,4\n", 0.1))
        .hasMessageContaining("x0 to x2, one more than is needed");
    assertThatThrownBy(() -> read(log("t,x1,x2,u1", "0~100~200~400~500"), 0.1))
        .hasMessageContaining("as in time [ms]");
    assertThatThrownBy(() -> read(log("t,x1,x2,u1", "0:00:00~0:00:01~?~0:00:04~0:00:05"), 1.0))
        .hasMessageContaining("log.csv:4: \"?\" in \"t\" is no step or time");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t,Ts        | 0,0.1~0.1,~0.2,~0.4,~0.5,
          t,time      | 0,5~0.1,~0.2,x~0.4,1~0.5,
          t,step      | 0,0~0.1,0~0.2,1~0.4,1~0.5,1
          t,count     | 0,"1,234"~0.1,"1,235"~0.2,9~0.4,9~0.5,9
          """)
  void aColumnThatNobodyAskedForIsNoFault(String header, String cells) throws IOException {
    assertWhole(read(log(header + ",x1,x2,u1", cells), 0.1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Ts    | 0.1~~~~                                 | "Ts" is only "0.1", and no clock
          time  | 4~4~4~4~4                               | "time" is only "4", and no clock
          when  | 5 mars 10h15~5 mars 10h16~5 mars 10h17~5 mars 10h19~5 mars 10h20 | "when" cannot be read as a clock
          aika  | 0~7~14~28~35                            | "aika" looks like a clock
          """)
  void aClockThatIsNotUsedIsNamed(String header, String cells, String remark) throws IOException {
    PlantLog log = read(log(header + ",x1,x2,u1", cells), 0.1);
    assertThat(log.starts).hasSize(4);
    assertThat(log.columns).contains(remark, "gaps go unseen");
  }

  @Test
  void aLineThatIsNoRowLeavesATrace() throws IOException {
    assertThat(read("x1,x2,u1\n---,---,---\n1,2,3\n2,3,4\nThe end\n", 0.1).columns)
        .endsWith("no row of numbers: line 2, line 5.");
    assertThat(read("x1,x2,u1\n1,2,3\n2,3,4\n,,\n5,6,7\n6,7,8\n", 0.1).starts)
        .containsExactly(0, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t,x1,x2,u1/2,1,2,3/1,1,2,3/0,1,2,3                | run backwards, since "t" falls
          aika,x1,x2,u1/2,1,2,3/1,1,2,3/0,1,2,3             | run backwards
          ,x1,x2,u1,at/0,1,2,3,0:00:01/1,1,2,3,0:00:00      | run backwards, since "at" falls
          t,x1,x2,u1/5,1,2,3/0,1,2,3/9,1,2,3/2,1,2,3        | not in the order of "t"
          day,x1,x2,u1/2024-03-15,1,2,3/2024-03-16,1,2,3    | 86400 s apart
          t,id,value/0,x1,1/0,x2,2/1,x1,3/1,x2,4            | a row for each value of "id"; pivot
          t,sensor_id,a,b,c/0,1,1,1,1/0,2,2,2,2/1,1,3,3,3/1,2,4,4,4 | pivot
          t,x1,x2,u1/0,1,2,3/0,1,2,3/1,1,2,3/1,1,2,3/2,1,2,3/2,1,2,3/3,1,2,3 | several rows share
          t,x1,x2,u1/0,1,2,3/1,unavailable,2,3/2,1,2,3      | log.csv:3: column 2 "unavailable" is not a number; delete such rows
          x1,x2,u1/1,2,3/,2,3/1,2,3                         | add a column k of steps and then delete
          t,x1,x2,u1/0,lost,lost,lost/1,1,2,3/2,1,2,3       | log.csv:2: column 2 "lost"
          """)
  void aRefusalNamesTheTrueCause(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n'), 1.0)).hasMessageContaining(message);
  }

  private PlantLog readOne(String name, String unit, String column) throws IOException {
    Problem.Plant plant =
        new Problem.Plant(Matrix.identity(1), Matrix.identity(1), 1.0, List.of(name), List.of("u"));
    Path file = Files.writeString(directory.resolve("log.csv"), "\"" + column + "\",u\n1,2\n3,4\n");
    return new PlantLog(
        Source.of(file), plant, new Labels(List.of(), List.of(unit), List.of(), List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          z   | km/h | z [kph]        | false
          z   | Ω    | z [Ohm]        | false
          z   | mbar | z [hPa]        | false
          z   | m/s² | z [m/s/s]      | false
          z   | °C   | z (centigrade) | false
          z   | °C   | z (°C, mean)   | false
          z   | °C   | z(k)           | false
          z   | m    | z(t)           | false
          T_c | ''   | T_c [K]        | false
          T_c | ''   | x1 [K]         | false
          x_m | ''   | x_m [mm]       | false
          z   | °C   | z (measured)   | true
          z   | V    | z [VDC]        | true
          z   | %    | z [%RH]        | true
          """)
  void whatMayBeTheSameUnitIsRead(String name, String unit, String column, boolean remarked)
      throws IOException {
    assertThat(readOne(name, unit, column).columns.contains("taken to be in")).isEqualTo(remarked);
  }

  @ParameterizedTest
  @CsvSource({
    "L/min,gpm",
    "kW,BTU/h",
    "m/s,kph",
    "Hz,rad/s",
    "%,V",
    "Ω,kΩ",
    "kWth,Wth",
    "°C,'°F, mean'"
  })
  void whatIsKnownToBeAnotherUnitIsRefused(String ours, String theirs) {
    assertThatThrownBy(() -> readOne("z", ours, "z [" + theirs + "]"))
        .hasMessageContaining("is in " + theirs);
  }

  @Test
  void aRepeatedWordUnderTheHeaderIsARemark() throws IOException {
    for (String header : List.of("x1,x2,u1", "a,b,c")) {
      assertThat(read(header + "\nAvg,Avg,Avg\n1,2,3\n2,3,4\n", 0.1).columns)
          .endsWith("no row of numbers: line 2.");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Sample time: 500 ms/x1,x2,u1/1,2,3/2,3,4",
        "# dt = 0.5/k,x1,x2,u1/0,1,2,3/1,2,3,4",
        "Sampling interval [s];0,5/x1;x2;u1/1;2;3/2;3;4",
        "x1,x2,u1,Ts/1,2,3,0.5/2,3,4,",
        "x1,x2,u1,dt_ms/1,2,3,500/2,3,4,500"
      })
  void aStatedSampleTimeIsHeldAgainstThePlants(String lines) throws IOException {
    assertThat(read(lines.replace('/', '\n'), 0.1).columns).contains("but plant.dt is 0.1 s");
    assertThat(read(lines.replace('/', '\n'), 0.5).columns).doesNotContain("plant.dt");
  }
}
