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
  static final int LEGIBLE = 500;

  /** The steps shown one by one at the start of a run that is too long to keep whole. */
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

  // Marks, which are NaN at other steps: a message's wait, and by an attempt's fate the age of the
  // message that it carries.
  final Series waits;
  final Series arrived;
  final Series unanswered;
  final Series lost;

  /** At an attempt, the step of that message. */
  final Series carried;

  final Alarms alarms;
  final RuleUse use;
  final Series level;
  final Series sendRate;
  final Series lossRate;
  final Series micros;
  final Series nodes;

  long lostAnswers;

  private final List<Series> all = new ArrayList<>();
  private final Step[] opening;
  private long sends;
  private long losses;
  private long lastMessage = -1;

  /** A recording for the simulator's next run. */
  public Recording(Simulator simulator) {
    design = simulator.design();
    model = PlanningModel.of(design);
    scenario = simulator.scenario();
    plant = model.real();
    int n = plant.states();
    int m = plant.inputs();
    int slices = Math.max(LEGIBLE, Math.min(MOST_SLICES, ALL_SLICES / (n + m)));
    // A slice of several steps takes two numbers.
    stride = scenario.steps() <= slices ? 1 : stepsOver(slices / 2);
    detailed = stride == 1 ? (int) scenario.steps() : OPENING;
    opening = new Step[detailed];

    signals = group(n + m, j -> step -> j < n ? step.state(j) : step.input(j - n));
    Wording.outputs(plant).forEach(this::track);
    BoundedSum.of(plant.rows()).forEach(sum -> sums.put(sum, series(sum::value)));
    int foreseen =
        scenario.forecast() == null ? 0 : plant.errors().causes().loads().map().columns();
    channels = group(foreseen, j -> step -> step.channel(j));
    forecasts = group(foreseen, j -> step -> step.forecast(j));

    waits = marks(Step::issued, step -> lastMessage < 0 ? 0 : step.index() - lastMessage);
    ToLongFunction<Step> message = step -> step.issued() ? step.index() : lastMessage;
    ToLongFunction<Step> age = step -> step.index() - message.applyAsLong(step);
    arrived = marks(step -> step.sent() && !step.lost(), age);
    unanswered = marks(Step::arrivedUnanswered, age);
    lost = marks(step -> step.lost() && !step.arrivedUnanswered(), age);
    carried = marks(Step::sent, message);
    alarms = new Alarms(stride);
    use = new RuleUse(plant);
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
    // With no safe plan, a recovery heads for the operating point and not for the target.
    Series steady =
        series(
            step ->
                Double.isNaN(step.value())
                    ? Double.NaN
                    : BoundedSum.weighted(row, step::steadyState));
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
    lostAnswers += step.arrivedUnanswered() ? 1 : 0;
    alarms.see(step);
    use.see(step);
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

  /** Whether the run is too long to keep step by step. */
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

    /** Whether it has every step of the run. */
    boolean isWhole() {
      return width == 1;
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
