package org.holdfast.workbench.study;

import static org.holdfast.workbench.plot.Wording.quantity;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.workbench.plot.Page;

/** What a study comes to, in a line and a few more. */
record Verdict(Page.Tone tone, String headline, List<String> details) {
  /** A smaller relative difference is called none. */
  static final double NOTICEABLE = 1e-5;

  /** Whether we are ahead of the best rival in one measure, in words. */
  private record Standing(boolean isAhead, String result, String figures) {}

  /** Our scheme against the best of those that keep the traffic rule too. */
  static Verdict among(
      String us, Trial ours, Map<String, Trial> all, List<Signal> outputs, boolean beatenIfBold) {
    String name = Character.toUpperCase(us.charAt(0)) + us.substring(1);
    if (!(ours instanceof Trial.Ran own)) {
      return new Verdict(
          Page.Tone.BAD, name + " does not run.", List.of(((Trial.Failed) ours).reason()));
    }
    Map<String, Trial.Ran> rivals = new LinkedHashMap<>();
    all.forEach(
        (rival, trial) -> {
          if (trial instanceof Trial.Ran ran && Double.isFinite(ran.cost().mean())) {
            rivals.put(rival, ran);
          }
        });
    if (rivals.isEmpty()) {
      return new Verdict(Page.Tone.GOOD, name + " runs, and no rival does.", List.of());
    }
    List<Standing> standings = new ArrayList<>();
    for (Signal output : outputs) {
      int i = standings.size();
      Signal measure = new Signal("RMS error in " + output.name(), output.unit());
      standings.add(standing(name, own, rivals, measure, ran -> ran.errors().get(i)));
    }
    standings.add(standing(name, own, rivals, new Signal("cost", ""), Trial.Ran::cost));
    List<String> details = new ArrayList<>(List.of(standings.get(0).figures + "."));
    standings.stream().skip(1).forEach(it -> details.add(it.result + ": " + it.figures + "."));
    List<String> breakers =
        rivals.entrySet().stream()
            .filter(it -> it.getValue().violations() > 0)
            .map(Map.Entry::getKey)
            .toList();
    details.add(
        name
            + (own.violations() == 0 ? " kept every limit" : " broke a limit")
            + (breakers.isEmpty()
                ? ", and no rival broke one."
                : ". Rivals that broke one: " + String.join("; ", breakers) + "."));
    if (beatenIfBold) {
      details.add(
          "Tuned with no gain margin, a rival would beat " + us + "; the findings say which.");
    }
    boolean wins = standings.stream().allMatch(Standing::isAhead);
    Page.Tone tone = own.violations() > 0 ? Page.Tone.BAD : wins ? Page.Tone.GOOD : Page.Tone.PLAIN;
    return new Verdict(tone, standings.get(0).result + ".", details);
  }

  /** Judges seed by seed, which cancels the luck that both share. */
  private static Standing standing(
      String us,
      Trial.Ran own,
      Map<String, Trial.Ran> rivals,
      Signal measure,
      Function<Trial.Ran, Sample> of) {
    Map.Entry<String, Trial.Ran> best =
        Collections.min(
            rivals.entrySet(), Comparator.comparingDouble(it -> of.apply(it.getValue()).mean()));
    Sample theirs = of.apply(best.getValue());
    int lead = lead(of.apply(own), theirs);
    String result = lead > 0 ? " has the lowest " : lead < 0 ? " loses on " : " ties on ";
    return new Standing(
        lead > 0,
        us + result + measure.name(),
        "%s, against %s for the best rival (%s)"
            .formatted(
                quantity(of.apply(own).mean(), measure.unit()),
                quantity(theirs.mean(), measure.unit()),
                best.getKey()));
  }

  /** 1 where ours is clearly lower, -1 where theirs is, and else 0. */
  static int lead(Sample ours, Sample theirs) {
    Sample saving = theirs.with(ours, (a, b) -> a - b);
    double doubt = Math.max(saving.uncertainty(), NOTICEABLE * theirs.mean());
    return Math.abs(saving.mean()) <= doubt ? 0 : saving.mean() > 0 ? 1 : -1;
  }

  String text() {
    return (headline + "\n" + String.join("\n", details)).strip();
  }
}
