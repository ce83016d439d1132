package org.holdfast.workbench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.plot.Axis;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;
import org.holdfast.workbench.simulation.Step;

/** Listens to one run and keeps what a report draws, in memory that does not grow with the run. */
public final class Recording implements Consumer<Step> {
  /** The most steps that a page's width can tell apart. */
  private static final int SLICES = 500;

  /** The steps shown one by one at the start of a longer run. */
  private static final int OPENING = 300;

  final Design design;
  final Scenario scenario;
  final int detailed;
  final List<Series> states;
  final List<Series> inputs;
  final List<Series> plannedStates;
  final List<Series> plannedInputs;
  final List<Series> estimates;
  final List<Series> steadyStates;
  final List<Series> targets;
  final Series sent;
  final Series level;
  final Series micros;
  final Series nodes;

  private final int slices;
  private final List<Series> all = new ArrayList<>();

  /** A recording for the simulator's next run. */
  public Recording(Simulator simulator) {
    design = simulator.design();
    scenario = simulator.scenario();
    slices = (int) Math.min(scenario.steps(), SLICES);
    detailed = scenario.steps() <= SLICES ? slices : OPENING;
    Problem problem = design.problem();
    Problem.Tracking tracking = problem.tracking();
    int n = problem.states();
    states = group(n, j -> step -> step.state(j));
    inputs = group(problem.inputs(), j -> step -> step.input(j));
    plannedStates = group(n, j -> step -> step.plannedState(j));
    plannedInputs = group(problem.inputs(), j -> step -> step.plannedInput(j));
    estimates = group(problem.output() == null ? 0 : n, j -> step -> step.estimate(j));
    steadyStates = group(tracking == null ? 0 : n, j -> step -> step.steadyState(j));
    targets = group(tracking == null ? 0 : tracking.c().rows(), j -> step -> step.target(j));
    sent = series(step -> step.sent() ? 1 : 0);
    level = series(Step::level);
    micros = series(Step::micros);
    nodes = series(step -> (double) step.nodes());
  }

  private List<Series> group(int size, IntFunction<ToDoubleFunction<Step>> entry) {
    return IntStream.range(0, size).mapToObj(j -> series(entry.apply(j))).toList();
  }

  private Series series(ToDoubleFunction<Step> source) {
    Series series = new Series(source, detailed, slices);
    all.add(series);
    return series;
  }

  @Override
  public void accept(Step step) {
    int slice = (int) (step.index() * slices / scenario.steps());
    for (Series series : all) {
      series.add(step, slice);
    }
  }

  /** Whether the run is too long to draw step by step. */
  boolean isLong() {
    return detailed < scenario.steps();
  }

  /** An axis for all steps, with room to see the first slice beside the frame. */
  Axis wholeRun() {
    return Axis.whole("step").flush().include(-0.008 * scenario.steps(), (double) scenario.steps());
  }

  /** The step at which each slice starts. */
  double[] sliceStarts() {
    return IntStream.range(0, slices)
        .mapToDouble(i -> Math.ceil((double) i * scenario.steps() / slices))
        .toArray();
  }
}
