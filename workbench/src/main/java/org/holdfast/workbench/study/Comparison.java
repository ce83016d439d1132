package org.holdfast.workbench.study;

import static org.holdfast.workbench.plot.Wording.number;
import static org.holdfast.workbench.plot.Wording.percent;
import static org.holdfast.workbench.study.Verdict.NOTICEABLE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Rollout scheduling against periodic sending, on the same disturbances. The rivals send at the
 * traffic rule's mean rate, as often as rollout did, and at every step; each has its own tube. A
 * clipped LQR and a PI, with no tube, send as often as rollout did, and again on change.
 */
public final class Comparison {
  private static final String RULE_RATE = "periodic at the rule's rate";
  private static final String SAME_SENDS = "periodic at rollout's rate";

  private static final String TERMS =
      "Rollout is Holdfast's controller: at each step it plans when to send, and what. Periodic is"
          + " the same controller on a clock, with its period in steps. The LQR and the PI are tuned"
          + " on these runs, and send on a clock or when their command has changed; nothing proves"
          + " that they keep the bounds.";

  /** The key of rollout's own trial among the periods. */
  private static final int ROLLOUT = 0;

  private final Problem problem;
  private final Study study;
  private final int grain;
  private final SortedMap<Integer, Trial> trials = new TreeMap<>();
  private final List<Results.Row> rows = new ArrayList<>();
  private final List<String> findings = new ArrayList<>();

  /** Those that keep the traffic rule. */
  private final Map<String, Trial> rivals = new LinkedHashMap<>();

  private @Nullable Design design;

  private Comparison(Problem problem, Study study) {
    this.problem = problem;
    this.study = study;
    grain = problem.sensor().every();
  }

  /**
   * Runs the comparison. The first row is rollout's, and the last is sending at every reading.
   *
   * @throws org.holdfast.runtime.model.InvalidInputException where the scenario does not fit
   */
  public static Results run(Problem problem, Study study) {
    study.scenario().requireFit(problem);
    return new Comparison(problem, study).results();
  }

  private Results results() {
    double interval = Periodic.ruleInterval(problem);
    runMissing(
        ROLLOUT,
        (int) Math.ceil(interval / grain) * grain,
        Periodic.atMost(interval, grain),
        grain);
    rows.add(new Results.Row(List.of("rollout", ""), trial(ROLLOUT)));
    addRival(RULE_RATE, interval, Periodic.at(interval, grain, this::trial));
    if (Periodic.onlySpacesAttempts(problem)) {
      findings.add(
          "On this link a period only spaces the attempts; each design leaves some unused, as room for retries.");
    } else if (trial(ROLLOUT) instanceof Trial.Ran rollout) {
      addRivalWithSameSends(rollout.sends().mean(), interval);
    }
    trials.keySet().stream()
        .filter(period -> period > grain && !isShown(period))
        .forEach(period -> rows.add(row("periodic", period, trial(period))));
    addBound();
    findings.addAll(Results.breaches(rows));
    boolean beatenWithoutMargin = false;
    if (design != null && trial(ROLLOUT) instanceof Trial.Ran rollout) {
      Rivalry rivalry = new Rivalry(design, rollout, study);
      rivalry.trials.forEach(
          (name, trial) -> rows.add(rows.size() - 1, new Results.Row(List.of(name, ""), trial)));
      rivals.putAll(rivalry.trials);
      findings.addAll(rivalry.findings);
      beatenWithoutMargin = rivalry.beatenWithoutMargin;
    }
    List<String> keys = List.of("scheme", "period");
    Legend legend = Legend.of(TERMS, keys, rows, problem, study.scenario().steps());
    return new Results(
        Results.title("Rollout against its rivals", problem),
        study.describe(problem),
        keys,
        rows,
        findings,
        StudyFigures.schemes(rows, rivals.keySet(), legend),
        Verdict.among("rollout", trial(ROLLOUT), rivals, legend.outputs(), beatenWithoutMargin),
        legend);
  }

  private boolean isShown(int period) {
    return rows.stream().anyMatch(row -> row.labels().get(1).equals(Integer.toString(period)));
  }

  private static Results.Row row(String scheme, double period, Trial trial) {
    return new Results.Row(List.of(scheme, number(period)), trial);
  }

  private Trial trial(int period) {
    return Objects.requireNonNull(trials.get(period));
  }

