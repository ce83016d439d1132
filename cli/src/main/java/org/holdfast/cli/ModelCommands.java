package org.holdfast.cli;

import java.nio.file.Path;
import org.holdfast.jobs.InitJob;
import org.holdfast.jobs.LossesJob;
import org.holdfast.jobs.ResidualsJob;
import org.holdfast.jobs.host.Notation;

/** The commands that bring a model. */
final class ModelCommands {
  private ModelCommands() {}

  static InitJob init(Flags flags) {
    flags.describe("Write a commented problem file, and beside it a schema for your editor.");
    flags.examples("  holdfast init servo.yaml");
    InitJob job = new InitJob();
    String where = "Where to write it; problem.yaml by default, - for standard output.";
    flags.operands("FILE", "0..1", Path.class, where).forEach(file -> job.output = file);
    Path output = flags.output("FILE", "The same as FILE.");
    output = output == null ? job.output : output;
    job.output = Path.of("-").equals(output) ? null : output;
    job.force = flags.isGiven("--force", "Replace the file if it exists.");
    return job;
  }

  static ResidualsJob residuals(Flags flags) {
    flags.describe(
        "Find the disturbance in a log of the plant, and check it against W.",
        "The problem needs only its plant. The status is 1 where W does not hold the residuals.");
    flags.examples("  holdfast residuals pump.yaml log.csv -o w.csv");
    String log =
        "A CSV file with a row per step: the states, then the inputs. A header may name them as"
            + " the problem does, or x1.. and u1.., in any order.";
    ResidualsJob job = new ResidualsJob(SharedFlags.problem(flags), flags.input("LOG", log));
    job.output = flags.output("CSV", "Write the residuals, for 'simulate --disturbance'.");
    SharedFlags.overrides(flags, job.problem);
    return job;
  }

  static LossesJob losses(Flags flags) {
    flags.describe(
        "Say how often a link would pass each loss bound, and what each bound costs.",
        "Give the link's rate of independent losses, or a log of real ones.");
    flags.examples(
        "  holdfast losses servo.yaml --rate 0.05",
        "  holdfast losses servo.yaml --log radio.csv --bound 3 --bound 4/20");
    LossesJob job = new LossesJob(SharedFlags.problem(flags));
    flags.text(
        "--rate P",
        "The chance that an attempt or its acknowledgement is lost: 0.05, or 5%%.",
        text -> job.rate = Notation.rate(text));
    job.log =
        flags.table("--log CSV", "A file with a column 'lost', which is 0 or 1 for each attempt.");
    String bound = "Try P lost in a row, or P of any Q, in place of the usual bounds; repeatable.";
    flags.all("--bound P|P/Q", bound).forEach(text -> job.bounds.add(Notation.bound(text)));
    SharedFlags.overrides(flags, job.problem);
    SharedFlags.limits(flags, job.limits);
    return job;
  }
}
