package org.holdfast.cli;

import static org.holdfast.cli.Flags.option;

import java.time.Duration;
import java.util.List;
import org.holdfast.jobs.BudgetOptions;
import org.holdfast.jobs.ConditionOptions;
import org.holdfast.jobs.ProblemSource;
import org.holdfast.jobs.ScenarioOptions;
import org.holdfast.jobs.SynthesisLimits;
import org.holdfast.jobs.host.Notation;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.simulation.Disturbance;
import picocli.CommandLine.Model.OptionSpec;

/** The operands and flags that several commands take. */
final class SharedFlags {
  private SharedFlags() {}

  static Source problem(Flags flags) {
    return flags.input("PROBLEM", "A problem file, YAML or JSON.");
  }

  static Source design(Flags flags) {
    return flags.input("DESIGN", "A design file.");
  }

  static void overrides(Flags flags, ProblemSource problem) {
    problem.overrides.addAll(
        flags.all(
            "--set KEY=VALUE",
            "Replace a value of the problem file, as in network.max_interval=4."));
  }

  static void limits(Flags flags, SynthesisLimits limits) {
    limits.timeLimit =
        flags.seconds(
            limits.timeLimit, "--time-limit", "Give up a synthesis after this long (default 5m).");
    limits.maxFacets =
        flags.or(
            limits.maxFacets,
            "--max-facets --facet-limit N",
            "The most rows in any set of a design (default " + limits.maxFacets + ").");
  }

  static Duration repairTime(Flags flags, Duration usual) {
    return flags.seconds(
        usual,
        "--repair-time",
        "After a no, look for repairs for this long (default 30s; 0 for none).");
  }

  static void scenario(Flags flags, ScenarioOptions run) {
    run.steps = flags.get("--steps N", Long.class, "Steps in a run. Default: 100.");
    run.seed = flags.or(run.seed, "--seed N", "Seed of all that is random. Default: 0.");
    flags.text(
        "--disturbance KIND|FILE",
        "zero, uniform (default), extreme (random vertices of W), worst (towards the nearest"
            + " bound), bursty (full for 10 steps in 100, else a tenth), or a CSV file with one w"
            + " or d in each row.",
        text -> Notation.disturbance(run, text));
    run.noise =
        flags.get(
            "--noise KIND",
            Disturbance.Pattern.class,
            "The measurement noise, for output feedback. Default: like the disturbance.");
    List<String> targets =
        flags.all(
            "--target --targets [STEP:]VALUES|FILE",
            "A set-point from a step on, such as 3 or 50:1,-2; repeatable. Or a CSV file with one"
                + " target in each row, or with the steps of the changes in its first column.");
    Notation.target(run, targets.toArray(String[]::new));
    conditions(flags, run.conditions);
  }

  static void conditions(Flags flags, ConditionOptions run) {
    run.forecast =
        flags.table(
            "--forecast FILE",
            "The disturbances that the controller is told to expect; needs objective: expected.");
    run.preview =
        flags.isGiven(
            "--preview",
            "Let the controller see the targets ahead of time; needs objective: expected.");
    flags.text(
        "--variant I|random",
        "The simulated plant: a variant, counted from 1, or a new one at each step.",
        text -> run.variant = Notation.variant(text));
    flags.text(
        "--loss KIND|P|FILE",
        "none, worst (all that network.loss allows), bounded (default; a random part of those), a probability that ignores the bound, or a CSV file with a column 'lost'.",
        text -> Notation.loss(run, text));
    budget(flags, run.budget, true);
  }

  /** Without a clock, --deadline is not in the help; whoever gives it is told what to use. */
  static void budget(Flags flags, BudgetOptions budget, boolean hasClock) {
    budget.maxNodes =
        flags.get(
            "--max-nodes N",
            Long.class,
            "Stop each step's search after N nodes. The plan stays safe.");
    budget.maxWork =
        flags.get(
            "--max-work N",
            Long.class,
            "Stop each step's search after N units of work, each about a multiplication. Unlike a deadline, it gives the same run everywhere. A step that needs more to keep control takes it, with a warning.");
    OptionSpec.Builder deadline =
        option(
            "--deadline DURATION",
            "Stop each step's search after this time, such as 200us or 5ms.");
    deadline.converters(Flags.converter(Notation::duration)).hidden(!hasClock);
    budget.deadline = flags.get(deadline, Duration.class);
    budget.gap =
        flags.get(
            "--gap FRACTION",
            Double.class,
            "Stop once the plan is proved this near the optimum. Default: 1e-4.");
  }
}
