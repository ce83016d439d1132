package org.holdfast.jobs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.holdfast.runtime.LinkSender;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.model.LinkPlan;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.Words;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.repair.Starts;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.series.LossFile;
import org.holdfast.workbench.study.LossOdds;
import org.holdfast.workbench.study.LossStudy;
import org.jspecify.annotations.Nullable;

/** Says how often a link would pass each loss bound, and what each bound costs. */
public final class LossesJob extends Job<List<LossStudy.Candidate>> {
  private static final String COLUMNS = "  %-26s %11s %14s %7s %6s %6s %7s  %s";

  private static final List<String> UNITS = List.of("s", "min", "h", "days", "years");
  private static final double[] SECONDS = {1, 60, 3600, 86_400, 365.25 * 86_400};

  /** The problem. */
  public final ProblemSource problem;

  /** The limits on each synthesis. */
  public final SynthesisLimits limits = new SynthesisLimits();

  /** The chance that an attempt is lost. */
  public @Nullable Double rate;

  /** A table of real losses instead. */
  public @Nullable Source log;

  /** Links whose loss bounds are tried; none stands for the usual bounds. */
  public final List<Link> bounds = new ArrayList<>();

  /** The job for a problem file. */
  public LossesJob(Source problem) {
    this.problem = new ProblemSource(problem);
  }

  @Override
  List<LossStudy.Candidate> work() throws IOException {
    LossOdds odds = odds();
    Problem linked = linked();
    LossStudy study =
        new LossStudy(linked, odds, limits.options().withProgress(progress.apply("synthesis")));
    List<LossStudy.Candidate> rows =
        bounds.isEmpty()
            ? study.rows()
            : bounds.stream().map(link -> study.row(link.inARow(), link.window())).toList();
    describe(odds);
    answer.line(
        COLUMNS
            .formatted(
                "network.loss", "per attempt", "once in", "period", "delay", "bytes", "share", "")
            .stripTrailing());
    answer.put("bounds", rows.stream().map(row -> add(row, linked)).toList());
    answer.line(
        "'Once in' is the mean time between passes, with the traffic rule used to the full.");
    return rows;
  }

  private LossOdds odds() throws IOException {
    if (log != null && rate == null) {
      List<String> columns = new ArrayList<>();
      LossOdds logged = LossOdds.logged(LossFile.read(log, columns::add));
      columns.forEach(answer::line);
      answer.put("columns", columns);
      return logged;
    }
    if (rate == null || log != null) {
      throw new InvalidInputException("", "give either --rate or --log");
    }
    return LossOdds.independent(rate);
  }

  /** A link changes the default of max_interval, so a problem without one is read with one. */
  private Problem linked() throws IOException {
    Problem stated = problem.read();
    return stated.link() != null ? stated : problem.with(List.of("network.loss={in_a_row: 0}"));
  }

  private void describe(LossOdds odds) {
    String percent = Words.number(100 * odds.rate()) + "%";
    answer.put("rate", odds.rate());
    if (odds.attempts() == 0) {
      answer.line(
          percent + " of the attempts are lost, each by itself. Bursts pass bounds sooner.");
      return;
    }
    answer
        .format(
            "%s of %d attempts were lost, at most %d in a row. A longer log may hold worse.",
            percent, odds.attempts(), odds.longestRun())
        .put("attempts", odds.attempts())
        .put("longest_run", odds.longestRun());
  }

  private Fields add(LossStudy.Candidate row, Problem linked) {
    String loss = loss(row.link());
    Double dt = linked.plant().dt();
    Fields fields =
        Fields.of("loss", loss)
            .and("set", "network.loss=" + loss)
            .and("passing", row.passing())
            .and("steps_between", row.stepsBetween())
            .and("seconds_between", dt == null ? null : dt * row.stepsBetween());
    String passing = row.passing() == 0 ? "0" : String.format(Locale.ROOT, "%.3g", row.passing());
    String between =
        row.passing() == 0 && log != null ? "not in the log" : time(row.stepsBetween(), dt);
    if (!(row.outcome() instanceof Outcome.Designed designed)) {
      Diagnosis why = row.outcome().diagnosis();
      String verdict = why.cause().conclusive() ? "No design. " : "Gave up. ";
      answer.line(
          COLUMNS.formatted(loss, passing, between, "-", "-", "-", "-", verdict + why.message()));
      return fields.and("cause", why.cause()).and("error", why.message());
    }
    Design design = designed.design();
    LinkPlan plan = Objects.requireNonNull(design.linkPlan());
    int period = plan.rule().period();
    int delay = plan.worstWait() + linked.network().delay();
    int bytes = LinkSender.packetBytes(design);
    double share = designed.summary().share();
    boolean starts = Starts.explain(design) == null;
    String shown = String.format(Locale.ROOT, "%.4f", share);
    String note = starts ? "" : "No plan from the problem's start.";
    answer.line(
        COLUMNS
            .formatted(loss, passing, between, period, delay, bytes, shown, note)
            .stripTrailing());
    return fields
        .and("period", period)
        .and("wait", plan.worstWait())
        .and("delay", delay)
        .and("packet_bytes", bytes)
        .and("share", share)
        .and("starts", starts);
  }

  /** The bound as a problem file has it. */
  private static String loss(Link link) {
    List<String> keys = new ArrayList<>();
    if (link.inARow() != null) {
      keys.add("in_a_row: " + link.inARow());
    }
    Link.LossWindow window = link.window();
    if (window != null) {
      keys.add("lost: " + window.lost() + ", of: " + window.of());
    }
    return "{" + String.join(", ", keys) + "}";
  }

  private static String time(double steps, @Nullable Double dt) {
    if (steps == Double.POSITIVE_INFINITY) {
      return "never";
    } else if (dt == null) {
      return Words.number(steps) + " steps";
    }
    int unit = 0;
    while (unit + 1 < SECONDS.length && dt * steps >= 2 * SECONDS[unit + 1]) {
      unit++;
    }
    return Words.number(dt * steps / SECONDS[unit]) + " " + UNITS.get(unit);
  }
}
