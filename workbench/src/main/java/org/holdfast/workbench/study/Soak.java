package org.holdfast.workbench.study;

import static org.holdfast.workbench.plot.Wording.percent;
import static org.holdfast.workbench.plot.Wording.time;
import static org.holdfast.workbench.plot.Wording.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.setup.SearchBudget;
import org.holdfast.synthesis.ReachableTargets;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.workbench.parallel.Workers;
import org.holdfast.workbench.plot.Table;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Losses;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;
import org.holdfast.workbench.simulation.Step;
import org.holdfast.workbench.simulation.Targets;
import org.jspecify.annotations.Nullable;

/**
 * Long runs under extreme and worst disturbances, to find what short ones miss.
 *
 * @param runs two for each design and each plant that it is played on
 */
public record Soak(List<Run> runs) {
  static final List<Disturbance.Pattern> PATTERNS =
      List.of(Disturbance.Pattern.EXTREME, Disturbance.Pattern.WORST);

  private static final int STEPS_PER_TARGET = 200;
  private static final int MODEST_NODES = 20;
  private static final int MAX_TARGETS = 10_000;
  private static final int STEPS_PER_UPDATE = 1_000;

  /** Targets go this far beyond the furthest steady state, so that many press on a bound. */
  private static final double OVERSHOOT = 1.5;

  /**
   * One run.
   *
   * @param name the design's name
   * @param disturbance extreme or worst
   * @param summary what it came to
   * @param variant the plant; see {@link Scenario#withVariant(int)}
   */
  public record Run(String name, Disturbance.Pattern disturbance, RunSummary summary, int variant) {
    /** A run on the problem's own plant. */
    public Run(String name, Disturbance.Pattern disturbance, RunSummary summary) {
      this(name, disturbance, summary, 0);
    }

    private Stream<String> faults() {
      return summary.faults().stream()
          .map(fault -> title() + ", " + disturbance.label() + ": " + fault);
    }

    private String title() {
      return variant == 0
          ? name
          : name + (variant > 0 ? ", variant " + variant : ", random variants");
    }
  }

  /**
   * Runs each design. One with set-points gets a new random target every 200 steps or so. One with
   * variants is played on its own plant, on each variant, and on a random one at each step, unless
   * the scenario names a variant. Under the worst disturbances, bounded losses are the worst too.
   *
   * @param designs the designs by name
   * @param scenario all but the disturbances and the targets
   * @param options the threads and the listener
   */
  public static Soak run(Map<String, Design> designs, Scenario scenario, SynthesisOptions options) {
    return runEach(designs, name -> scenario, options);
  }

  /** The same, with a scenario for each design's name. */
  public static Soak runEach(
      Map<String, Design> designs, Function<String, Scenario> scenarios, SynthesisOptions options) {
    record Job(String name, Design design, Scenario scenario) {
      Run run(Consumer<Step> listener) {
        RunSummary summary = new Simulator(design, scenario).run(listener);
        return new Run(
            name, (Disturbance.Pattern) scenario.disturbance(), summary, scenario.variant());
      }
    }
    List<Job> jobs = new ArrayList<>();
    designs.forEach(
        (name, design) ->
            cases(design, scenarios.apply(name))
                .forEach(each -> jobs.add(new Job(name, design, each))));
    long total = jobs.stream().mapToLong(job -> job.scenario().steps()).sum();
    long[] done = {0};
    Consumer<Step> count =
        step -> {
          if (step.index() % STEPS_PER_UPDATE == STEPS_PER_UPDATE - 1) {
            synchronized (done) {
              done[0] += STEPS_PER_UPDATE;
              options.progress().update("steps", done[0], total);
            }
          }
        };
    SynthesisOptions quiet = options.withProgress((stage, some, all) -> {});
    return new Soak(Workers.map(quiet, finished -> "runs", jobs, job -> job.run(count)));
  }

  /**
   * The node budget that suits a soak where the user gives none, or 0 for none. With the expected
   * objective, a ramp or a link, proving each optimum at a bound would make a long run take hours.
   */
  public static long suitableNodes(Problem problem) {
    boolean slow = SearchBudget.mayNotEnd(Lowering.of(problem)) || problem.link() != null;
    return slow ? MODEST_NODES : 0;
  }

