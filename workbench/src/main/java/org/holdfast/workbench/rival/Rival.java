package org.holdfast.workbench.rival;

import static org.holdfast.workbench.plot.Wording.count;
import static org.holdfast.workbench.plot.Wording.number;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.workbench.geometry.SaturatingActuator;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;

/** The usual controllers, each tuned on the very runs on which it is then judged. */
public enum Rival {
  /** Tuned for the cost. */
  LQR("clipped LQR"),
  /** Tuned for the tracking error; only with set-points. */
  LQR_FOR_ERROR("clipped LQR, for error"),
  /** Tuned for the tracking error or, without set-points, for the cost. */
  PI("PI with anti-windup");

  /** The gain margins to settle for, in turn, where no setting has the one that was asked for. */
  private static final double[] LESSER_MARGINS = {1.5, 1.2};

  /** Each setting is tried on about this many steps, at most. */
  private static final int TUNING_STEPS = 10_000;

  /**
   * What came of a rival.
   *
   * @param runs one for each seed; none where it makes no sense for the plant
   * @param note how it was tuned, or why there are no runs
   */
  public record Showing(List<RunSummary> runs, String note) {}

  private final String label;

  Rival(String label) {
    this.label = label;
  }

  /** The rivals for a problem with set-points, or without. */
  public static List<Rival> of(boolean tracks) {
    return tracks ? List.of(values()) : List.of(LQR, PI);
  }

  /** Its name in a table. */
  public String label() {
    return label;
  }

  /**
   * Tunes and runs this rival.
   *
   * @param first the design's first run; the others take the seeds that follow
   * @param sends the sends of each of the design's runs, which the rival gets too
   */
  public Showing against(Simulator first, long[] sends, double gainMargin) {
    Scenario scenario = first.scenario();
    double period = scenario.steps() / Math.max(1, LongStream.of(sends).average().orElseThrow());
    RivalSetup setup =
        new RivalSetup(PlanningModel.of(first.design()), Math.min(period, TUNING_STEPS));
    String obstacle = this == PI ? Pi.obstacle(setup) : null;
    if (obstacle != null) {
      return new Showing(List.of(), "A PI makes no sense here: " + obstacle + ".");
    }
    List<LawFamily> families =
        this == PI
            ? Pi.wirings(setup, !scenario.targets().changes().isEmpty())
            : List.of(new ClippedLqr(setup));
    long steps = Math.min(scenario.steps(), TUNING_STEPS);
    long[] some = Arrays.copyOf(sends, (int) Math.min(sends.length, TUNING_STEPS / steps));
    SaturatingActuator actuator = SaturatingActuator.of(setup.plant());
    ToDoubleFunction<Tuning.Setting> score =
        setting ->
            runs(first, setting, actuator, steps, some).mapToDouble(run -> score(setup, run)).sum();
    double margin = gainMargin;
    Tuning.Setting tuned = new Tuning(actuator, margin, score).bestOf(families);
    for (double lesser : LESSER_MARGINS) {
      if (tuned == null && lesser < margin) {
        margin = lesser;
        tuned = new Tuning(actuator, margin, score).bestOf(families);
      }
    }
    if (tuned == null) {
      return new Showing(
          List.of(),
          "%s makes no sense here: with a send every %s, no setting tried is stable at a gain margin of %s."
              .formatted(this == PI ? "A PI" : "An LQR", setup.time(period), number(margin)));
    }

    String aim = seeksError(setup.tracks()) ? "error" : "cost";
    String extent =
        steps < scenario.steps()
            ? "the first " + count(steps, "step")
            : some.length < sends.length
                ? "the first " + count(some.length, "run")
                : "the same " + (some.length > 1 ? "runs" : "run");
    return new Showing(
        runs(first, tuned, actuator, scenario.steps(), sends).toList(),
        "tuned for the least %s on %s, at a gain margin of %s: %s."
            .formatted(aim, extent, number(margin), tuned.law(actuator).describe()));
  }

  private static Stream<RunSummary> runs(
      Simulator first,
      Tuning.Setting setting,
      SaturatingActuator actuator,
      long steps,
      long[] sends) {
    long seed = first.scenario().seed();
    return IntStream.range(0, sends.length)
        .mapToObj(i -> first.withSeed(seed + i).run(setting.law(actuator), steps, sends[i]));
  }

  /** Whether it is tuned for the tracking error, and not for the cost. */
  public boolean seeksError(boolean tracks) {
    return this != LQR && tracks;
  }

  private double score(RivalSetup setup, RunSummary run) {
    if (!seeksError(setup.tracks())) {
      return run.cost();
    }
    Matrix weight = setup.plant().tracking().weight();
    double sum = 0;
    for (int i = 0; i < weight.rows(); i++) {
      double rms = run.errors().get(i).rms();
      sum += weight.get(i, i) * rms * rms;
    }
    return sum;
  }
}
