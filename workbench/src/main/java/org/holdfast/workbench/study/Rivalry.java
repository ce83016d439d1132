package org.holdfast.workbench.study;

import static org.holdfast.workbench.plot.Wording.count;
import static org.holdfast.workbench.plot.Wording.number;
import static org.holdfast.workbench.plot.Wording.quantity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.workbench.rival.Rival;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/** A design against the usual controllers: their trials, and who wins what. */
final class Rivalry {
  private static final String US = "rollout";

  /** A second tuning is shown only where its result is below this part of the first's. */
  private static final double DISTINCT = 0.99;

  /** Each rival's trial, by its name. */
  final Map<String, Trial> trials = new LinkedHashMap<>();

  final List<String> findings = new ArrayList<>();

  /** Whether a rival would win if it were held to no gain margin. */
  boolean beatenWithoutMargin;

  /** Tunes and runs each rival with the sends of the design's own runs. */
  Rivalry(Design design, Trial.Ran own, Study study) {
    long[] sends = Arrays.stream(own.sends().values().toArray()).mapToLong(Math::round).toArray();
    Scenario scenario = study.scenario();
    List<Rival> rivals = Rival.of(design.problem().tracking() != null);
    List<Double> margins = Stream.of(study.gainMargin(), 1.0).distinct().toList();
    Function<Rival, List<Rival.Showing>> tune =
        rival -> {
          Simulator simulator = new Simulator(design, scenario);
          return margins.stream().map(margin -> rival.against(simulator, sends, margin)).toList();
        };
    List<List<Rival.Showing>> showings = study.map("rivals", rivals, tune);
    for (int i = 0; i < rivals.size(); i++) {
      List<Rival.Showing> both = showings.get(i);
      add(rivals.get(i), both.get(0), own);
      addWithoutMargin(rivals.get(i), both.get(both.size() - 1), own, design.problem());
    }
    findings.add(
        "The rivals on change send as the traffic rule allows"
            + (scenario.forecast() != null || scenario.preview()
                ? ", and are told of the future as rollout is"
                : "")
            + "; the other LQR and PI send as often as rollout, at even intervals, on feedback alone. Rollout is not held to their gain margin.");
    if (design.problem().biasSteps() != null && isBeaten(own)) {
      findings.add(
          "Rollout is not tuned on these runs; 'holdfast sweep --vary bias.steps=1,2,5,10' does that for its estimate.");
    }
  }

  private boolean isBeaten(Trial.Ran own) {
    return trials.values().stream()
        .anyMatch(t -> t instanceof Trial.Ran ran && ran.cost().mean() < own.cost().mean());
  }

  private void add(Rival kind, Rival.Showing showing, Trial.Ran own) {
    String name = kind.label();
    if (showing.runs().isEmpty()) {
      // Once is enough to say that no PI suits.
      if (kind != Rival.PI_ON_CHANGE || trials.get(Rival.PI.label()) instanceof Trial.Ran) {
        trials.put(name, new Trial.Failed(Trial.Kind.UNSUITED, showing.note()));
      }
      return;
    }
    Trial.Ran rival = Trials.ran(Double.NaN, showing.runs().stream());
    if (kind == Rival.LQR_FOR_ERROR && !beatsInError(rival, trials.get(Rival.LQR.label()))) {
      return;
    }
    trials.put(name, rival);
    List<Signal> outputs =
        showing.runs().get(0).errors().stream()
            .map(it -> new Signal(it.name(), it.unit()))
            .toList();
    findings.add(
        "Against the " + name + ", " + judge(US, own, rival, outputs) + breaches(US, own, rival));
    findings.add("  It was " + showing.note());
  }

  /** Who wins on cost, and who on each output's error. */
  static String judge(String us, Trial.Ran own, Trial.Ran rival, List<Signal> outputs) {
    StringBuilder text = new StringBuilder(Comparison.verdict(us, own, rival));
    for (int i = 0; i < outputs.size(); i++) {
      double ours = own.errors().get(i).mean();
      double theirs = rival.errors().get(i).mean();
      String unit = outputs.get(i).unit();
      text.append(
          " %s has the lower RMS error in %s: %s against %s."
              .formatted(
                  theirs < ours
                      ? "The rival"
                      : Character.toUpperCase(us.charAt(0)) + us.substring(1),
                  outputs.get(i).name(),
                  quantity(Math.min(ours, theirs), unit),
                  quantity(Math.max(ours, theirs), unit)));
    }
    return text.toString();
  }

  static String breaches(String us, Trial.Ran own, Trial.Ran rival) {
    return rival.violations() == 0
        ? " The rival keeps every bound in these runs, though nothing proves that it must."
        : " The rival breaks a limit %s, and %s %s."
            .formatted(
                count(rival.violations(), "time"),
                us,
                own.violations() == 0 ? "never" : count(own.violations(), "time"));
  }

  static boolean beats(Trial.Ran one, Trial.Ran other, boolean inError) {
    return inError ? beatsInError(one, other) : one.cost().mean() < DISTINCT * other.cost().mean();
  }

  /** Rollout is held to no gain margin, so a rival's loss may be due to its margin alone. */
  private void addWithoutMargin(Rival kind, Rival.Showing bold, Trial.Ran own, Problem problem) {
    if (bold.runs().isEmpty() || !(trials.get(kind.label()) instanceof Trial.Ran careful)) {
      return;
    }
    Trial.Ran ran = Trials.ran(Double.NaN, bold.runs().stream());
    if (beats(ran, careful, kind.seeksError(problem.tracking() != null))) {
      findings.add(withoutMargin(ran, own, US));
      beatenWithoutMargin |= beatsAtAll(ran, own);
    }
  }

  static boolean beatsAtAll(Trial.Ran one, Trial.Ran other) {
    return beats(one, other, false) || beats(one, other, true);
  }

  static String withoutMargin(Trial.Ran bold, Trial.Ran own, String us) {
    String errors =
        bold.errors().stream().map(error -> number(error.mean())).collect(Collectors.joining(", "));
    boolean cheaper = beats(bold, own, false);
    boolean closer = beatsInError(bold, own);
    String wins = cheaper && closer ? "cost and error" : cheaper ? "cost" : "error";
    return "  Tuned with no gain margin, it would cost %s%s%s."
        .formatted(
            number(bold.cost().mean()),
            errors.isEmpty() ? "" : ", with an RMS error of " + errors,
            cheaper || closer ? ", and so beat " + us + " on " + wins : "");
  }

  private static boolean beatsInError(Trial.Ran trial, @Nullable Trial other) {
    return !(other instanceof Trial.Ran ran)
        || IntStream.range(0, trial.errors().size())
            .anyMatch(i -> trial.errors().get(i).mean() < DISTINCT * ran.errors().get(i).mean());
  }
}
