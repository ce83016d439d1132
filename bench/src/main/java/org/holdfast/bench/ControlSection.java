package org.holdfast.bench;

import static org.holdfast.bench.Table.digits;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.holdfast.jobs.CompareJob;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.rival.BusRival;
import org.holdfast.workbench.rival.Rival;
import org.holdfast.workbench.study.Results;
import org.holdfast.workbench.study.Trial;

/** The closed loop beside its rivals. */
final class ControlSection {
  private static final long ROOM_STEPS = 2016;
  private static final long ROOM_NODES = 50;
  private static final long AXES_STEPS = 1000;
  private static final long AXES_NODES = 20;
  private static final long RESTING_STEPS = 500;
  private static final double NO_MARGIN = 1;
  private static final double MILLI = 1000;
  private static final String PERIODIC = "periodic at the rule's rate";

  private ControlSection() {}

  static String text() throws IOException {
    return """
        [`holdfast compare`](guide/studies.md#compare) tunes each PI and LQR on the very run on which it is judged, for the gain
        margin in its row. Holdfast is neither tuned on the run nor held to a gain margin. Unlike them, it is proved to keep
        the bounds. A rival that beats it is in bold.

        %s
        %s
        %s
        """
        .formatted(room(), axes(), atRest());
  }

  private static String room() throws IOException {
    Table table = new Table("forecast", "gain margin", "Holdfast", "periodic", "PI", "LQR");
    Trial.Ran own = addRoom(table, false, List.of(2.0, 1.5, NO_MARGIN));
    addRoom(table, true, List.of(2.0, NO_MARGIN));
    return """
        **The room** runs through the made-up `weather.csv` for %,d steps, at %d nodes a step. Without a forecast, Holdfast
        sends %.0f commands. The table has the RMS error in °C. "Periodic" is the same controller, sending at the traffic rule's
        rate. The PI and the LQR send either on a clock or on change, whichever does better; on change, they get the forecast too.

        %s"""
        .formatted(ROOM_STEPS, ROOM_NODES, own.sends().mean(), table);
  }

  /** Adds a row for each gain margin, and gives Holdfast's run, which is the same in all. */
  private static Trial.Ran addRoom(Table table, boolean forecast, List<Double> margins)
      throws IOException {
    CompareJob job = recorded(Examples.file("room"), Examples.WEATHER, ROOM_STEPS, ROOM_NODES);
    job.scenario.conditions.forecast = forecast ? Source.of(Examples.WEATHER) : null;
    List<Results> all = compare(job, margins);
    Trial.Ran own = own(all.get(0));
    for (int i = 0; i < all.size(); i++) {
      Results results = all.get(i);
      double pi = leastError(results, Rival.PI.label(), Rival.PI_ON_CHANGE.label());
      double lqr =
          leastError(
              results, Rival.LQR.label(), Rival.LQR_FOR_ERROR.label(), Rival.LQR_ON_CHANGE.label());
      table.add(
          forecast ? "exact" : "none",
          margin(margins.get(i)),
          digits(error(own), 3),
          rival(leastError(all.get(0), PERIODIC), error(own)),
          rival(pi, error(own)),
          rival(lqr, error(own)));
    }
    return own;
  }

  private static String axes() throws IOException {
    Path loads = Examples.BUSES.resolve("axes-loads.csv");
    List<Double> margins = List.of(2.0, NO_MARGIN);
    List<Results> all =
        compare(
            recorded(Examples.BUSES.resolve("axes.yaml"), loads, AXES_STEPS, AXES_NODES), margins);
    double own = MILLI * error(own(all.get(0)));
    Table table = new Table("gain margin", "Holdfast", "fixed slots", "PI", "LQR");
    for (int i = 0; i < all.size(); i++) {
      double pi = leastError(all.get(i), BusRival.PI.label(), BusRival.PI_ON_FIXED_SLOTS.label());
      table.add(
          margin(margins.get(i)),
          digits(own, 3),
          rival(MILLI * leastError(all.get(0), "fixed slots"), own),
          rival(MILLI * pi, own),
          rival(MILLI * leastError(all.get(i), BusRival.LQR.label()), own));
    }
    double bound = MILLI * leastError(all.get(0), "a channel each");
    return """
        **The servo axes** of `axes.yaml` share one radio channel, and meet the jumping loads of `axes-loads.csv` for %,d steps,
        at %d nodes a step. The table has the RMS error in mrad. Holdfast's loops trade their slots, and the LQRs are served
        largest change first. With a channel for each axis, the error would be %s.

        %s"""
        .formatted(AXES_STEPS, AXES_NODES, digits(bound, 3), table);
  }

  private static String atRest() throws IOException {
    CompareJob job = new CompareJob(Source.of(Examples.file("double-integrator")));
    job.problem.overrides.add("initial.state=[0,0]");
    job.scenario.steps = RESTING_STEPS;
    Results results = compare(job, List.of(NO_MARGIN)).get(0);
    Trial.Ran periodic = runs(results, PERIODIC).get(0);
    return """
        **At rest**, a rigid tube sends as seldom as it may. Started there, `double-integrator` has %.2f times the cost of
        periodic sending, on %.2f times the sends, over %d random runs of %d steps.
        """
        .formatted(
            own(results).cost().mean() / periodic.cost().mean(),
            own(results).sends().mean() / periodic.sends().mean(),
            job.seeds,
            RESTING_STEPS);
  }

  private static CompareJob recorded(Path problem, Path disturbances, long steps, long nodes) {
    CompareJob job = new CompareJob(Source.of(problem));
    job.scenario.disturbanceTable = Source.of(disturbances);
    job.scenario.steps = steps;
    job.scenario.conditions.budget.maxNodes = nodes;
    return job;
  }

  private static List<Results> compare(CompareJob job, List<Double> margins) throws IOException {
    List<Results> all = new ArrayList<>();
    for (double margin : margins) {
      job.gainMargin = margin;
      all.add(Objects.requireNonNull(Examples.done(job).value()));
    }
    return all;
  }

  private static Trial.Ran own(Results results) {
    return (Trial.Ran) results.rows().get(0).trial();
  }

  /** The runs of those of the schemes that ran; at least one must have. */
  private static List<Trial.Ran> runs(Results results, String... schemes) throws IOException {
    List<Trial.Ran> runs =
        results.rows().stream()
            .filter(row -> List.of(schemes).contains(row.labels().get(0)))
            .map(Results.Row::trial)
            .filter(Trial.Ran.class::isInstance)
            .map(Trial.Ran.class::cast)
            .toList();
    if (runs.isEmpty()) {
      throw new IOException("compare has no run of " + String.join(" or ", schemes));
    }
    return runs;
  }

  private static double leastError(Results results, String... schemes) throws IOException {
    return runs(results, schemes).stream().mapToDouble(ControlSection::error).min().orElseThrow();
  }

  private static double error(Trial.Ran run) {
    return run.errors().get(0).mean();
  }

  private static String margin(double margin) {
    return margin == NO_MARGIN ? "none" : digits(margin, 2);
  }

  private static String rival(double error, double own) {
    return error < own ? "**" + digits(error, 3) + "**" : digits(error, 3);
  }
}
