package org.holdfast.workbench.report;

import static org.holdfast.workbench.plot.Wording.count;
import static org.holdfast.workbench.plot.Wording.number;
import static org.holdfast.workbench.plot.Wording.percent;
import static org.holdfast.workbench.plot.Wording.time;
import static org.holdfast.workbench.plot.Wording.whole;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Shares;
import org.holdfast.synthesis.Summary;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.workbench.io.AtomicFiles;
import org.holdfast.workbench.plot.Page;
import org.holdfast.workbench.plot.Table;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.StepTimes;
import org.jspecify.annotations.Nullable;

/** One self-contained HTML page about a design and a run of it, with figures in SVG. */
public final class Report {
  private final Recording recording;
  private final RunSummary run;
  private final Problem problem;
  private final Page page;

  private Report(Recording recording, RunSummary run) {
    this.recording = recording;
    this.run = run;
    problem = recording.design.problem();
    page = new Page(problem.name().isBlank() ? "Holdfast report" : problem.name());
  }

  /**
   * Draws a report.
   *
   * @param recording what listened to the run
   * @param run what the run came to
   * @param proof the verdict on the design
   * @param summary what synthesis said of the design, or null for one that was loaded from a file
   */
  public static Report of(
      Recording recording, RunSummary run, Proof proof, @Nullable Summary summary) {
    Report report = new Report(recording, run);
    Shares shares = summary == null ? Shares.of(recording.design) : summary.shares();
    ErrorSets errors = new ErrorSets(recording.design);
    report.addVerdict(proof, shares);
    report.addShares(shares);
    report.addTimelines(errors);
    report.page.heading("Sends").figure(Activity.sends(recording));
    new Planes(recording, errors).addTo(report.page.heading("Sets"));
    report.addTimes();
    report.page.heading("Problem and design").facts(Facts.of(recording.design, summary));
    report.addProof(proof);
    return report;
  }

  /** The page. */
  public String html() {
    return page.html();
  }

  /** Each figure as an SVG document, by name. */
  public Map<String, String> figures() {
    return page.figures();
  }

  /** Writes the page. */
  public void write(Path file) throws IOException {
    AtomicFiles.write(file, html());
  }

  /** Writes each figure to {@code NAME.svg} in a directory. */
  public void writeFigures(Path directory) throws IOException {
    for (Map.Entry<String, String> figure : figures().entrySet()) {
      AtomicFiles.write(directory.resolve(figure.getKey() + ".svg"), figure.getValue());
    }
  }

  private void addVerdict(Proof proof, Shares shares) {
    List<String> faults = run.faults();
    String headline =
        (proof.holds() ? "The design is proved" : "The design fails its proof")
            + (proof.holds() == faults.isEmpty() ? ", and" : ", but")
            + (run.violations() > 0
                ? " the run broke a limit."
                : faults.isEmpty() ? " the run kept every limit." : " the run had faults.");
    List<String> details = new ArrayList<>();
    proof.failures().forEach(failure -> details.add("Not true: " + failure.name() + "."));
    details.add(
        "Simulated: "
            + recording.scenario.describe(problem)
            + "."
            + (Boolean.TRUE.equals(run.endsInTube()) ? " The state ends inside the tube Ω." : ""));
    if (!faults.isEmpty()) {
      details.add("In this run " + String.join("; ", faults) + ".");
    }
    page.verdict(proof.holds() && faults.isEmpty(), headline, details);
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put("tube's largest share", percent(shares.largest()));
    figures.put("sends", whole(run.sends()) + " in " + count(run.steps(), "step"));
    figures.put("longest interval", count(run.longestInterval(), "step"));
    figures.put("cost", number(run.cost()));
    figures.put("median step", time(run.search().times().quantile(0.5)));
    page.headlines(figures);
  }

  private void addShares(Shares shares) {
    page.heading("What the tube costs on each bound");
    if (shares.bounds().isEmpty()) {
      page.paragraph("Nothing: the problem has no bounds.");
      return;
    }
    page.paragraph(
        "The room is the distance from the operating point to a bound. The plan keeps clear of the"
            + " part that the tube takes, so that no disturbance in W can cross the bound."
            + (recording.design.rigidTube() == null
                ? " A growing tube takes less early in a plan; this is the most that it takes when"
                    + " sending every M steps."
                : ""));
    Table table = new Table(List.of("bound", "room", "tube takes", "share", "nearest in the run"));
    for (Shares.Bound bound : shares.bounds()) {
      double slack = (bound.input() ? run.inputs() : run.states()).slack().get(bound.row());
      table.add(
          List.of(
              bound.name().replace(" <= ", " ≤ ").replace(" >= ", " ≥ "),
              number(bound.room()),
              number(bound.taken()),
              percent(bound.share()),
              slack < 0 ? number(-slack) + " beyond" : number(slack)));
    }
    page.table(table.withBars(3, shares.bounds().stream().map(Shares.Bound::share).toList()));
  }

  private void addTimelines(ErrorSets errors) {
    Timelines timelines = new Timelines(recording, errors);
    page.heading("States and inputs");
    Problem.Tracking tracking = problem.tracking();
    if (tracking != null) {
      page.figure(timelines.setPoints(tracking));
    }
    page.figure(timelines.detail());
    if (recording.isLong()) {
      page.figure(timelines.overview());
    }
    if (recording.design.rigidTube() == null) {
      page.figure(timelines.firstPlan());
    }
  }

  private void addTimes() {
    RunSummary.Search search = run.search();
    StepTimes times = search.times();
    Double dt = problem.plant().dt();
    page.heading("Step times")
        .paragraph(
            "Mean %s, median %s, 99th percentile %s, worst %s%s. %s were proved optimal, and %s"
                    .formatted(
                        time(times.mean()),
                        time(times.quantile(0.5)),
                        time(times.quantile(0.99)),
                        time(times.worst()),
                        dt == null ? "" : ", in a sampling period of " + time(dt * 1e6),
                        count(search.count(Status.OPTIMAL), "step"),
                        search.count(Status.BUDGET) == 0 ? "none" : search.count(Status.BUDGET))
                + " stopped at a budget. Without --warmup, the times include the JIT's first work.")
        .figure(Activity.times(recording));
  }

  private void addProof(Proof proof) {
    Table table = new Table(List.of("condition", "holds", "margin"));
    for (Proof.Condition condition : proof.conditions()) {
      Double margin = condition.margin();
      table.add(
          List.of(
              condition.name(),
              condition.holds() ? "yes" : "NO",
              margin == null ? "" : number(margin)));
    }
    page.heading("Proof")
        .paragraph("Each condition is decided in exact arithmetic, from the design file alone.")
        .table(table);
  }
}
