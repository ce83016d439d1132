package org.holdfast.workbench.report;

import static org.holdfast.workbench.plot.Wording.count;
import static org.holdfast.workbench.plot.Wording.number;
import static org.holdfast.workbench.plot.Wording.percent;
import static org.holdfast.workbench.plot.Wording.quantity;
import static org.holdfast.workbench.plot.Wording.time;
import static org.holdfast.workbench.plot.Wording.whole;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.ReachableTargets;
import org.holdfast.synthesis.Shares;
import org.holdfast.synthesis.Summary;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.workbench.plot.Page;
import org.holdfast.workbench.plot.Table;
import org.holdfast.workbench.plot.Wording;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.StepTimes;
import org.jspecify.annotations.Nullable;

/** The page of a single loop and a run of it. */
final class LoopReport {
  private final Recording recording;
  private final RunSummary run;
  private final @Nullable Double dt;
  final Page page;

  LoopReport(Recording recording, RunSummary run, Proof proof, @Nullable Summary summary) {
    this.recording = recording;
    this.run = run;
    dt = recording.model.stated().dt();
    String title = recording.model.stated().title();
    page = new Page(title.isBlank() ? "Holdfast report" : title);
    Design design = recording.design;
    Shares shares = summary == null ? Shares.of(design) : summary.shares();
    ErrorSets errors = new ErrorSets(design, recording.model);
    Timelines timelines = new Timelines(recording, errors);
    Activity activity = new Activity(recording, run.link() != null);

    addVerdict(proof, shares);
    addAlarms();
    if (!run.errors().isEmpty()) {
      addControl(timelines);
    }
    addTimelines(timelines);
    addSends(activity);
    BoundTable.addTo(page, design, recording.plant, shares, run);
    new PhasePlanes(recording, errors).addTo(page.heading("Sets"));
    addTimes(activity);
    page.heading("Problem and design")
        .definitions("facts", Facts.of(design, recording.model, summary));
    Verdicts.addProof(page, proof.conditions());
  }

  private void addVerdict(Proof proof, Shares shares) {
    String simulated =
        recording.scenario.describe(recording.design.problem())
            + "."
            + (Boolean.TRUE.equals(run.endsInTube()) ? " The state ends inside the tube Ω." : "");
    Verdicts.addVerdict(
        page,
        proof,
        run.violations(),
        run.faults(),
        simulated,
        Wording.evidence(List.of(recording.design)));
    Map<String, String> figures = new LinkedHashMap<>();
    if (run.errors().size() == 1) {
      RunSummary.OutputError error = run.errors().get(0);
      figures.put("RMS error", quantity(error.rms(), error.unit()));
    }
    String sends = run.link() == null ? "sends" : "attempts";
    figures.put("limit on " + sends, Wording.limit(recording.plant));
    figures.put(
        sends + " in " + Wording.span(run.steps(), dt),
        whole(run.sends()) + " of " + whole(recording.use.allowed) + " allowed");
    figures.put("longest interval", Wording.span(run.longestInterval(), dt));
    figures.put("tube's largest share", percent(shares.largest()));
    figures.put("cost", number(run.cost()));
    page.definitions("headlines", figures);
  }

  private void addAlarms() {
    List<RunSummary.Alarm> alarms = run.search().alarms();
    if (recording.alarms.remarks.isEmpty()) {
      return;
    }
    Table table = new Table(List.of("reason, as at its first step", "first step", "steps"));
    alarms.forEach(
        it ->
            table.add(
                List.of(
                    BoundTable.typeset(it.reason()),
                    whole(it.firstStep())
                        + (dt == null ? "" : " (" + Wording.span(it.firstStep(), dt) + ")"),
                    whole(it.steps()))));
    page.heading("Alarms")
        .paragraph(
            "In an alarm an assumption was seen to fail, and only the traffic rule and the input's"
                + " limits are guaranteed. The charts shade those steps; point at one for its reason.")
        .table(table)
        .remarks(recording.alarms.remarks);
  }

  private void addControl(Timelines timelines) {
    List<RunSummary.OutputError> errors = run.errors();
    ReachableTargets reachable = Objects.requireNonNull(ReachableTargets.of(recording.design));
    String lasting = "mean error over the last " + count(errors.get(0).lastSteps(), "step");
    Table table =
        new Table(errors.size())
            .column("output", i -> errors.get(i).name())
            .column("targets within reach", i -> range(reachable.range(i), errors.get(i).unit()))
            .column("RMS error", i -> quantity(errors.get(i).rms(), errors.get(i).unit()))
            .column("largest error", i -> quantity(errors.get(i).largest(), errors.get(i).unit()))
            .column(lasting, i -> quantity(errors.get(i).lasting(), errors.get(i).unit()));
    page.heading("How well it controls").table(table);
    run.outOfReach()
        .forEach(target -> page.paragraph("The target " + BoundTable.typeset(target.text())));
    page.figure(timelines.setPoints());
  }

  private static String range(ReachableTargets.Span span, String unit) {
    return number(span.least()) + " to " + quantity(span.greatest(), unit);
  }

  private void addTimelines(Timelines timelines) {
    page.heading("States and inputs").figure(timelines.detail());
    if (recording.isLong()) {
      page.figure(timelines.overview());
    }
    if (recording.scenario.forecast() != null) {
      page.figure(timelines.forecast());
    }
    if (recording.design.rigidTube() == null) {
      page.figure(timelines.firstPlan());
    }
  }

  private void addSends(Activity activity) {
    page.heading("Sends").paragraph(recording.use.text(run.sends(), run.steps()));
    RunSummary.LinkUse link = run.link();
    if (link != null) {
      page.paragraph(
          "%s carried %s: %s. %s%s"
              .formatted(
                  count(run.sends(), "attempt"),
                  count(link.messages(), "message"),
                  link.text(),
                  recording.lostAnswers == 0
                      ? ""
                      : "Of those lost, %s had arrived, and only the acknowledgement was lost. "
                          .formatted(whole(recording.lostAnswers)),
                  link.beyondBound() == 0
                      ? "The link kept its bound."
                      : "The link passed its bound " + count(link.beyondBound(), "time") + "."));
    }
    page.figure(activity.sends());
    if (recording.isLong()) {
      page.figure(activity.sendRate());
    }
  }

  private void addTimes(Activity activity) {
    RunSummary.Search search = run.search();
    StepTimes times = search.times();
    page.heading("Step times")
        .paragraph(
            "Mean %s, median %s, 99th percentile %s, worst %s%s. %s were proved optimal, and %s"
                    .formatted(
                        time(times.mean()),
                        time(times.quantile(0.5)),
                        time(times.quantile(0.99)),
                        time(times.worst()),
                        dt == null ? "" : ", in a sampling period of " + Wording.duration(dt),
                        count(search.count(Status.OPTIMAL), "step"),
                        search.count(Status.BUDGET) == 0 ? "none" : search.count(Status.BUDGET))
                + " stopped at a budget. Without --warmup, the times include the JIT's first work.")
        .figure(activity.times());
  }
}
