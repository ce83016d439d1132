package org.holdfast.synthesis.repair;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.InputLevels;

/** Repairs that ask for a better sensor, or an actuator with finer or coarser steps. */
final class DeviceRepairs {
  private static final String STEP = "constraints.input_step=";
  private static final String LEVELS = "constraints.input_levels=";

  private final RepairRuns runs;
  private final Problem.Sensor sensor;
  private final List<Vec> levels;

  DeviceRepairs(RepairRuns runs) {
    this.runs = runs;
    sensor = runs.problem().sensor();
    levels = runs.problem().inputLevels();
  }

  /** The searches for what the problem has; an idle one would still take its part of the time. */
  List<Runnable> all() {
    List<Runnable> searches = new ArrayList<>();
    if (sensor.lost() > 0) {
      searches.add(this::missFewer);
    }
    if (sensor.every() > 1) {
      searches.add(this::readOftener);
    }
    if (!levels.isEmpty()) {
      searches.add(this::refine);
    }
    return searches;
  }

  void readOftener() {
    runs.offerFirst(
        Repairs.downFrom(sensor.every(), 1),
        every -> "a reading every " + (every == 1 ? "step" : every + " steps"),
        every -> reading(new Problem.Sensor(every, sensor.lost()), "sensor.every=" + every));
  }

  private void missFewer() {
    runs.offerFirst(
        Repairs.downFrom(sensor.lost(), 0),
        lost ->
            "a sensor that misses " + (lost == 0 ? "no reading" : "at most " + lost + " in a row"),
        lost -> reading(new Problem.Sensor(sensor.every(), lost), "sensor.lost=" + lost));
  }

  private static Change reading(Problem.Sensor better, String setting) {
    return Change.of(builder -> builder.sensor(better), setting);
  }

  /** Each gap is cut into equal parts, so that every level stays one. */
  private void refine() {
    int gaps = levels.stream().mapToInt(Vec::size).max().orElseThrow() - 1;
    runs.offerFirst(
        IntStream.of(2, 4, 10).filter(parts -> gaps * parts < Limits.LEVELS),
        parts -> "input steps that are " + parts + " times as fine",
        parts -> withLevels(levels.stream().map(own -> cut(own, parts)).toList(), Change.NONE));
  }

  /** Saves a bit of the longest index at a time. */
  void coarsen() {
    int gaps = levels.stream().mapToInt(Vec::size).max().orElseThrow() - 1;
    runs.offerFirst(
        IntStream.iterate(Integer.highestOneBit(gaps), most -> most >= 2, most -> most / 2),
        most -> "coarser input steps, with at most " + most + " levels",
        this::coarsened);
  }

  private Change coarsened(int most) {
    List<Vec> fewer = levels.stream().map(own -> thinned(own, most)).toList();
    Problem.Initial old = runs.problem().initial();
    Vec held = InputLevels.nearest(fewer, old.input());
    Problem.Initial moved = new Problem.Initial(old.state(), held, old.traffic(), old.estimate());
    return withLevels(
        fewer,
        moved.equals(old)
            ? Change.NONE
            : Change.of(
                builder -> builder.initial(moved),
                "initial.input=" + Rounding.text(held.toArray())));
  }

  /** Every so many levels, from the first to the last, so that the bounds stay as they are. */
  private static Vec thinned(Vec levels, int most) {
    int gaps = levels.size() - 1;
    int stride =
        IntStream.rangeClosed(1, gaps)
            .filter(every -> gaps % every == 0 && gaps / every < most)
            .findFirst()
            .orElseThrow();
    return Vec.of(
        IntStream.rangeClosed(0, gaps / stride).mapToDouble(i -> levels.get(i * stride)).toArray());
  }

  /** Other levels, with what they change of the start. */
  private Change withLevels(List<Vec> others, Change start) {
    List<String> lists = others.stream().map(own -> Rounding.text(own.toArray())).toList();
    List<String> steps = others.stream().map(own -> Rounding.text(firstGap(own))).toList();
    // The default of initial.input follows the levels, so they alone tell whether a way serves.
    Function<List<String>, Change> spelt =
        way ->
            Change.of(builder -> builder.inputLevels(others), way.toArray(String[]::new))
                .and(start);
    return Stream.of(
            List.of(STEP + joined(steps)),
            List.of(STEP + joined(steps), LEVELS + "null"),
            List.of(LEVELS + joined(lists)))
        .map(spelt)
        .filter(way -> gives(way.settings(), others))
        .findFirst()
        .orElse(spelt.apply(List.of(LEVELS + joined(lists), STEP + "null")));
  }

  private boolean gives(List<String> settings, List<Vec> wanted) {
    Problem written = runs.written(settings);
    return written != null && written.inputLevels().equals(wanted);
  }

  private static String joined(List<String> values) {
    return values.size() == 1 ? values.get(0) : "[" + String.join(",", values) + "]";
  }

  private static double firstGap(Vec levels) {
    return levels.size() == 0 ? 0 : gap(levels, 0).doubleValue();
  }

  private static BigDecimal gap(Vec levels, int below) {
    return Rounding.decimal(levels.get(below + 1)).subtract(Rounding.decimal(levels.get(below)));
  }

  /** In decimals, as a file's step is. */
  private static Vec cut(Vec levels, int parts) {
    double[] finer = new double[Math.max(0, (levels.size() - 1) * parts + 1)];
    Arrays.setAll(
        finer,
        i ->
            i % parts == 0
                ? levels.get(i / parts)
                : gap(levels, i / parts)
                    .multiply(BigDecimal.valueOf(i % parts))
                    .divide(BigDecimal.valueOf(parts))
                    .add(Rounding.decimal(levels.get(i / parts)))
                    .doubleValue());
    return Vec.of(finer);
  }
}
