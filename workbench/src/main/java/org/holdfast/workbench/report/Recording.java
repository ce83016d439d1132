package org.holdfast.workbench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.runtime.setup.Factors;
import org.holdfast.workbench.plot.Axis;
import org.holdfast.workbench.plot.Chart;
import org.holdfast.workbench.plot.Style;
import org.holdfast.workbench.plot.TimeSeries;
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

  /** Each state, and then each input. */
  final List<Series> signals;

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

  private final List<Series> all = new ArrayList<>();
  private final Step[] opening;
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
    stride = stepsOver(Math.max(LEGIBLE, Math.min(MOST_SLICES, ALL_SLICES / (n + m))));
    detailed = scenario.steps() <= LEGIBLE ? (int) scenario.steps() : OPENING;
    opening = new Step[detailed];

    signals = group(n + m, j -> step -> j < n ? step.state(j) : step.input(j - n));
    Wording.outputs(plant).forEach(this::track);
    BoundedSum.of(plant.rows()).forEach(sum -> sums.put(sum, series(sum::value)));
    int foreseen =
        scenario.forecast() == null ? 0 : plant.errors().causes().loads().map().columns();
    channels = group(foreseen, j -> step -> step.channel(j));
    forecasts = group(foreseen, j -> step -> step.forecast(j));

    waits = marks(Step::issued, step -> lastMessage < 0 ? 0 : step.index() - lastMessage);
    lost = marks(Step::lost, step -> inARow);
    firstAttempts = marks(step -> step.sent() && !step.retry(), step -> inARow);
    retries = marks(Step::retry, step -> inARow);
    level = series(Step::level);

    // These are not worth zooming in on.
    long wide = stepsOver(LEGIBLE);
    sendRate = new Series(step -> sends / (step.index() + 1.0), wide);
    lossRate = new Series(step -> losses / (step.index() + 1.0), wide);
    micros = new Series(Step::micros, wide);
    nodes = new Series(step -> (double) step.nodes(), wide);
  }

  /** The run's steps divided by a number, and rounded up. */
  private long stepsOver(long divisor) {
    return (scenario.steps() + divisor - 1) / divisor;
  }

  private void track(Signal signal) {
    int output = tracked.size();
    Vec row = Vec.of(plant.tracking().c().row(output));
    ToDoubleFunction<Step> real = step -> BoundedSum.weighted(row, step::state);
    Series target = series(step -> step.target(output));
    Series steady = series(step -> BoundedSum.weighted(row, step::steadyState));
    Series error = series(step -> real.applyAsDouble(step) - step.target(output));
    tracked.add(new Tracked(signal, series(real), target, steady, error));
  }

  private List<Series> group(int size, IntFunction<ToDoubleFunction<Step>> entry) {
    return IntStream.range(0, size).mapToObj(entry).map(this::series).toList();
  }

  private Series series(ToDoubleFunction<Step> source) {
    return new Series(source, stride);
  }

  private Series marks(Predicate<Step> at, ToLongFunction<Step> height) {
    return series(step -> at.test(step) ? (double) height.applyAsLong(step) : Double.NaN);
  }

  @Override
  public void accept(Step step) {
    if (step.index() < detailed) {
      opening[(int) step.index()] = step;
    }
    sends += step.sent() ? 1 : 0;
    losses += step.lost() ? 1 : 0;
    inARow = step.lost() ? inARow + 1 : step.sent() ? 0 : inARow;
    all.forEach(series -> series.add(step));
    lastMessage = step.issued() ? step.index() : lastMessage;
  }

  /** A quantity in each of the steps that are shown one by one. */
  double[] opening(ToDoubleFunction<Step> quantity) {
    return Stream.of(opening)
        .mapToDouble(step -> step == null ? 0 : quantity.applyAsDouble(step))
        .toArray();
  }

  /** What was planned for a state or an input there, from the first step on which a plan acts. */
  double[] planned(int j) {
    int n = plant.states();
    double[] values = opening(step -> j < n ? step.plannedState(j) : step.plannedInput(j - n));
    return Arrays.copyOf(values, Math.max(0, detailed - model.timing().delay()));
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

  /** One quantity over the run: its first steps in full, and its range in each slice. */
  final class Series {
    private final ToDoubleFunction<Step> source;
    private final long width;
    final double[] values = new double[detailed];
    final double[] least;
    final double[] most;

    /** Each slice has {@code width} steps. */
    private Series(ToDoubleFunction<Step> source, long width) {
      this.source = source;
      this.width = width;
      least = Factors.filled((int) stepsOver(width), Double.POSITIVE_INFINITY);
      most = Factors.filled(least.length, Double.NEGATIVE_INFINITY);
      all.add(this);
    }

    private void add(Step step) {
      double value = source.applyAsDouble(step);
      long slice = step.index() / width;
      if (step.index() < detailed) {
        values[(int) step.index()] = value;
      }
      if (slice < least.length) {
        least[(int) slice] = Math.min(least[(int) slice], value);
        most[(int) slice] = Math.max(most[(int) slice], value);
      }
    }

    /** Every step, or else each slice's range. */
    TimeSeries whole() {
      return width == 1 ? TimeSeries.line(least) : TimeSeries.band(least, most).every(width);
    }

    /** Draws the whole run, or its first steps; as stairs where each value lasts for its step. */
    void draw(Chart panel, boolean whole, boolean held, Style style) {
      TimeSeries signal = whole ? whole() : TimeSeries.line(values);
      panel.signal(held ? signal.held() : signal, whole && width > 1 ? style.filled() : style);
    }
  }
}
