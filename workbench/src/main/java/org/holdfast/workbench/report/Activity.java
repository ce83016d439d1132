package org.holdfast.workbench.report;

import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.workbench.plot.Axis;
import org.holdfast.workbench.plot.Chart;
import org.holdfast.workbench.plot.Figure;
import org.holdfast.workbench.plot.Style;

/** The figures of what the network and the processor had to do. */
final class Activity {
  private static final Style STEM = Style.line("", Style.BLUE, 0.9);
  private static final Style LEVEL = Style.line("", Style.INK, 1.2);
  private static final Style LIMIT = Style.line("longest interval H", Style.RED, 1.2);
  private static final Style PERIOD = Style.line("period M", Style.GREY, 1).dashed("4 3");
  private static final Style SAMPLING = Style.line("sampling period", Style.RED, 1.2);
  private static final Style POINT = Style.dots("", Style.BLUE, 1.8);

  private Activity() {}

  static Figure sends(Recording run) {
    Problem.Network network = run.design.problem().network();
    TrafficRule rule = network.rule();
    Axis time = Axis.whole("step").flush().include(-0.5, run.detailed);
    double[] sends =
        IntStream.range(0, run.detailed)
            .filter(k -> run.sent.values[k] > 0)
            .asDoubleStream()
            .toArray();
    double[] waits = new double[sends.length];
    for (int i = 1; i < sends.length; i++) {
      waits[i] = sends[i] - sends[i - 1];
    }
    Chart intervals = new Chart(time, Axis.whole("steps since last").include(0, rule.period()));
    intervals.level(rule.period(), PERIOD);
    Integer maxInterval = network.maxInterval();
    if (maxInterval != null) {
      intervals.level(maxInterval, LIMIT).y().include(maxInterval);
    }
    intervals
        .strokes(sends, new double[sends.length], waits, STEM)
        .points(sends, waits, Styles.SEND);
    String unit = rule instanceof TokenBucket ? "tokens" : "sends left";
    Chart levels = new Chart(time, Axis.whole(unit).include(0, rule.level(rule.idle())));
    Timelines.drawHeld(levels, run.level.values, LEVEL);
    String caption =
        (run.isLong() ? "The first " + run.detailed + " steps: each" : "Each")
            + " send with the steps since the one before, and the "
            + (rule instanceof TokenBucket ? "bucket's level" : "sends left in the window")
            + " after each step.";
    if (!run.isLong()) {
      return new Figure("sends", caption, 1, 105, List.of(intervals, levels));
    }
    Chart rate = new Chart(run.wholeRun(), Axis.linear("sends per step").include(0));
    rate.level(1.0 / rule.period(), PERIOD).line(run.sliceStarts(), run.sent.runningMeans(), LEVEL);
    caption += " Below, the mean rate so far over the whole run.";
    return new Figure("sends", caption, 1, 105, List.of(intervals, levels, rate));
  }

  static Figure times(Recording run) {
    Axis time = run.wholeRun();
    Chart micros = new Chart(time, Axis.logarithmic("time (µs)"));
    Chart nodes = new Chart(time, Axis.whole("search nodes").include(0));
    double[] steps = run.sliceStarts();
    if (run.isLong()) {
      micros.band(steps, run.micros.least, run.micros.most, Styles.RANGE);
      nodes.band(steps, run.nodes.least, run.nodes.most, Styles.RANGE);
    } else {
      micros.points(steps, run.micros.values, POINT);
      nodes.strokes(steps, new double[steps.length], run.nodes.values, STEM);
      nodes.points(steps, run.nodes.values, POINT);
    }
    Double dt = run.design.problem().plant().dt();
    if (dt != null) {
      micros.level(dt * 1e6, SAMPLING).y().includeWithin(4, dt * 1e6);
    }
    String caption = "The time and the search nodes that the controller took in each step.";
    return new Figure("step-times", caption, 1, 105, List.of(micros, nodes));
  }
}
