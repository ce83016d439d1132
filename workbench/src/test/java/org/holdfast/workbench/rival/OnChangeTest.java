package org.holdfast.workbench.rival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holdfast.workbench.simulation.Disturbance.Pattern.ZERO;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.EventLaw;
import org.holdfast.workbench.simulation.Examples;
import org.holdfast.workbench.simulation.Losses;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;
import org.holdfast.workbench.simulation.Targets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OnChangeTest {
  private static final Design ROOM = Examples.design("room");

  /** Wants to send its one command until that is held, or else always. */
  private static final class Fixed implements EventLaw {
    final List<Double> furthestTargets = new ArrayList<>();
    private final double value;
    private final boolean greedy;

    Fixed(double value, boolean greedy) {
      this.value = value;
      this.greedy = greedy;
    }

    @Override
    public double urgency(double[] measured, double[] lastInput, double[] held, Outlook outlook) {
      for (double target : outlook.target(1000)) {
        furthestTargets.add(target);
      }
      return greedy || held[0] != value ? 1 : 0;
    }

    @Override
    public double[] command() {
      return new double[] {value};
    }
  }

  private static double error(Rival rival, Scenario scenario) {
    RunSummary run = rival.against(new Simulator(ROOM, scenario), new long[] {30}, 2).runs().get(0);
    assertThat(run.forbiddenSends()).isZero();
    return run.errors().get(0).rms();
  }

  @ParameterizedTest
  @EnumSource(names = {"PI_ON_CHANGE", "LQR_ON_CHANGE"})
  void aForecastHalvesTheErrorAndAPreviewLowersIt(Rival rival) throws IOException {
    Disturbance.Recorded weather =
        Disturbance.read(Examples.file("room").resolveSibling("weather.csv"), ROOM.problem());
    Scenario day = Scenario.DEFAULT.withSteps(288).withDisturbance(weather);
    assertThat(error(rival, day.withForecast(weather))).isLessThan(error(rival, day) / 2);

    Scenario move = Scenario.DEFAULT.withDisturbance(ZERO).withTargets(Targets.NONE.from(50, 23));
    assertThat(error(rival, move.withPreview(true))).isLessThan(0.8 * error(rival, move));
  }

  @Test
  void itSavesItsSendsForAChangeThatAClockMeetsLate() {
    Scenario move =
        Scenario.DEFAULT
            .withSteps(300)
            .withDisturbance(ZERO)
            .withTargets(Targets.NONE.from(51, 22));
    assertThat(error(Rival.PI_ON_CHANGE, move)).isLessThan(0.7 * error(Rival.PI, move));
  }

  @Test
  void aThresholdKeepsItQuiet() {
    RivalSetup setup = new RivalSetup(PlanningModel.of(ROOM), 10);
    OnChange family =
        new OnChange(setup, Pi.wirings(setup, false).get(0), List.of(Scenario.DEFAULT));
    Simulator simulator = new Simulator(ROOM, Scenario.DEFAULT);
    assertThat(simulator.run(family.eventLaw(new double[] {-1, 0, -9}), 100).sends()).isEqualTo(12);
    assertThat(simulator.run(family.eventLaw(new double[] {-1, 0, 1}), 100).sends()).isZero();
  }

  @Test
  void neitherGreedNorSilenceBreaksTheRuleOrH() {
    Design design =
        Examples.design(
            "on-demand",
            "initial={state: [0, 0]}",
            "network={sliding: {length: 8, sends: 2}, max_interval: 5}");
    Simulator simulator = new Simulator(design, Scenario.DEFAULT.withDisturbance(ZERO));
    RunSummary greedy = simulator.run(new Fixed(0, true), 100);
    RunSummary silent = simulator.run(new Fixed(0, false), 100);
    assertThat(greedy.violations() + silent.violations()).isZero();
    assertThat(greedy.sends()).as("at 0, 3, 8, 11, ...").isEqualTo(26);
    assertThat(silent.sends()).isEqualTo(19);
  }

  @Test
  void aLostCommandIsSentAgainAndOneOnItsWayIsNot() {
    Scenario lossy = Scenario.DEFAULT.withLosses(new Losses.Logged("log", List.of(true, true)));
    Design late = Examples.design("on-demand", "network.delay=2", "initial={state: [0, 0]}");
    RunSummary run = new Simulator(late, lossy).run(new Fixed(0.01, false), 10);
    assertThat(run.sends()).isEqualTo(3);
  }

  @Test
  void itSeesNoFurtherThanTheDesign() {
    Scenario move = Scenario.DEFAULT.withTargets(Targets.NONE.from(60, 22));
    Fixed told = new Fixed(0, false);
    Fixed blind = new Fixed(0, false);
    new Simulator(ROOM, move.withPreview(true)).run(told, 100);
    new Simulator(ROOM, move).run(blind, 100);
    assertThat(told.furthestTargets.indexOf(1.0)).isEqualTo(60 - ROOM.problem().horizon());
    assertThat(blind.furthestTargets.indexOf(1.0)).isEqualTo(60);
  }
}
