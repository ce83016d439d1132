package org.holdfast.workbench.study;

import static org.holdfast.workbench.plot.Wording.count;
import static org.holdfast.workbench.plot.Wording.percent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.bus.BusOutcome;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.synthesis.bus.BusSynthesizer;
import org.holdfast.workbench.rival.BusRival;
import org.holdfast.workbench.rival.BusTuning;
import org.holdfast.workbench.simulation.BusSimulator;
import org.holdfast.workbench.simulation.Scenario;

/**
 * Loops that trade a bus's slots, against the same loops on fixed slots, against the usual
 * controllers on that bus, and against a channel for each. All meet the same disturbances.
 */
public final class BusComparison {
  private static final String TRADED = "traded slots";
  private static final String FIXED = "fixed slots";
  private static final String CHANNELS = "a channel each";
  private static final String US = "trading";

  private static final String TERMS =
      "With traded slots, Holdfast's loops pass their slots to whichever gains most. With fixed"
          + " slots each keeps its own. The PIs and the LQR are tuned on these runs; nothing proves"
          + " that they keep the bounds. A channel each breaks the bus's rule, and shows what a"
          + " better network could gain.";

  /** A loop's cost must be this many times another's to be called greater. */
  private static final double DISTINCT = 1.01;

  private final BusProblem bus;
  private final List<Scenario> scenarios;
  private final Study study;
  private final Pool pool;
  private final int runs;
  private final Map<String, Trial> trials = new LinkedHashMap<>();
  private final List<String> findings = new ArrayList<>();
  private boolean beatenWithoutMargin;

  private BusComparison(BusProblem bus, List<Scenario> given, Study study) {
    if (given.size() != bus.loops().size()) {
      throw new IllegalArgumentException(
          "the bus has %d loops but got %d scenarios".formatted(bus.loops().size(), given.size()));
    }
    this.bus = bus;
    this.study = study;
    scenarios = given.stream().map(it -> it.withSteps(given.get(0).steps())).toList();
    loops().forEach(i -> scenarios.get(i).requireFit(bus.loops().get(i).name(), problem(i)));
    pool = new Pool(bus);
    runs = loops().anyMatch(i -> scenarios.get(i).isRandom(problem(i))) ? study.seeds() : 1;
  }

  /**
   * Runs the comparison. The first row is that of traded slots, and the last of a channel each.
   *
   * @param scenarios one for each loop, in place of the study's own; see {@link BusSimulator}
   * @throws org.holdfast.runtime.model.InvalidInputException where a scenario does not fit
   */
  public static Results run(BusProblem bus, List<Scenario> scenarios, Study study) {
    return new BusComparison(bus, scenarios, study).results();
  }

  private Stream<Integer> loops() {
    return IntStream.range(0, scenarios.size()).boxed();
  }

  private Problem problem(int loop) {
    return bus.loops().get(loop).problem();
  }

  /** The study of a loop by itself, with the draws that it gets on the bus. */
  private Study alone(int loop) {
    return new Study(BusSimulator.ownStream(scenarios.get(loop), loop), runs, study.options());
  }

  private Results results() {
    BusOutcome outcome = BusSynthesizer.synthesize(bus, study.options());
    if (outcome instanceof BusOutcome.Designed designed) {
      compare(designed);
    } else if (outcome instanceof BusOutcome.Refused refused) {
      trials.put(TRADED, Trials.refused(refused.diagnosis()));
    }
    List<Results.Row> rows = new ArrayList<>();
    trials.forEach((name, trial) -> rows.add(new Results.Row(List.of(name), trial)));
    findings.addAll(Results.breaches(rows));
    List<String> keys = List.of("scheme");
    Legend legend =
        Legend.of(TERMS, keys, rows, problem(0), scenarios.get(0).steps())
            .withOutputs(pool.outputs);
    Map<String, Trial> rivals = new LinkedHashMap<>(trials);
    rivals.keySet().removeAll(List.of(TRADED, CHANNELS));
    return new Results(
        "Traded slots against their rivals" + (bus.name().isBlank() ? "" : ": " + bus.name()),
        method(),
        keys,
        rows,
        findings,
        StudyFigures.schemes(rows, rivals.keySet(), legend),
        Verdict.among(US, rows.get(0).trial(), rivals, pool.outputs, beatenWithoutMargin),
        legend);
  }

  private String method() {
    // The longest tells of all that only some loops have, such as noise.
    String run =
        Collections.max(
            loops().map(i -> scenarios.get(i).describe(problem(i))).toList(),
            Comparator.comparingInt(String::length));
    String errors =
        pool.outputs.size() < 2
            ? ""
            : IntStream.range(0, pool.outputs.size())
                .mapToObj(i -> (i + 1) + " is of " + pool.outputs.get(i).name())
                .collect(Collectors.joining(", ", " (error ", ")"));
    return "%s of %s, on %s.\nSends and weighted costs are summed, share and clearances are the worst loop's,\nand errors are pooled over outputs of one name%s"
        .formatted(
            count(runs, "run"),
            run.replace(", seed ", ", from seed "),
            count(scenarios.size(), "loop"),
            errors);
  }

