package org.holdfast.workbench.identify;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.Words;
import org.holdfast.runtime.setup.AxisReach;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.NumberTable;
import org.holdfast.workbench.series.PlantLog;
import org.holdfast.workbench.series.SignalLog;
import org.holdfast.workbench.text.Typed;

/** Whether the errors of a problem from data can explain a later log of inputs and outputs. */
public final class LogCheck {
  /** A noise of 0 stands for this part of the output's size. */
  private static final double ROUNDING = 1e-9;

  /** A sentence that says what was read. */
  public final String read;

  /** The readings that were checked. */
  public final long readings;

  /** The least factor on the bounds of the noise and of the unmeasured disturbances. */
  public final double factor;

  /** A sentence on each load that left its bounds. */
  public final List<String> strayLoads = new ArrayList<>();

  private final Problem problem;
  private final Problem.Output output;
  private final Vec origin;
  private final AxisReach disturbance;
  private final AxisReach noise;

  /** Checks a trace, or a log that names the problem's outputs, inputs and loads. */
  public LogCheck(Problem problem, Source file) throws IOException {
    this.problem = problem;
    origin = Objects.requireNonNull(problem.fromData()).loadOrigin();
    Problem.Output measured = problem.output();
    int outputs = measured == null ? 0 : measured.c().rows();
    Matrix first = Matrix.of(outputs, problem.states(), (i, j) -> i == j ? 1 : 0);
    if (measured == null || !measured.c().equals(first)) {
      throw unfit("output.C", "picks the first states");
    } else if (!problem.variants().isEmpty()) {
      throw unfit("plant.variants", "is absent");
    }
    output = measured;
    disturbance = box(problem.disturbance().set(), "disturbance");
    noise = box(output.noise(), "output.noise");
    double dt = problem.plant().stepLength();
    NumberTable table = NumberTable.read(file);
    SignalLog log = new SignalLog(table, columns(table.isTrace(), outputs), dt);
    List<String> units = new ArrayList<>(PlantLog.units(problem.plant(), problem.labels()));
    units.subList(outputs, problem.states()).clear();
    read = log.describe(units);
    List<Stretch> stretches =
        Stretch.delayed(Resampling.of(log, outputs, dt), problem.inputs(), problem.deadSteps());
    readings =
        IntStream.range(0, outputs).mapToLong(i -> Stretch.readings(stretches, i).count()).sum();
    if (readings < Resampling.SHORTEST) {
      throw log.table.fault(
          "needs at least %d steps in a row with their inputs and readings"
              .formatted(Resampling.SHORTEST));
    }
    factor = stretches.stream().mapToDouble(this::factor).max().orElseThrow();
    IntStream.range(0, origin.size()).forEach(load -> watch(stretches, load));
  }

  private List<String> columns(boolean numbered, int outputs) {
    Stream<List<String>> parts =
        numbered
            ? Stream.of(
                Typed.numbered("y", outputs),
                Typed.numbered("u", problem.inputs()),
                Typed.numbered("load", origin.size()))
            : Stream.of(
                problem.plant().states().subList(0, outputs),
                problem.plant().inputs(),
                problem.labels().disturbances().subList(0, origin.size()));
    return parts.flatMap(List::stream).toList();
  }

  private static InvalidInputException unfit(String key, String need) {
    return new InvalidInputException(
        key, "a log of inputs and outputs is checked only where this " + need);
  }

  private static AxisReach box(Halfspaces set, String key) {
    if (!AxisReach.isBox(set)) {
      throw unfit(key, "is given by min and max");
    }
    return new AxisReach(set, false);
  }

  private static double middle(AxisReach box, int axis) {
    return (box.low[axis] + box.high[axis]) / 2;
  }

  private static double half(AxisReach box, int axis) {
    return (box.high[axis] - box.low[axis]) / 2;
  }

  private double factor(Stretch stretch) {
    int loads = origin.size();
    Matrix e = problem.disturbance().e();
    Vec rest = problem.operatingPoint().state();
    Vec held = problem.operatingPoint().input().followedBy(origin);
    Matrix driving =
        Matrix.of(
            problem.inputs() + e.columns(),
            stretch.steps(),
            (j, k) ->
                j < held.size()
                    ? stretch.inputs()[j][k] - held.get(j)
                    : middle(disturbance, j - problem.inputs()));
    double[] widths = new double[output.c().rows()];
    Arrays.setAll(widths, i -> Math.max(half(noise, i), ROUNDING * (1 + Math.abs(rest.get(i)))));
    Matrix unknown =
        Matrix.of(
            e.rows(),
            e.columns() - loads,
            (i, j) -> e.get(i, loads + j) * half(disturbance, loads + j));
    return new ErrorProgram(
            problem.plant().a(),
            problem.margin().isZero()
                ? unknown
                : unknown.beside(Matrix.diagonal(problem.margin().toArray())),
            Matrix.of(widths.length, e.rows(), (i, j) -> i == j ? 1 / widths[i] : 0),
            problem.plant().b().beside(e).times(driving).transpose().toArray(),
            Matrix.of(
                    stretch.steps(),
                    widths.length,
                    (k, i) ->
                        (stretch.outputs()[i][k] - rest.get(i) - middle(noise, i)) / widths[i])
                .toArray())
        .factor;
  }

  private void watch(List<Stretch> stretches, int load) {
    double low = origin.get(load) + disturbance.low[load];
    double high = origin.get(load) + disturbance.high[load];
    double slack = ROUNDING * (Math.abs(low) + Math.abs(high));
    Stretch.values(stretches, problem.inputs() + load)
        .filter(value -> value < low - slack || value > high + slack)
        .findFirst()
        .ifPresent(
            value ->
                strayLoads.add(
                    "The load %s comes to %s, outside the %s to %s that the problem allows."
                        .formatted(
                            problem.labels().disturbances().get(load),
                            Words.number(value),
                            Words.number(low),
                            Words.number(high))));
  }
}
