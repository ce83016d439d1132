package org.holdfast.workbench.identify;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.ReachableTargets;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.parallel.Workers;
import org.holdfast.workbench.plot.Wording;
import org.holdfast.workbench.problem.ProblemFile;
import org.jspecify.annotations.Nullable;

/** A model of some logs, bounds on its errors, and the problem file that holds both. */
public final class Identification {
  /** The least factor on the bounds, since the next log will hold what these did not. */
  private static final double LEAST_INFLATION = 2;

  /** How much of a drift is left after a step. Slow ones need less widening, but last longer. */
  private static final List<Double> POLES = List.of(0.99, 0.97, 0.9, 0.7);

  /** A quicker drift is taken only where it puts this much more of the range within reach. */
  private static final double WIDER = 0.02;

  /**
   * What to identify. A column is given by its name, or by its number from 1.
   *
   * @param checks the held-out logs; with none, the second half of each log is held out
   * @param dt the step in seconds, or null to choose it
   * @param order null to choose it
   * @param overrides of the problem, as for {@code --set}
   */
  public record Request(
      List<Source> logs,
      List<Source> checks,
      List<String> outputs,
      List<String> inputs,
      List<String> loads,
      @Nullable Double dt,
      @Nullable Integer order,
      List<String> overrides) {}

  /**
   * One choice of model and drift.
   *
   * @param bounds of each output, once widened
   * @param needed the least factor on the least bounds with which they explain every log
   */
  record Candidate(
      Dynamics dynamics, List<ErrorBounds> bounds, double needed, String text, Outcome outcome) {
    double inflation() {
      return Identification.inflation(needed);
    }
  }

  final Experiment data;
  final Dynamics dynamics;

  /** Null where the logs bear no model out. */
  final @Nullable Candidate chosen;

  /** Why that is, and what would help; else empty. */
  public final String doubt;

  /** Fits, bounds, and designs. */
  public Identification(Request request, SynthesisOptions options) throws IOException {
    Integer order = request.order();
    if (order != null && (order < 1 || order > Dynamics.HIGHEST_ORDER)) {
      throw new InvalidInputException("--order", "must be 1 to " + Dynamics.HIGHEST_ORDER);
    }
    data = new Experiment(request);
    List<Dynamics> models =
        Dynamics.ranked(
            data,
            order != null
                ? List.of(order)
                : IntStream.rangeClosed(1, Dynamics.HIGHEST_ORDER).boxed().toList());
    Candidate best = null;
    String firstDoubt = "";
    for (int i = 0; firstDoubt.isEmpty() && i < models.size() && !hasDesign(best); i++) {
      Dynamics model = models.get(i);
      String why = model.doubt(data);
      if (why.isEmpty()) {
        ProblemText file = new ProblemText(data, model, request.overrides());
        why = file.unreachable();
        if (why.isEmpty()) {
          Candidate other = widest(model, file, options);
          best = best == null || hasDesign(other) ? other : best;
        }
      }
      firstDoubt = i == 0 ? why : "";
    }
    chosen = best;
    doubt = firstDoubt;
    dynamics = best == null ? models.get(0) : best.dynamics();
  }

  private static boolean hasDesign(@Nullable Candidate candidate) {
    return candidate != null && candidate.outcome() instanceof Outcome.Designed;
  }

  /** Rounded up, and with room for the tolerance of a later check. */
  private static double inflation(double needed) {
    return Math.max(LEAST_INFLATION, Math.ceil(100 * 1.001 * needed) / 100);
  }

  /** The drift that leaves most targets within reach; with no design, the one of least errors. */
  private Candidate widest(Dynamics model, ProblemText file, SynthesisOptions options) {
    List<Candidate> all =
        Workers.map(
            options,
            done -> "drifts of order " + model.order(),
            POLES,
            pole -> candidate(model, file, pole, Workers.alone(options)));
    Candidate best =
        all.stream().min(Comparator.comparingDouble(it -> errors(it, file))).orElseThrow();
    for (Candidate other : all) {
      boolean isWider = !hasDesign(best) || reach(other, file) > reach(best, file) + WIDER;
      best = hasDesign(other) && isWider ? other : best;
    }
    return best;
  }

