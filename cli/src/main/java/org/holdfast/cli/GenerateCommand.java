package org.holdfast.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.holdfast.codegen.CLibrary;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.io.AtomicFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    description = "Prove a design, and write its controller, actuator and link as C99.",
    modelTransformer = CodeOptions.WithoutDeadline.class,
    footer = {
      "  holdfast generate out/design.json -o firmware/pump --name pump",
      "  holdfast generate out/design.json -o firmware/pump --max-work 20000 --measure m4"
    })
final class GenerateCommand extends Subcommand {
  private static final String TOOLS = "arm-none-eabi-gcc and qemu-system-arm";

  /** What {@code --measure} takes. */
  enum Processor {
    M7,
    M4,
    NONE
  }

  @Parameters(paramLabel = "DESIGN", description = "A design file.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The directory to write.")
  Path output = Path.of("");

  @Mixin CodeOptions code = new CodeOptions();

  @Option(
      names = "--measure",
      order = 400,
      paramLabel = "m7|m4|none",
      description =
          "Run the self-test on this Cortex-M in QEMU, and print its sizes and instructions. "
              + "Default: m7 under --max-work where "
              + TOOLS
              + " are found, else none.")
  @Nullable Processor measure;

  @Override
  void run(Answer answer) throws IOException {
    SearchOptions search = code.search();
    if (Files.exists(output) && !Files.isDirectory(output)) {
      throw new InvalidInputException(output.toString(), "", "is a file; give a directory");
    }
    Design design = Design.load(file);
    if (!CodeOptions.proves(design, file, answer)) {
      return;
    }
    CLibrary library = CLibrary.of(design, search, code.name());
    Map<Path, byte[]> files = new LinkedHashMap<>();
    library.files().forEach((path, bytes) -> files.put(output.resolve(path), bytes));
    Outputs.of(files.keySet().toArray(Path[]::new)).spare("design", file);
    for (Path target : files.keySet()) {
      if (Files.exists(target) && !isGenerated(target)) {
        throw new InvalidInputException(
            target.toString(), "", "is not Holdfast's to replace; give a directory of its own");
      }
    }
    CLibrary.Footprint footprint = library.footprint();
    answer
        .line(
            "Wrote %s.h, its library, CMakeLists.txt, example/ and selftest/ in %s"
                .formatted(code.name(), output))
        .line(
            "Flash: about %s. RAM: %s, of which at most %s is stack."
                .formatted(size(footprint.flash()), size(footprint.ram()), size(footprint.stack())))
        .put("directory", output)
        .put("files", List.copyOf(library.files().keySet()))
        .put("flash_bytes", footprint.flash())
        .put("ram_bytes", footprint.ram())
        .put("stack_bytes", footprint.stack());
    if (library.needsBudget()) {
      answer.warn(
          "a step from the problem's start needs a very long search, which the self-test leaves out; give --max-work");
    }
    BudgetOptions.warnIfRaised("steps of the self-test", library.neededWork(), answer);
    measure(library, answer);
    AtomicFiles.writeAll(files);
    tidy(files, answer);
  }

  private static boolean isGenerated(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(2 * CLibrary.MARK.length()), ISO_8859_1)
          .contains(CLibrary.MARK);
    }
  }

  /** Users build with DIR/*.c, so the receiver of an earlier design with a link must go. */
  private void tidy(Map<Path, byte[]> written, Answer answer) throws IOException {
    List<Path> others;
    try (Stream<Path> top = Files.list(output)) {
      others =
          top.filter(path -> path.toString().endsWith(".c") && !written.containsKey(path))
              .sorted()
              .toList();
    }
    for (Path other : others) {
      if (other.endsWith(code.name() + "_receiver.c") && isGenerated(other)) {
        Files.delete(other);
      } else {
        answer.warn(other + " is no part of this library");
      }
    }
  }

  private void measure(CLibrary library, Answer answer) {
    boolean budgeted = code.budget.maxWork != null;
    if (measure == Processor.NONE || (measure == null && !budgeted)) {
      return;
    }
    CLibrary.Core core = measure == Processor.M4 ? CLibrary.Core.M4 : CLibrary.Core.M7;
    Optional<CLibrary.Measured> found;
    try {
      found = library.measure(core);
    } catch (IOException e) {
      String why = "the C is written, but its self-test did not pass in QEMU: " + e.getMessage();
      if (measure == null) {
        answer.warn(why);
      } else {
        answer.fail(ExitStatus.GAVE_UP, why);
      }
      return;
    }
    if (found.isEmpty() && measure != null) {
      throw new InvalidInputException("--measure", "needs " + TOOLS + " on the PATH");
    } else if (found.isEmpty()) {
      answer.line("With " + TOOLS + " on the PATH, this also counts a step's instructions.");
      return;
    }
    report(core, found.get(), answer);
  }

  private void report(CLibrary.Core core, CLibrary.Measured seen, Answer answer) {
    boolean budgeted = code.budget.maxWork != null;
    answer.line(
        "The self-test passed on a Cortex-%s in QEMU, with %s of flash and %s of stack."
            .formatted(core, size(seen.footprint().flash()), size(seen.footprint().stack())));
    if (seen.steps() > 0) {
      answer.line(
          "The first %d steps from the problem's start took %,d instructions on average, and %,d at most."
              .formatted(seen.steps(), seen.meanStep(), seen.worstStep()));
    }
    answer
        .line(
            "With faults and hard starts, the most seen%s were %,d; the budget stopped %d steps."
                .formatted(
                    budgeted ? " under --max-work " + code.budget.maxWork : "",
                    seen.worstBudgetedStep(),
                    seen.stoppedSteps()))
        .line("Instructions are not cycles, and the most seen is no bound.")
        .put(
            "measured",
            Fields.of("core", core)
                .and("flash_bytes", seen.footprint().flash())
                .and("ram_bytes", seen.footprint().ram())
                .and("stack_bytes", seen.footprint().stack())
                .and("steps", seen.steps())
                .and("mean_instructions", seen.meanStep())
                .and("worst_instructions", seen.worstStep())
                .and("worst_budgeted_instructions", seen.worstBudgetedStep())
                .and("stopped_steps", seen.stoppedSteps())
                .map());
  }

  private static String size(long bytes) {
    return "%.1f kB".formatted(Math.ceil((double) bytes / 100) / 10);
  }
}
