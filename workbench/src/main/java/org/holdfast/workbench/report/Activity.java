package org.holdfast.workbench.report;

import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.workbench.plot.Axis;
import org.holdfast.workbench.plot.Chart;
import org.holdfast.workbench.plot.Figure;
import org.holdfast.workbench.plot.Style;
import org.holdfast.workbench.plot.TimeSeries;

/** The figures of what the network and the processor had to do. */
final class Activity {
  private static final Style STEM = Style.line("", Style.BLUE, 0.9);
  private static final Style LEVEL = Style.line("", Style.INK, 1.2);
  private static final Style LIMIT = Style.line("longest interval H", Style.RED, 1.2);
  private static final Style PERIOD = Style.line("period M", Style.GREY, 1).dashed("4 3");
  private static final Style SUSTAINED =
      Style.line("sustained by the rule", Style.GREY, 1).dashed("4 3");
  private static final Style SAMPLING = Style.line("sampling period", Style.RED, 1.2);
  private static final Style POINT = Style.dots("", Style.BLUE, 1.8);
  private static final Style MESSAGE = Style.dots("message", Style.GREEN, 2.2);
  private static final Style ARRIVED = Style.dots("attempt", Style.BLUE, 2.2);
  private static final Style UNANSWERED =
      Style.dots("arrived, but its acknowledgement was lost", Style.AMBER, 3);
  private static final Style LOST = Style.squares("packet lost", Style.RED, 2.8);
  private static final Style RANGE = Style.area("least to most", Style.BLUE, "#a9c9e6");
  private static final Style SEND = Style.dots("send", Style.BLUE, 2.2);

  private final Recording run;
  private final PlanningModel.Timing network;
  private final boolean lossy;

  /** Whether every step was kept; otherwise the sends are drawn for the opening alone. */
  private final boolean whole;

  Activity(Recording run, boolean lossy) {
    this.run = run;
    this.lossy = lossy;
    network = run.model.network().real();
    whole = run.stride == 1;
  }

  Figure sends() {
    TrafficRule rule = network.rule();
    Axis time = whole ? run.wholeRun() : run.time(run.detailed).include(-0.5);
    Chart intervals = run.alarms.panel(time, Axis.whole("steps since last").include(0));
    int period = run.model.timing().period();
    intervals.level(period, PERIOD).y().include(period);
    Integer maxInterval = network.maxInterval();
    if (maxInterval != null) {
      intervals.level(maxInterval, LIMIT).y().include(maxInterval);
    }
    double[] waits = run.waits.values;
    intervals
        .signal(TimeSeries.stems(waits), STEM)
        .signal(TimeSeries.points(waits), lossy ? MESSAGE : SEND);
    PlanningModel.Limit limit = run.plant.stated().limit();
    int full = rule.level(rule.idle());
    boolean inTokens = rule instanceof TokenBucket && (limit == null || full == 0);
    // Whoever typed a limit knows nothing of its bucket, which is full at a burst of sends.
    double perToken = inTokens || limit == null ? 1 : limit.burst() / (double) full;
    String title = inTokens ? "tokens" : "sends left";
    Chart levels =
        new Chart(
            time,
            (perToken == 1 ? Axis.whole(title) : Axis.linear(title)).include(0, perToken * full));
    double[] left = Arrays.stream(run.level.values).map(it -> perToken * it).toArray();
    levels.signal(TimeSeries.line(left).held(), LEVEL);
    String caption =
        (whole ? "Each" : "The first " + run.detailed + " steps: each")
            + (lossy ? " message" : " send")
            + " with the steps since the one before, and what the rule has left after each step."
            + (lossy
                ? " An attempt at age 0 is a message's first; one at age 2 repeats the message of two steps before."
                : "");
    List<Chart> panels =
        lossy ? List.of(intervals, attempts(time), levels) : List.of(intervals, levels);
    return new Figure("sends", caption, 1, 105, panels);
  }

  private Chart attempts(Axis time) {
    return new Chart(time, Axis.whole("message's age").include(-0.3, 1.3))
        .signal(TimeSeries.points(run.arrived.values), ARRIVED)
        .signal(TimeSeries.points(run.unanswered.values), UNANSWERED)
        .signal(TimeSeries.points(run.lost.values), LOST)
        .signal(TimeSeries.unseen(run.carried.values), Style.unseen("with the message of step"));
  }

  Figure sendRate() {
    Chart rate = new Chart(run.wholeRun(), Axis.linear("per step").include(0));
    rate.level(1.0 / network.rule().period(), SUSTAINED);
    run.sendRate.draw(rate, true, false, Style.line(lossy ? "attempts" : "sends", Style.INK, 1.2));
    if (lossy) {
      run.lossRate.draw(rate, true, false, Style.line("losses", Style.RED, 1.2));
    }
    return new Figure(
        "send-rate", "The mean rate so far, over the whole run.", 1, 105, List.of(rate));
  }

  Figure times() {
    Axis time = run.wholeRun();
    Chart micros = new Chart(time, Axis.logarithmic("step time (µs)"));
    Chart nodes = new Chart(time, Axis.whole("search nodes").include(0));
    if (!run.micros.isWhole()) {
      micros.signal(run.micros.whole(), RANGE);
      nodes.signal(run.nodes.whole(), RANGE);
    } else {
      micros.signal(TimeSeries.points(run.micros.values), POINT);
      nodes
          .signal(TimeSeries.stems(run.nodes.values), STEM)
          .signal(TimeSeries.points(run.nodes.values), POINT);
    }
    Double dt = run.model.stated().dt();
    if (dt != null) {
      micros.level(dt * 1e6, SAMPLING).y().includeWithin(4, dt * 1e6);
    }
    String caption = "The time and the search nodes that the controller took in each step.";
    return new Figure("step-times", caption, 1, 105, List.of(micros, nodes));
  }
}