  private void runMissing(int... periods) {
    List<Integer> missing =
        IntStream.of(periods).distinct().filter(p -> !trials.containsKey(p)).boxed().toList();
    Function<Integer, Trials> run =
        period ->
            period == ROLLOUT
                ? Trials.of(problem, List.of(study))
                : Periodic.trials(problem, period, List.of(study));
    List<Trials> results = study.map("designs", missing, run);
    for (int i = 0; i < missing.size(); i++) {
      trials.put(missing.get(i), results.get(i).first());
      design = missing.get(i) == ROLLOUT ? results.get(i).design() : design;
    }
  }

  private double sendsOf(double period) {
    return Math.ceil(study.scenario().steps() / period);
  }

  private void addRivalWithSameSends(double sends, double ruleInterval) {
    if (sends == sendsOf(ruleInterval)) {
      return;
    }
    int period = grain;
    while (sendsOf(period) > sends
        && sendsOf(period + grain) >= sends
        && period < Limits.INTERVAL) {
      period += grain;
    }
    if (sendsOf(period) == sends) {
      runMissing(period);
      addRival(SAME_SENDS, period, trial(period));
      return;
    }
    runMissing(period, period + grain);
    double part = (sends - sendsOf(period + grain)) / (sendsOf(period) - sendsOf(period + grain));
    double interval = 1 / (part / period + (1 - part) / (period + grain));
    addRival(SAME_SENDS, interval, Periodic.mix(period, period + grain, part, this::trial));
  }

  private void addRival(String scheme, double period, Trial rival) {
    rows.add(row(scheme, period, rival));
    rivals.put(scheme, rival);
    String name = scheme + " (period " + number(period) + ")";
    if (trial(ROLLOUT) instanceof Trial.Ran rollout) {
      findings.add(
          rival instanceof Trial.Ran ran
              ? "Against " + name + ", " + verdict(rollout, ran)
              : "Rollout runs where " + name + " does not; its row says why.");
    }
    String note =
        "A period that is not %s is no run of its own: it is interpolated between its neighbours."
            .formatted(grain == 1 ? "whole" : "a multiple of the sensor's");
    if (period % grain != 0 && rival instanceof Trial.Ran) {
      findings.remove(note);
      findings.add(note);
    }
  }

  /** Judges by the difference in cost seed by seed, which cancels the luck that both share. */
  static String verdict(Trial.Ran rollout, Trial.Ran rival) {
    return verdict("rollout", rollout, rival);
  }

  /** The same, for a scheme of another name. */
  static String verdict(String us, Trial.Ran rollout, Trial.Ran rival) {
    if (!Double.isFinite(rival.cost().mean())) {
      return us + " wins: the rival diverges.";
    }
    Sample saving = rival.cost().with(rollout.cost(), (a, b) -> a - b);
    double scale = rival.cost().mean();
    double doubt = saving.uncertainty();
    String size =
        percent(Math.abs(saving.mean()) / scale)
            + (doubt > 0 ? " (± " + percent(doubt / scale) + " at 95% confidence)" : "");
    String cost =
        Verdict.lead(rollout.cost(), rival.cost()) == 0
            ? us + " does not win on cost: there is no clear difference."
            : saving.mean() > 0
                ? us + " wins: it costs " + size + " less."
                : us + " does not win on cost: it costs " + size + " more.";
    double fewer = 1 - rollout.sends().mean() / rival.sends().mean();
    String sends =
        Math.abs(fewer) < NOTICEABLE
            ? ""
            : " It sends " + percent(Math.abs(fewer)) + (fewer > 0 ? " less." : " more.");
    return cost
        + sends
        + (rollout.share() > 1.05 * rival.share() ? " Its tube takes more of the bounds." : "");
  }

  private void addBound() {
    String always = grain == 1 ? "every step" : "every reading";
    rows.add(row(always, grain, trial(grain)));
    if (trial(ROLLOUT) instanceof Trial.Ran rollout && trial(grain) instanceof Trial.Ran bound) {
      double excess = rollout.cost().mean() / bound.cost().mean() - 1;
      if (excess > NOTICEABLE) {
        findings.add("Rollout costs " + percent(excess) + " more than sending at " + always + ".");
      } else if (excess < -NOTICEABLE) {
        findings.add(
            "Sending at "
                + always
                + " is no bound here: rollout costs "
                + percent(-excess)
                + (problem.tube().kind() == Problem.TubeKind.RIGID
                    ? " less. Inside a tube the cost depends on its gain, which is chosen for a small share."
                    : " less. Each plan is best only for the disturbances that it expects."));
      }
    }
  }
}
