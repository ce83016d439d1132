package org.holdfast.cli;

import static org.holdfast.cli.Flags.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Stack;
import java.util.stream.Stream;
import org.holdfast.jobs.SetJob;
import org.holdfast.jobs.SetJob.SetOperation;
import org.holdfast.polytope.lp.LpBackend;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.text.Typed;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** The command that works with sets. */
final class SetCommand {
  private SetCommand() {}

  static SetJob set(Flags flags) {
    flags.describe("Compute exactly with polytopes in JSON or cddlib files.");
    flags.examples(
        "  holdfast set info box.json --direction 1,0 --direction -1,2",
        "  holdfast set minimize rows.ine -o lean.json",
        "  holdfast set difference bounds.json tube.json -o tight.json",
        "  holdfast set image box.json --matrix a.json",
        "  holdfast set project tube.json --keep 1,3 --to vertices");
    String ofOne = "Of one set: info, minimize, convert, image, preimage, project, sample.";
    String ofTwo = "Of two: sum, difference, intersect, hull, product, contains, equal.";
    List<SetOperation> operation = flags.operands("OP", "1", SetOperation.class, ofOne, ofTwo);
    Path first = flags.input("A", "A set: JSON, .ine or .ext.").path();
    SetJob job = new SetJob(Flags.first(operation, SetOperation.INFO), first);
    flags.operands("B", "0..1", Path.class, "The second set.").forEach(file -> job.second = file);
    job.output =
        flags.output("OUT", "Write the result here, as JSON, .ine or .ext. Default: print it.");
    job.form = flags.get("--to FORM", SetJob.SetForm.class, "Write rows or vertices.");
    OptionSpec.Builder direction =
        option("--direction 1,0", "info: give the support along this direction. Repeatable.");
    job.directions.addAll(
        flags.all(direction.parameterConsumer(SetCommand::directions), SetJob.Direction.class));
    job.matrix =
        flags.get(
            "--matrix FILE",
            Path.class,
            "image, preimage: a JSON list of rows, or {matrix, offset}.");
    OptionSpec.Builder keep =
        option("--keep N", "project: the coordinates to keep, counted from 1.");
    job.keep.addAll(flags.all(keep.splitRegex(","), Integer.class));
    job.tolerance =
        flags.get(
            "--tolerance DISTANCE",
            Double.class,
            "minimize: also drop rows that cut off no more than this.");
    job.count = flags.get("--count N", Integer.class, "sample: points. Default: 100.");
    job.seed = flags.get("--seed N", Long.class, "sample: the seed. Default: 0.");
    flags.text(
        "--lp SOLVER",
        "builtin (default), lp_solve or commons-math. Results are the same.",
        name -> job.solver = solver(name));
    return job;
  }

  /** Takes every list of numbers after {@code --direction}, even one that starts with a minus. */
  @SuppressWarnings("JdkObsolete") // picocli's signature
  private static void directions(Stack<String> words, ArgSpec option, CommandSpec command) {
    if (words.isEmpty()) {
      throw new ParameterException(command.commandLine(), "--direction needs numbers, like 1,0");
    }
    List<SetJob.Direction> directions =
        Objects.requireNonNullElse(option.getValue(), new ArrayList<>());
    do {
      String text = words.pop();
      String[] entries = text.replaceAll("[\\[\\]]", "").strip().split("\\s*,\\s*|\\s+", -1);
      double[] numbers = Stream.of(entries).mapToDouble(Typed::number).toArray();
      directions.add(new SetJob.Direction(text, Vec.of(numbers)));
    } while (!words.isEmpty() && words.peek().matches("[-+]?\\.?[0-9][-+.,0-9eE ]*"));
    option.setValue(directions);
  }

  private static LpBackend solver(String name) {
    return switch (name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "")) {
      case "builtin", "holdfast", "default", "simplex" -> LpBackend.BUILT_IN;
      case "lpsolve" -> LpBackend.LP_SOLVE;
      case "commonsmath", "commons" -> LpBackend.COMMONS_MATH;
      default ->
          throw new InvalidInputException(
              "--lp", "'" + name + "' is not builtin, lp_solve or commons-math");
    };
  }
}