  private void compare(BusOutcome.Designed designed) {
    BusDesign design = designed.design();
    Map<Design, Double> shares = new HashMap<>();
    List<Design> designs = design.designs();
    for (int i = 0; i < designs.size(); i++) {
      shares.put(designs.get(i), designed.summaries().get(i).share());
    }
    BusSimulator simulator = new BusSimulator(design, scenarios);
    long seed = scenarios.get(0).seed();
    Pool.Pooled traded =
        pool.ofRuns(
            Collections.max(shares.values()),
            IntStream.range(0, runs)
                .mapToObj(
                    i -> {
                      study.options().progress().update(TRADED, i, runs);
                      return simulator.withSeed(seed + i).run();
                    }));
    Pool.Pooled fixed =
        pool.ofLoops(
            study.map(
                FIXED,
                loops().toList(),
                i -> {
                  Design own = design.loops().get(i).design();
                  return Trials.run(own, Objects.requireNonNull(shares.get(own)), alone(i));
                }));
    Trial.Ran own = (Trial.Ran) traded.all();
    trials.put(TRADED, own);
    trials.put(FIXED, fixed.all());
    findings.add(judge(FIXED, own, (Trial.Ran) fixed.all()) + losers(traded, fixed));
    addRivals(simulator, own, traded);
    addBound(own);
  }

  private String judge(String name, Trial.Ran own, Trial.Ran rival) {
    return "Against " + name + ", " + Rivalry.judge(US, own, rival, pool.outputs);
  }

  /** A sum can hide the loops that pay for it. */
  private String losers(Pool.Pooled own, Pool.Pooled rival) {
    List<String> names =
        loops()
            .filter(i -> own.costs().get(i) > DISTINCT * rival.costs().get(i))
            .map(i -> bus.loops().get(i).name())
            .toList();
    return names.isEmpty()
        ? ""
        : " The rival costs less in %s of %s: %s%s."
            .formatted(
                names.size(),
                count(scenarios.size(), "loop"),
                names.stream().limit(3).collect(Collectors.joining(", ")),
                names.size() > 3 ? " and others" : "");
  }

  private void addRivals(BusSimulator simulator, Trial.Ran own, Pool.Pooled traded) {
    record Task(BusRival rival, double margin) {}
    List<Task> tasks = new ArrayList<>();
    for (BusRival rival : BusRival.values()) {
      tasks.add(new Task(rival, study.gainMargin()));
      if (rival.shares() && study.gainMargin() > 1) {
        tasks.add(new Task(rival, 1));
      }
    }
    List<BusTuning> tuned =
        study.map(
            "rivals",
            tasks,
            task -> new BusTuning(task.rival, simulator, runs, task.margin, pool.tracksAlike()));
    for (int i = 0; i < tasks.size(); i++) {
      String name = tasks.get(i).rival.label();
      String obstacle = tuned.get(i).obstacle();
      if (obstacle != null) {
        trials.putIfAbsent(name, new Trial.Failed(Trial.Kind.UNSUITED, obstacle));
        continue;
      }
      Pool.Pooled pooled = pool.ofRuns(Double.NaN, tuned.get(i).runs());
      Trial.Ran rival = (Trial.Ran) pooled.all();
      Trial careful = trials.putIfAbsent(name, rival);
      if (careful == null) {
        findings.add(
            judge("the " + name, own, rival)
                + losers(traded, pooled)
                + Rivalry.breaches(US, own, rival));
        findings.add("  It was " + tuned.get(i).note());
      } else if (careful instanceof Trial.Ran ran
          && Rivalry.beats(rival, ran, pool.tracksAlike())) {
        findings.add(Rivalry.withoutMargin(rival, own, US));
        beatenWithoutMargin |= Rivalry.beatsAtAll(rival, own);
      }
    }
    findings.add(
        "The PIs and the LQR send on change"
            + (scenarios.stream().anyMatch(it -> it.forecast() != null || it.preview())
                ? ", and are told of the future as the designs are"
                : "")
            + ". Only they are held to a gain margin.");
  }

  private void addBound(Trial.Ran own) {
    Map<Problem, List<Integer>> alike = new LinkedHashMap<>();
    loops().forEach(i -> alike.computeIfAbsent(problem(i), it -> new ArrayList<>()).add(i));
    List<List<Integer>> kinds = List.copyOf(alike.values());
    List<Trials> found =
        study.map(
            CHANNELS,
            kinds,
            kind -> {
              Problem loop = problem(kind.get(0));
              return Periodic.trials(
                  loop, loop.sensor().every(), kind.stream().map(this::alone).toList());
            });
    Trial[] each = new Trial[scenarios.size()];
    for (int kind = 0; kind < kinds.size(); kind++) {
      for (int i = 0; i < kinds.get(kind).size(); i++) {
        each[kinds.get(kind).get(i)] = found.get(kind).each().get(i);
      }
    }
    Trial bound = pool.ofLoops(List.of(each)).all();
    trials.put(CHANNELS, bound);
    if (bound instanceof Trial.Ran ran && ran.cost().mean() > 0) {
      double excess = own.cost().mean() / ran.cost().mean() - 1;
      findings.add(
          "A channel each is no rival, but a bound. Trading costs %s %s."
              .formatted(percent(Math.abs(excess)), excess < 0 ? "less" : "more"));
    }
  }
}
