package org.holdfast.workbench.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.problem.ProblemFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BusTablesTest {
  private static final String FAN_FILE =
      """
      plant: {A: [0.5 0; 0 0.5], B: [1 0; 0 1], dt: 3600, states: [air, wall], state_units: [°C, °C]}
      disturbance: {names: [draught], E: [1; 2], min: -9, max: 9}
      cost: {Q: 1, R: 1}
      network: {limit: {sends: 1, per: 2}}
      horizon: 4
      tube: {kind: growing}
      """;
  private static final Problem FAN = ProblemFile.parse(FAN_FILE, List.of());
  private static final Problem ROOM =
      ProblemFile.parse(
          FAN_FILE,
          List.of(
              "disturbance={names: [outside, sun], E: [1 1; 0 2], min: -9, max: 9}",
              "operating_point={state: [20, 18], input: [10, 9]}",
              "objective=expected",
              "tracking={C: [1 0; 0 1], weight: 1}"));
  private static final BusProblem BUS =
      bus(
          List.of(
              room("south", 1),
              room("south", 2),
              room("north", 1),
              new BusProblem.Loop("fan", FAN)));

  private final List<String> notes = new ArrayList<>();

  private static BusProblem.Loop room(String entry, int number) {
    return new BusProblem.Loop(entry + number, entry, ROOM, 1);
  }

  private static BusProblem bus(List<BusProblem.Loop> loops) {
    return new BusProblem("", new BusRule(1, null), loops);
  }

  private static Source table(String name, String text) {
    return text == null ? null : Source.of(name, text.replace('~', '\n'));
  }

  private List<Scenario> read(BusProblem bus, String real, String told, String targets)
      throws IOException {
    return new RunTables(table("d.csv", real), table("f.csv", told), table("r.csv", targets))
        .applyTo(Scenario.DEFAULT, bus, notes::add);
  }

  private static Disturbance.Recorded real(Scenario scenario) {
    return (Disturbance.Recorded) scenario.disturbance();
  }

  private static Vec firstD(Scenario scenario) {
    return Vec.of(real(scenario).channels().row(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          south2.outside,outside,south.outside,south.sun~1.5,2,3,4~0,0,0,0
          A title~k;South2.Outside [K];outside;SOUTH.outside;south.sun (kW)~0;1,5;2;3;4~1;0;0;0;0
          time [h],south2_outside,outside,south outside,south:sun,guests~0,1.5,2,3,4,7~1,0,0,0,0,7
          south2.d1,outside,south.d[1],south.d[2]~1.5,2,3,4~0,0,0,0
          """)
  void theMostParticularColumnWins(String text) throws IOException {
    List<Scenario> runs = read(BUS, text, null, null);
    assertThat(runs)
        .extracting(BusTablesTest::firstD)
        .containsExactly(Vec.of(3, 4), Vec.of(1.5, 4), Vec.of(2, 0), Vec.of(0));
    assertThat(real(runs.get(0)).rows().row(0)).containsExactly(7, 8);
    assertThat(notes).contains("d.csv has no column for north1.sun, fan.draught, so each is 0.");
  }

  @Test
  void aLoopMayBeGivenWBesideTheOthersD() throws IOException {
    List<Scenario> runs = read(BUS, "sun,north1.w1,north1.w2~1,2,3", null, null);
    assertThat(firstD(runs.get(0))).isEqualTo(Vec.of(0, 1));
    assertThat(real(runs.get(2)).rows().row(0)).containsExactly(2, 3);
  }

  @Test
  void targetsForAllStatesAreNotTakenForW() throws IOException {
    List<Scenario> runs = read(BUS, "sun,north1.air,north1.wall~1,22,19", null, null);
    assertThat(firstD(runs.get(2))).isEqualTo(Vec.of(0, 1));
    assertThat(notes.get(0)).contains("not used: \"north1.air\", \"north1.wall\"");
  }

  @Test
  void oneColumnMayHaveDecimalCommas() throws IOException {
    assertThat(firstD(read(BUS, "fan.draught~0,5~1,5", null, null).get(3))).isEqualTo(Vec.of(0.5));
  }

  @Test
  void aTableWithNoHeaderIsForEveryLoop() throws IOException {
    List<Scenario> runs = read(BUS, "1.5,2.5~3.5,4.5", null, "5,21,19");
    assertThat(runs).allSatisfy(it -> assertThat(real(it).rows().row(1)).containsExactly(3.5, 4.5));
    assertThat(runs.get(2).targets().changes()).isEqualTo(Map.of(5L, Vec.of(21, 19)));
    assertThat(runs.get(3).targets()).isEqualTo(Targets.NONE);
  }

  @Test
  void onlyLoopsWithAColumnGetTargetsOrAForecast() throws IOException {
    String both = "south.sun,south1.air,draught~1,22,0~2,22,0~3,23,0";
    List<Scenario> runs = read(BUS, both, both, both);
    assertThat(runs.get(0).targets().changes())
        .isEqualTo(Map.of(0L, Vec.of(22, 18), 2L, Vec.of(23, 18)));
    assertThat(runs.subList(1, 4)).extracting(Scenario::targets).containsOnly(Targets.NONE);
    assertThat(runs)
        .extracting(it -> it.forecast() != null)
        .containsExactly(true, true, false, false);
    assertThat(notes)
        .contains(
            "r.csv has no column for south1.wall, so that is the operating point's.",
            "f.csv gives no forecasts to north1, fan.");
  }

  @Test
  void datesAlignTheTables() throws IOException {
    List<Scenario> runs =
        read(
            BUS,
            "time,south1.sun~2025-02-03 07:00,1~2025-02-03 08:00,2",
            "time,sun~2025-02-03 06:00,5~2025-02-03 07:00,6",
            "time,north.air~2025-02-03 09:00,23");
    assertThat(runs.get(1).forecast().channels().row(0)).containsExactly(0, 6);
    assertThat(runs.get(1).forecast().rows()).isSameAs(runs.get(0).forecast().rows());
    assertThat(runs.get(2).targets().changes()).containsOnlyKeys(2L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          suoth.sun~1                  |               |                    | did you mean south?
          sun,south3.sun~1,2           |               |                    | the loops are south1 to south2, north1, fan
          sun,south.sunn~1,2           |               |                    | did you mean sun?
          fan.sun~1                    |               |                    | it takes draught
          outside,sunn~1,2             |               |                    | did you mean sun,
          south.sun,South.sun~1,2      |               |                    | two columns named "sun" for south
          south1.air~1                 |               |                    | only a part of w for south1
          south.outside [°F]~1         |               |                    | for south1, its column "outside [°F]" is in °F
          k,south.sun~0,1~1,1~2,1~4,1  |               |                    | d.csv:5: is not one step after
          sun,fan.draught~1,2~1,~1,2   |               |                    | d.csv:3: column 2 is empty
          south2.sun [kW]~1            | sun [W]~1     |                    | is in W
                                       | fan.draught~1 |                    | 'objective: expected'
                                       |               | air,fan.air~1,2    | 'tracking'
                                       |               | south.sun~1        | it takes air, wall
                                       |               | south.air [K]~290  | is in K
          """)
  void whatFitsNoLoopIsRefused(String real, String told, String targets, String message) {
    assertThatThrownBy(() -> read(BUS, real, told, targets))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void manyLoopsGetFewNotesAndShareTheirRows() throws IOException {
    BusProblem rooms = bus(IntStream.rangeClosed(1, 1200).mapToObj(i -> room("r", i)).toList());
    StringBuilder text = new StringBuilder("k");
    IntStream.rangeClosed(1, 1100).forEach(i -> text.append(",r").append(i).append(".sun"));
    text.append("~0");
    IntStream.rangeClosed(1, 1100).forEach(i -> text.append(',').append(i));
    List<Scenario> runs = read(rooms, text.toString(), null, null);
    assertThat(firstD(runs.get(1099))).isEqualTo(Vec.of(0, 1100));
    assertThat(real(runs.get(1100)).rows()).isSameAs(real(runs.get(1199)).rows());
    assertThat(notes).hasSize(2).allSatisfy(note -> assertThat(note).hasSizeLessThan(200));
  }
}
