package org.holdfast.workbench.rival;

import static org.holdfast.workbench.plot.Wording.count;
import static org.holdfast.workbench.plot.Wording.number;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.workbench.geometry.SaturatingActuator;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/** The usual controllers, each tuned on the very runs on which it is then judged. */
public enum Rival {
  /** Tuned for the cost. */
  LQR("clipped LQR"),
  /** Tuned for the tracking error; only with set-points. */
  LQR_FOR_ERROR("clipped LQR, for error"),
  /** Tuned for the tracking error or, without set-points, for the cost. */
  PI("PI with anti-windup"),
  /** The same, but it sends on change as the traffic rule allows, and is told of the future. */
  PI_ON_CHANGE("PI on change"),
  /** The LQR likewise, for plants such as a servo, which need more damping than a PI gives. */
  LQR_ON_CHANGE("LQR on change");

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
    return tracks ? List.of(values()) : List.of(LQR, PI, PI_ON_CHANGE, LQR_ON_CHANGE);
  }

  /** Its name in a table. */
  public String label() {
    return label;
  }

  /**
   * Tunes and runs this rival.
   *
   * @param first the design's first run; the others take the seeds that follow
   * @param sends the sends of each of the design's runs, which a rival on a clock gets too
   */
  public Showing against(Simulator first, long[] sends, double gainMargin) {
    Scenario scenario = first.scenario();
    PlanningModel model = PlanningModel.of(first.design());
    double period =
        onChange()
            ? Rates.shortestMeanInterval(model.real().network().real().rule())
            : scenario.steps() / Math.max(1, LongStream.of(sends).average().orElseThrow());
    RivalSetup setup = new RivalSetup(model, Math.min(period, TUNING_STEPS));
    String obstacle = obstacle(setup);
    if (obstacle != null) {
      return new Showing(List.of(), obstacle);
    }
    long steps = Math.min(scenario.steps(), TUNING_STEPS);
    long[] some = Arrays.copyOf(sends, (int) Math.min(sends.length, TUNING_STEPS / steps));
    SaturatingActuator actuator = setup.actuator();
    ToDoubleFunction<Tuning.Setting> score =
        setting ->
            runs(first, setting, actuator, steps, some).mapToDouble(run -> score(setup, run)).sum();
    Tuning tuning = new Tuning(actuator, gainMargin, score);
    Tuning.Setting tuned = tuning.bestOf(families(setup, List.of(scenario)));
    if (tuned == null) {
      return new Showing(List.of(), unstable(setup, tuning.margin()));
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
            .formatted(
                aim,
                extent,
                number(tuning.margin()),
                onChange() ? tuned.eventLaw().describe() : tuned.law(actuator).describe()));
  }

  private boolean onChange() {
    return this == PI_ON_CHANGE || this == LQR_ON_CHANGE;
  }

  private boolean isPi() {
    return this == PI || this == PI_ON_CHANGE;
  }

  /** Why it cannot be wired to a plant, or null where it can. */
  @Nullable String obstacle(RivalSetup setup) {
    String obstacle = isPi() ? Pi.obstacle(setup) : null;
    return obstacle == null ? null : "A PI makes no sense here: " + obstacle + ".";
  }

  String unstable(RivalSetup setup, double margin) {
    return "%s makes no sense here: with a send every %s, no setting tried is stable at a gain margin of %s."
        .formatted(isPi() ? "A PI" : "An LQR", setup.time(setup.period()), number(margin));
  }

  List<LawFamily> families(RivalSetup setup, List<Scenario> scenarios) {
    boolean targetsChange = scenarios.stream().anyMatch(it -> !it.targets().changes().isEmpty());
    List<LawFamily> laws =
        isPi() ? Pi.wirings(setup, targetsChange) : List.of(new ClippedLqr(setup));
    return laws.stream()
        .map(law -> onChange() ? new OnChange(setup, law, scenarios) : law)
        .toList();
  }

  private Stream<RunSummary> runs(
      Simulator first,
      Tuning.Setting setting,
      SaturatingActuator actuator,
      long steps,
      long[] sends) {
    long seed = first.scenario().seed();
    return IntStream.range(0, sends.length)
        .mapToObj(
            i ->
                onChange()
                    ? first.withSeed(seed + i).run(setting.eventLaw(), steps)
                    : first.withSeed(seed + i).run(setting.law(actuator), steps, sends[i]));
  }

  /** Whether it is tuned for the tracking error, and not for the cost. */
  public boolean seeksError(boolean tracks) {
    return this != LQR && tracks;
  }

  private double score(RivalSetup setup, RunSummary run) {
    // A law on a clock cannot choose its sends, so their price is nothing to it.
    double cost = onChange() ? setup.pricedCost(run) : run.cost();
    return seeksError(setup.tracks()) ? setup.squaredError(run) : cost;
  }
}