  private Candidate candidate(
      Dynamics model, ProblemText file, double pole, SynthesisOptions options) {
    int dead = model.deadSteps();
    List<ErrorBounds> least = new ArrayList<>();
    double needed = 0;
    for (int output = 0; output < data.outputs; output++) {
      least.add(
          ErrorBounds.least(
              model.response(output),
              output,
              pole,
              file.period + dead,
              data.delayed(data.toFit, dead)));
      needed = Math.max(needed, least.get(output).factor(data.delayed(data.all, dead)));
    }
    double factor = inflation(needed);
    List<ErrorBounds> bounds = least.stream().map(it -> it.times(factor)).toList();
    String text = file.text(bounds);
    // What is designed is what will be read from the file.
    Outcome outcome = Synthesizer.synthesize(ProblemFile.parse(text, List.of()), options);
    return new Candidate(model, bounds, needed, text, outcome);
  }

  private static double errors(Candidate candidate, ProblemText file) {
    return candidate.bounds().stream()
        .mapToDouble(it -> (it.lasting() + it.noise()) / file.span(it.output()))
        .sum();
  }

  /** The part of its range in which an output can rest, for the one where that is least. */
  private double reach(Candidate candidate, ProblemText file) {
    ReachableTargets targets =
        candidate.outcome() instanceof Outcome.Designed found
            ? ReachableTargets.of(found.design())
            : null;
    if (targets == null) {
      return 0;
    }
    return IntStream.range(0, Math.min(targets.outputs(), data.outputs))
        .mapToDouble(i -> (targets.range(i).greatest() - targets.range(i).least()) / file.span(i))
        .min()
        .orElse(0);
  }

  /** The step, in seconds. */
  public double dt() {
    return data.dt;
  }

  /** The states of each output's model, without its drift. */
  public int order() {
    return dynamics.order();
  }

  /** In seconds. */
  public double deadTime() {
    return dynamics.deadSteps() * data.dt;
  }

  /** In percent, in simulation on the held-out data, for each output. */
  public List<Double> fits() {
    return dynamics.percents();
  }

  /** The factor that was put on the least bounds; NaN where there are none. */
  public double inflation() {
    return chosen == null ? Double.NaN : chosen.inflation();
  }

  /** The problem file; empty where there is a {@link #doubt}. */
  public String text() {
    return chosen == null ? "" : chosen.text();
  }

  /** What synthesis made of it; null where there is a {@link #doubt}. */
  public @Nullable Outcome outcome() {
    return chosen == null ? null : chosen.outcome();
  }

  /** What was read and found, for people. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(data.read);
    lines.add(
        "Model of order %d, at steps of %s, with %s"
            .formatted(
                order(),
                Wording.duration(data.dt),
                deadTime() > 0
                    ? "a dead time of " + Wording.duration(deadTime())
                    : "no dead time"));
    for (int i = 0; i < data.outputs; i++) {
      lines.add(
          "  fit       %s for %s, in simulation on held-out data"
              .formatted(Wording.percent(fits().get(i) / 100), data.names.get(i)));
    }
    if (chosen != null) {
      chosen.bounds().forEach(bounds -> lines.add("  errors    " + describe(bounds)));
      lines.add(
          "  widening  those are %s times the least that explain the data to fit; all data need %s"
              .formatted(Wording.number(inflation()), Wording.number(chosen.needed())));
    }
    return lines;
  }

  private String describe(ErrorBounds bounds) {
    String unit = data.units.get(bounds.output());
    return "%s has noise within %s, and drifts by up to %s a step and %s in all"
        .formatted(
            data.names.get(bounds.output()),
            Wording.quantity(bounds.noise(), unit),
            Wording.quantity(bounds.wander(), unit),
            Wording.quantity(bounds.lasting(), unit));
  }

  /** The page: measured against simulated, and the errors against their bounds. */
  public String report(String verdict) {
    return new IdentificationReport(this, verdict).page.html();
  }
}
