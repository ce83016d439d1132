package org.holdfast.cli;

import java.nio.file.Path;
import java.util.List;
import org.holdfast.jobs.ClosedLoopJob;
import org.holdfast.jobs.CompareJob;
import org.holdfast.jobs.RunJob;
import org.holdfast.jobs.SimulateJob;
import org.holdfast.jobs.SoakJob;
import org.holdfast.jobs.StudyJob;
import org.holdfast.jobs.SweepJob;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.study.Range;

/** The commands that simulate and study. */
final class RunCommands {
  private RunCommands() {}

  static RunJob run(Flags flags) {
    flags.describe("Synthesise, prove and simulate; write the design, the trace and a report.");
    flags.examples(
        "  holdfast run pump.yaml -o out",
        "  holdfast run pump.yaml -o out --set horizon=12 --steps 300 --disturbance extreme");
    String directory = "The directory for design.json, trace.csv and report.html.";
    RunJob job = new RunJob(SharedFlags.problem(flags), flags.requiredOutput("DIR", directory));
    closedLoop(flags, job);
    SharedFlags.overrides(flags, job.problem);
    SharedFlags.limits(flags, job.limits);
    job.repairTime = SharedFlags.repairTime(flags, job.repairTime);
    return job;
  }

  static SimulateJob simulate(Flags flags) {
    flags.describe("Run a design in closed loop and write its trace.");
    flags.examples(
        "  holdfast simulate design.json -o trace.csv --steps 1000 --disturbance worst",
        "  holdfast simulate design.json --target 3 --target 50:-2 --report report.html");
    SimulateJob job = new SimulateJob(SharedFlags.design(flags));
    job.output = flags.output("TRACE", "The CSV file for the trace, with one row for each step.");
    job.report =
        flags.get("--report HTML", Path.class, "Also prove the design, and write a report.");
    closedLoop(flags, job);
    job.repairTime = SharedFlags.repairTime(flags, job.repairTime);
    return job;
  }

  private static void closedLoop(Flags flags, ClosedLoopJob job) {
    job.figures =
        flags.get(
            "--figures DIR", Path.class, "Also write each of the report's figures as an SVG file.");
    SharedFlags.scenario(flags, job.scenario);
    job.warmup =
        flags.or(
            job.warmup,
            "--warmup N",
            "First repeat the run N times, and for 2 s at least, so that micros is a warm figure.");
  }

  static SoakJob soak(Flags flags) {
    flags.describe(
        "Run for a long time under extreme and worst disturbances, and count the faults.");
    flags.examples(
        "  holdfast soak pump.yaml design.json",
        "  holdfast soak pump.yaml --steps 10000 --max-nodes 1");
    String what = "Problem files, or design files, which are run as they are.";
    List<Path> files = flags.operands("FILE", "1..*", Path.class, what);
    SoakJob job = new SoakJob(files.stream().map(Source::of).toArray(Source[]::new));
    job.steps = flags.or(job.steps, "--steps N", "Steps in a run. Default: 1000000.");
    job.seed = flags.or(job.seed, "--seed N", "Seed of the draws. Default: 0.");
    SharedFlags.conditions(flags, job.conditions);
    job.overrides.addAll(
        flags.all(
            "--set KEY=VALUE", "Replace a value of each problem, as in network.max_interval=4."));
    SharedFlags.limits(flags, job.limits);
    return job;
  }

  static CompareJob compare(Flags flags) {
    flags.describe("Compare rollout scheduling with periodic sending, a clipped LQR and a PI.");
    flags.examples(
        "  holdfast compare pump.yaml --seeds 50 -o out",
        "  holdfast compare pump.yaml --set tube.kind=growing --prices 0,0.001,0.01,0.1 -o out");
    CompareJob job = new CompareJob(SharedFlags.problem(flags));
    String prices =
        "Draw cost against sends over these prices of a send, for 1000 steps of extreme (steady)"
            + " and of bursty disturbances. Default: around cost.send, where the problem has it.";
    job.prices.addAll(
        flags.all(Flags.option("--prices PRICE", prices).splitRegex(","), Double.class));
    job.gainMargin =
        flags.or(
            job.gainMargin,
            "--gain-margin FACTOR",
            "The LQR and the PI must stay stable with this times the plant's gain. Default: 2.");
    study(flags, job);
    return job;
  }

  static SweepJob sweep(Flags flags) {
    flags.describe(
        "Vary one or two keys, and show the share, the cost and the sends at each point.");
    flags.examples(
        "  holdfast sweep pump.yaml --vary H=3:8 --vary bucket=4,10 -o out",
        "  holdfast sweep pump.yaml --vary W=0.5:0.5:3",
        "",
        "With -o, the same command resumes a sweep that was interrupted.");
    SweepJob job = new SweepJob(SharedFlags.problem(flags));
    String vary =
        "A key of the problem file, or H, bucket (its size), horizon, W (a factor), delay or"
            + " price; and values as 3,4,6 or FROM:TO or FROM:STEP:TO. Once or twice. Default: six"
            + " values of H.";
    flags.all("--vary KEY=VALUES", vary).forEach(text -> job.ranges.add(Range.parse(text)));
    study(flags, job);
    return job;
  }

  private static void study(Flags flags, StudyJob job) {
    job.output =
        flags.output(
            "DIR",
            "The directory for the CSV, the SVG plot and a page with both; or NAME.csv, to put the"
                + " others beside that file.");
    job.seeds =
        flags.or(job.seeds, "--seeds N", "Runs of each design, from --seed upwards. Default: 20.");
    SharedFlags.scenario(flags, job.scenario);
    job.threads =
        flags.or(job.threads, "--threads N", "Designs worked on at once. Default: all cores.");
    SharedFlags.overrides(flags, job.problem);
    SharedFlags.limits(flags, job.limits);
  }
}