  private static List<Scenario> cases(Design design, Scenario scenario) {
    scenario.requireFit(design.problem());
    int variants = design.problem().variants().size();
    Scenario moving = scenario.withTargets(targets(design).apply(scenario));
    IntStream plants =
        variants == 0 || scenario.variant() != 0
            ? IntStream.of(scenario.variant())
            : IntStream.concat(
                IntStream.rangeClosed(0, variants), IntStream.of(Scenario.RANDOM_VARIANT));
    List<Scenario> cases = new ArrayList<>();
    for (Scenario each : plants.mapToObj(moving::withVariant).toList()) {
      PATTERNS.forEach(pattern -> cases.add(under(pattern, each)));
    }
    return cases;
  }

  static Scenario under(Disturbance.Pattern pattern, Scenario scenario) {
    boolean losesAll =
        pattern == Disturbance.Pattern.WORST && scenario.losses() == Losses.Within.BOUNDED;
    return scenario
        .withDisturbance(pattern)
        .withLosses(losesAll ? Losses.Within.WORST : scenario.losses());
  }

  /** Draws a design's targets, for a scenario's length and from its seed. */
  static Function<Scenario, Targets> targets(Design design) {
    ReachableTargets reachable = ReachableTargets.of(design);
    if (reachable == null) {
      return scenario -> Targets.NONE;
    }
    double[] rest = PlanningModel.of(design).restingTarget();
    List<ReachableTargets.Span> spans =
        IntStream.range(0, rest.length).mapToObj(reachable::range).toList();
    return scenario -> targets(rest, spans, scenario);
  }

  private static Targets targets(
      double[] rest, List<ReachableTargets.Span> spans, Scenario scenario) {
    Random random = new Random(scenario.seed());
    SortedMap<Long, Vec> changes = new TreeMap<>();
    long stride = Math.max(STEPS_PER_TARGET, scenario.steps() / MAX_TARGETS);
    for (long step = 0;
        step < scenario.steps();
        step += 1 + (long) (2 * stride * random.nextDouble())) {
      double[] target = new double[rest.length];
      double factor = OVERSHOOT * random.nextDouble();
      for (int i = 0; i < rest.length; i++) {
        double reach =
            (random.nextBoolean() ? spans.get(i).least() : spans.get(i).greatest()) - rest[i];
        // Where no bound stops an output, any scale is as good as another.
        double scale =
            Double.isFinite(reach) ? reach : Math.signum(reach) * (1 + Math.abs(rest[i]));
        target[i] = rest[i] + factor * scale;
      }
      changes.put(step, Vec.of(target));
    }
    return new Targets(changes);
  }

  /**
   * Each thing that went wrong while the link kept its bound, with its run; empty where all is
   * well.
   */
  public List<String> faults() {
    return describe(false);
  }

  /** What went wrong in the runs in which the link broke its bound before any limit broke. */
  public List<String> warnings() {
    return describe(true);
  }

  private List<String> describe(boolean excused) {
    return runs.stream()
        .filter(run -> isExcused(run.summary()) == excused)
        .flatMap(Run::faults)
        .toList();
  }

  static boolean isExcused(RunSummary run) {
    RunSummary.LinkUse link = run.link();
    return link != null && link.beyondBound() > 0 && run.unexcused() == 0;
  }

  /** A table of the runs, for a terminal. */
  public String text() {
    List<RunSummary> all = runs.stream().map(Run::summary).toList();
    return new Table(runs.size())
        .column("design", i -> runs.get(i).title())
        .column("disturbance", i -> runs.get(i).disturbance().label())
        .column("steps", i -> whole(all.get(i).steps()))
        .column("sends", i -> whole(all.get(i).sends()))
        .column("lost", i -> lost(all.get(i).link()))
        .column("violations", i -> whole(all.get(i).violations()))
        .column("alarms", i -> whole(all.get(i).search().count(Status.VIOLATED)))
        .column("fallbacks", i -> whole(all.get(i).search().count(Status.FALLBACK)))
        .column("margin", i -> percent(all.get(i).margin()))
        .column("mean step", i -> time(all.get(i).search().times().mean()))
        .text()
        .stripTrailing();
  }

  private static String lost(RunSummary.@Nullable LinkUse link) {
    return link == null ? "-" : whole(link.losses());
  }
}
