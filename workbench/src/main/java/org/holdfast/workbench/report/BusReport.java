package org.holdfast.workbench.report;

import static org.holdfast.workbench.plot.Wording.count;
import static org.holdfast.workbench.plot.Wording.number;
import static org.holdfast.workbench.plot.Wording.percent;
import static org.holdfast.workbench.plot.Wording.quantity;
import static org.holdfast.workbench.plot.Wording.time;
import static org.holdfast.workbench.plot.Wording.whole;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.synthesis.Shares;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.workbench.plot.Figure;
import org.holdfast.workbench.plot.Page;
import org.holdfast.workbench.plot.Table;
import org.holdfast.workbench.plot.Wording;
import org.holdfast.workbench.simulation.BusRun;
import org.holdfast.workbench.simulation.RunSummary;
import org.jspecify.annotations.Nullable;

/** The page of a bus and a run of it: the calendar, and each loop in a line, the worst first. */
final class BusReport {
  /** The loops in one calendar. */
  private static final int ROWS = 25;

  /** Of a longer proof, only the conditions that fail are listed. */
  private static final int MOST_CONDITIONS = 200;

  private final BusDesign design;
  private final BusRun run;
  private final @Nullable Double dt;
  final Page page;

  BusReport(BusRecording recording, BusRun run, Proof proof) {
    this.run = run;
    design = recording.design;
    dt = Lowering.of(design.loops().get(0).design()).stated().dt();
    page = new Page(design.name().isBlank() ? "Holdfast report" : design.name());
    BusFigures figures = new BusFigures(recording, dt);

    Verdicts.addVerdict(
        page,
        proof,
        run.violations(),
        run.faults(),
        recording.description + ".",
        Wording.evidence(design.designs()));
    addHeadlines();
    addCalendar(figures);
    page.figure(figures.load());
    page.heading("Loops, the worst first").table(loops());
    page.heading("Designs").table(designs());
    boolean isShort = proof.conditions().size() <= MOST_CONDITIONS;
    Verdicts.addProof(page, isShort ? proof.conditions() : proof.failures());
    if (!isShort) {
      page.paragraph(
          "Of %s, only those that fail are listed."
              .formatted(count(proof.conditions().size(), "condition")));
    }
  }

  private void addHeadlines() {
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put("loops", whole(design.loops().size()));
    List<BusRun.PooledError> errors = run.errors();
    if (errors.size() == 1) {
      figures.put("RMS error", quantity(errors.get(0).rms(), errors.get(0).unit()));
    }
    figures.put("sends", whole(run.sends()));
    figures.put("in traded slots", whole(run.traded()));
    figures.put("weighted cost", number(run.cost()));
    figures.put("median step", time(run.times().quantile(0.5)));
    page.definitions("headlines", figures);
  }

  private void addCalendar(BusFigures figures) {
    List<Integer> order = run.worstFirst();
    List<String> labels = new ArrayList<>();
    List<Figure> calendars = new ArrayList<>();
    for (int first = 0; first < order.size(); first += ROWS) {
      int end = Math.min(first + ROWS, order.size());
      labels.add((first + 1) + " to " + end);
      calendars.add(
          figures.calendar(
              first == 0 ? "calendar" : "calendar-" + (first + 1), order.subList(first, end)));
    }
    page.heading("Calendar")
        .paragraph(
            "The rule: %s. Each loop is sure of its base slots, and trades them for others where the weighted sum of the costs then falls."
                .formatted(Wording.rule(design)))
        .choice("Loops", labels, calendars);
  }

  private Table loops() {
    List<Integer> order = run.worstFirst();
    List<BusDesign.Loop> loops = order.stream().map(design.loops()::get).toList();
    List<RunSummary> runs = order.stream().map(run.loops()::get).toList();
    long most = Math.max(1, runs.stream().mapToLong(RunSummary::sends).max().orElseThrow());
    return new Table(order.size())
        .column("loop", i -> loops.get(i).name())
        .column("limits broken", i -> whole(runs.get(i).violations()))
        .column("alarms", i -> whole(runs.get(i).search().count(Status.VIOLATED)))
        .column("weighted cost", i -> number(loops.get(i).weight() * runs.get(i).cost()))
        .column("RMS error", i -> errors(runs.get(i)))
        .column("nearest bound to spare", i -> percent(runs.get(i).margin()))
        .column("longest interval", i -> Wording.span(runs.get(i).longestInterval(), dt))
        .column("sends", i -> whole(runs.get(i).sends()))
        .withBars(runs.stream().map(it -> (double) it.sends() / most).toList());
  }

  private static String errors(RunSummary loop) {
    return loop.errors().isEmpty()
        ? "-"
        : loop.errors().stream()
            .map(it -> quantity(it.rms(), it.unit()))
            .collect(Collectors.joining(", "));
  }

  private Table designs() {
    List<Design> designs = design.designs();
    List<List<BusDesign.Loop>> loops = designs.stream().map(design::loopsOf).toList();
    return new Table(designs.size())
        .column(
            "entries",
            i ->
                loops.get(i).stream()
                    .map(BusDesign.Loop::entry)
                    .distinct()
                    .collect(Collectors.joining(", ")))
        .column("loops", i -> whole(loops.get(i).size()))
        .column("a base slot every", i -> Wording.steps(loops.get(i).get(0).period(), dt))
        .column("slots for a message", i -> whole(loops.get(i).get(0).attempts()))
        .column("tube's largest share", i -> percent(Shares.of(designs.get(i)).largest()));
  }
}
