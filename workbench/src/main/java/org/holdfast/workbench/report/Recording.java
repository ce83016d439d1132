package org.holdfast.workbench.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.workbench.plot.Axis;
import org.holdfast.workbench.plot.Wording;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;
import org.holdfast.workbench.simulation.Step;

/** Listens to one run and keeps what a report draws, in memory that does not grow with the run. */
public final class Recording implements Consumer<Step> {
  /** The most steps that a page's width can tell apart without zooming. */
  private static final int LEGIBLE = 500;

  /** The steps shown one by one at the start of a longer run. */
  private static final int OPENING = 300;

  /** The slices that a page keeps of all states and inputs together, and the most of each. */
  private static final int ALL_SLICES = 40_000;

  private static final int MOST_SLICES = 10_000;

  /** A tracked output. */
  record Tracked(Signal signal, Series real, Series target, Series steady, Series error) {}

  final Design design;
  final PlanningModel model;
  final PlanningModel plant;
  final Scenario scenario;
  final int detailed;

  /** The steps in a slice. */
  final long stride;

  /** Each state and then each input: as it was, and as it was planned. */
  final List<Series> signals;

  final List<Series> planned;
  final List<Series> estimates;
  final List<Series> steadyStates;
  final List<Tracked> tracked = new ArrayList<>();
  final Map<BoundedSum, Series> sums = new LinkedHashMap<>();
  final List<Series> channels;
  final List<Series> forecasts;

  // Marks, which are NaN at other steps: a message's wait, and the losses in a row at an attempt.
  final Series waits;
  final Series lost;
  final Series firstAttempts;
  final Series retries;

  final Series level;
  final Series sendRate;
  final Series lossRate;
  final Series micros;
  final Series nodes;

  private final int slices;
  private final List<Series> all = new ArrayList<>();
  private long sends;
  private long losses;
  private long inARow;
  private long lastMessage = -1;

  /** A recording for the simulator's next run. */
  public Recording(Simulator simulator) {
    design = simulator.design();
    model = PlanningModel.of(design);
    scenario = simulator.scenario();
    plant = model.real();
    int n = plant.states();
    int m = plant.inputs();
    long steps = scenario.steps();
    int wanted = Math.max(LEGIBLE, Math.min(MOST_SLICES, ALL_SLICES / (n + m)));
    stride = (steps + wanted - 1) / wanted;
    slices = (int) ((steps + stride - 1) / stride);
    detailed = steps <= LEGIBLE ? slices : OPENING;
    signals = group(n + m, slices, j -> step -> j < n ? step.state(j) : step.input(j - n));
    planned = group(n + m, 0, j -> step -> j < n ? step.plannedState(j) : step.plannedInput(j - n));
    estimates = group(plant.sensing().noise() == null ? 0 : n, 0, j -> step -> step.estimate(j));
    Wording.outputs(plant).forEach(this::track);
    steadyStates = group(tracked.isEmpty() ? 0 : n, 0, j -> step -> step.steadyState(j));
    BoundedSum.of(plant.rows()).forEach(sum -> sums.put(sum, series(sum::value)));
    int foreseen =
        scenario.forecast() == null ? 0 : plant.errors().causes().loads().map().columns();
    channels = group(foreseen, slices, j -> step -> step.channel(j));
    forecasts = group(foreseen, slices, j -> step -> step.forecast(j));
    waits = marks(Step::issued, step -> lastMessage < 0 ? 0 : step.index() - lastMessage);
    lost = marks(Step::lost, step -> inARow);
    firstAttempts = marks(step -> step.sent() && !step.retry(), step -> inARow);
    retries = marks(Step::retry, step -> inARow);
    level = series(Step::level);
    sendRate = coarse(step -> sends / (step.index() + 1.0));
    lossRate = coarse(step -> losses / (step.index() + 1.0));
    micros = coarse(Step::micros);
    nodes = coarse(step -> (double) step.nodes());
  }

  private void track(Signal signal) {
    int output = tracked.size();
    Vec row = Vec.of(plant.tracking().c().row(output));
    ToDoubleFunction<Step> real = step -> BoundedSum.weighted(row, step::state);
    tracked.add(
        new Tracked(
            signal,
            series(real),
            series(step -> step.target(output)),
            series(step -> BoundedSum.weighted(row, step::steadyState)),
            series(step -> real.applyAsDouble(step) - step.target(output))));
  }

  private List<Series> group(int size, int kept, IntFunction<ToDoubleFunction<Step>> entry) {
    List<Series> group =
        IntStream.range(0, size)
            .mapToObj(j -> new Series(entry.apply(j), detailed, kept, stride))
            .toList();
    all.addAll(group);
    return group;
  }

  private Series series(ToDoubleFunction<Step> source) {
    return group(1, slices, j -> source).get(0);
  }

  private Series marks(Predicate<Step> at, ToLongFunction<Step> height) {
    return series(step -> at.test(step) ? (double) height.applyAsLong(step) : Double.NaN);
  }

  /** A series that is not worth zooming in on. */
  private Series coarse(ToDoubleFunction<Step> source) {
    long steps = scenario.steps();
    long wide = (steps + LEGIBLE - 1) / LEGIBLE;
    Series series = new Series(source, detailed, (int) ((steps + wide - 1) / wide), wide);
    all.add(series);
    return series;
  }

  @Override
  public void accept(Step step) {
    sends += step.sent() ? 1 : 0;
    losses += step.lost() ? 1 : 0;
    inARow = step.lost() ? inARow + 1 : step.sent() ? 0 : inARow;
    all.forEach(series -> series.add(step));
    lastMessage = step.issued() ? step.index() : lastMessage;
  }

  /** Whether the run is too long to draw step by step. */
  boolean isLong() {
    return detailed < scenario.steps();
  }

  /** An axis for some steps from 0. */
  Axis time(long steps) {
    return Axis.time(model.stated().dt(), steps);
  }

  /** An axis for all steps, with space to see the first beside the frame. */
  Axis wholeRun() {
    return time(scenario.steps()).include(-0.008 * scenario.steps());
  }
}
