package org.holdfast.cli;

import java.nio.file.Path;
import org.holdfast.jobs.CodeJob;
import org.holdfast.jobs.ExportJob;
import org.holdfast.jobs.GenerateJob;
import org.holdfast.jobs.SurveyJob;
import org.holdfast.jobs.SynthesizeJob;
import org.holdfast.jobs.VerifyJob;

/** The commands that design and prove, and that take a design elsewhere. */
final class DesignCommands {
  private DesignCommands() {}

  static SynthesizeJob synthesize(Flags flags) {
    flags.describe("Compute a design, prove it, and write it.");
    flags.examples(
        "  holdfast synthesize pump.yaml -o design.json",
        "  holdfast synthesize pump.yaml -o design.json --set tube.tolerance=0.1 --time-limit 30s");
    SynthesizeJob job = new SynthesizeJob(SharedFlags.problem(flags));
    job.output = flags.requiredOutput("DESIGN", "The design file to write.");
    SharedFlags.overrides(flags, job.problem);
    SharedFlags.limits(flags, job.limits);
    job.repairTime = SharedFlags.repairTime(flags, job.repairTime);
    return job;
  }

  static VerifyJob verify(Flags flags) {
    flags.describe("Prove every condition of a design again, in exact arithmetic.");
    flags.examples("  holdfast verify design.json");
    return new VerifyJob(SharedFlags.design(flags));
  }

  static SurveyJob survey(Flags flags) {
    flags.describe("Run synthesis on many problems and count how they end.");
    flags.examples(
        "  holdfast survey",
        "  holdfast survey --count 50 --seed 1000 --variations",
        "  holdfast survey --count 0 --plants plants.json");
    SurveyJob job = new SurveyJob();
    job.count = flags.or(job.count, "--count N", "Random problems of 2 to 5 states (default 200).");
    job.seed =
        flags.or(job.seed, "--seed N", "The first problem's seed; the others follow (default 0).");
    job.variations =
        flags.isGiven(
            "--variations",
            "Mix in every option: tubes, actuators, observers, links, variants and the rest.");
    job.plants = flags.get("--plants FILE", Path.class, "Add a JSON list of plants.");
    job.timeLimit = flags.seconds(job.timeLimit, "--time-limit", "For each problem (default 2m).");
    return job;
  }

  static ExportJob export(Flags flags) {
    flags.describe(
        "Write a design's matrices and sets for MATLAB, Octave and SciPy, or its controller as an FMU.");
    flags.examples(
        "  holdfast export out/design.json -o design.mat",
        "  holdfast export out/design.json -o pump.fmu --name pump --max-nodes 50");
    Path output =
        flags.requiredOutput(
            "OUT.mat|OUT.fmu",
            "The MAT-file or the FMU to write. A name and a budget are for an FMU.");
    return code(flags, new ExportJob(SharedFlags.design(flags), output));
  }

  static GenerateJob generate(Flags flags) {
    flags.describe("Prove a design, and write its controller, actuator and link as C99.");
    flags.examples(
        "  holdfast generate out/design.json -o firmware/pump --name pump",
        "  holdfast generate out/design.json -o firmware/pump --max-work 20000 --measure m4");
    Path output = flags.requiredOutput("DIR", "The directory to write.");
    GenerateJob job = code(flags, new GenerateJob(SharedFlags.design(flags), output));
    job.measure =
        flags.get(
            "--measure m7|m4|none",
            GenerateJob.Processor.class,
            "Run the self-test on this Cortex-M in QEMU, and print its sizes and instructions. "
                + "Default: m7 under --max-work where %s are found, else none."
                    .formatted(GenerateJob.TOOLS));
    return job;
  }

  private static <J extends CodeJob<?>> J code(Flags flags, J job) {
    job.name =
        flags.get(
            "--name NAME",
            String.class,
            "The prefix of every C file and C name. Default: holdfast.");
    SharedFlags.budget(flags, job.budget, false);
    return job;
  }
}
