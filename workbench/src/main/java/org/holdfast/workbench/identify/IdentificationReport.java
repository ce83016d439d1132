package org.holdfast.workbench.identify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.runtime.setup.Factors;
import org.holdfast.synthesis.Outcome;
import org.holdfast.workbench.plot.Axis;
import org.holdfast.workbench.plot.Chart;
import org.holdfast.workbench.plot.Figure;
import org.holdfast.workbench.plot.Page;
import org.holdfast.workbench.plot.Style;
import org.holdfast.workbench.plot.TimeSeries;
import org.holdfast.workbench.plot.Wording;

/** The page of an identification. */
final class IdentificationReport {
  private static final double PANEL = 110;
  private static final Style MEASURED = Style.line("measured", Style.INK, 1);
  private static final Style FITTED =
      Style.line("simulated, fitted", Style.BLUE, 1.4).dashed("6 3");
  private static final Style HELD_OUT = Style.line("simulated, held out", Style.GREEN, 1.4);
  private static final Style ERROR = Style.line("error", Style.PURPLE, 1);
  private static final Style BOUND = Style.line("its bound", Style.RED, 1.2).dashed("6 3");

  final Page page;
  private final Identification found;
  private final Experiment data;

  IdentificationReport(Identification found, String verdict) {
    this.found = found;
    data = found.data;
    page = new Page("A model of " + String.join(", ", data.names.subList(0, data.outputs)));
    boolean isDesigned = found.outcome() instanceof Outcome.Designed;
    page.verdict(
        isDesigned ? Page.Tone.GOOD : Page.Tone.BAD,
        isDesigned ? "These logs give a design." : "These logs give no design.",
        verdict.lines().toList());
    found.lines().forEach(page::paragraph);
    List<String> logs = data.logs();
    page.heading("Measured against simulated")
        .choice(
            "Log",
            logs,
            IntStream.range(0, logs.size()).mapToObj(i -> simulation(logs, i)).toList());
    Identification.Candidate chosen = found.chosen;
    if (chosen != null) {
      page.heading("Errors against their bounds")
          .choice(
              "Log",
              logs,
              IntStream.range(0, logs.size())
                  .mapToObj(i -> errors(chosen.bounds(), logs, i))
                  .toList());
    }
  }

  private List<Stretch> of(String log, List<Stretch> among, boolean asActing) {
    List<Stretch> own = among.stream().filter(it -> it.log().equals(log)).toList();
    return asActing ? data.delayed(own, found.dynamics.deadSteps()) : own;
  }

  private int steps(String log) {
    return of(log, data.all, false).stream()
        .mapToInt(it -> it.first() + it.steps())
        .max()
        .orElse(0);
  }

  /** A signal over a whole log, with NaN between its stretches. */
  private TimeSeries series(String log, List<Stretch> stretches, Function<Stretch, double[]> part) {
    double[] values = Factors.filled(steps(log), Double.NaN);
    for (Stretch it : stretches) {
      System.arraycopy(
          part.apply(it), it.fitted(), values, it.first() + it.fitted(), it.steps() - it.fitted());
    }
    return TimeSeries.line(values);
  }

  private Chart chart(Axis time, int signal, String what) {
    Signal shown = new Signal(data.names.get(signal) + what, data.units.get(signal));
    return new Chart(time, Axis.linear(Wording.title(shown)));
  }

  private Figure simulation(List<String> logs, int index) {
    String log = logs.get(index);
    Axis time = Axis.time(data.dt, steps(log));
    List<Stretch> whole = of(log, data.all, false);
    List<Chart> panels = new ArrayList<>();
    for (int i = 0; i < data.outputs; i++) {
      int output = i;
      Function<Stretch, double[]> simulated =
          it -> new ResponseFit(List.of(it), output).simulated(found.dynamics.response(output), it);
      panels.add(
          chart(time, i, "")
              .signal(series(log, whole, it -> it.outputs()[output]), MEASURED)
              .signal(series(log, of(log, data.toFit, true), simulated), FITTED)
              .signal(series(log, of(log, data.toCheck, true), simulated), HELD_OUT));
    }
    for (int j = data.outputs; j < data.names.size(); j++) {
      int input = j - data.outputs;
      panels.add(
          chart(time, j, "").signal(series(log, whole, it -> it.inputs()[input]).held(), MEASURED));
    }
    return new Figure(
        "simulation-" + (index + 1),
        "The model runs on the inputs alone, from the start and with the offset that suit each stretch.",
        1,
        PANEL,
        panels);
  }

  private Figure errors(List<ErrorBounds> bounds, List<String> logs, int index) {
    String log = logs.get(index);
    Axis time = Axis.time(data.dt, steps(log));
    List<Stretch> stretches = of(log, data.all, true);
    List<Chart> panels = new ArrayList<>();
    for (ErrorBounds own : bounds) {
      List<double[]> parts = stretches.stream().map(it -> own.explain(it).errors).toList();
      for (int kind = 0; kind < 2; kind++) {
        int at = kind;
        double bound = kind == 0 ? own.wander() : own.noise();
        Function<Stretch, double[]> error =
            it -> {
              double[] both = parts.get(stretches.indexOf(it));
              return IntStream.range(0, it.steps())
                  .mapToDouble(k -> bound * both[2 * k + at])
                  .toArray();
            };
        Chart chart = chart(time, own.output(), kind == 0 ? " wander" : " noise");
        chart.y().include(-bound, bound);
        panels.add(
            chart
                .signal(series(log, stretches, error), ERROR)
                .level(bound, BOUND)
                .level(-bound, BOUND));
      }
    }
    return new Figure(
        "errors-" + (index + 1),
        "The least errors that explain the log: how far the drift moves in each step, and the noise.",
        1,
        PANEL,
        panels);
  }
}
