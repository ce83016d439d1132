package org.holdfast.jobs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.holdfast.codegen.CLibrary;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.AtomicFiles;
import org.jspecify.annotations.Nullable;

/** Proves a design, and writes its controller, actuator and link as C99. */
public final class GenerateJob extends CodeJob<CLibrary> {
  private static final String TOOLS = "arm-none-eabi-gcc and qemu-system-arm";

  /** A Cortex-M to run the self-test on, in QEMU. */
  public enum Processor {
    M7,
    M4,
    NONE
  }

  /**
   * Where to measure. Null is an M7 under a budget of work where the tools are found, else none.
   */
  public @Nullable Processor measure;

  /** The job for a design file. Its output is a directory. */
  public GenerateJob(Source design) {
    super(design);
  }

  @Override
  CLibrary work() throws IOException {
    SearchOptions search = search();
    Outputs.requireDirectory(output);
    CLibrary library = CLibrary.of(proved(), search, prefix());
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
        .format(
            "Wrote %s.h, its library, CMakeLists.txt, example/ and selftest/ in %s",
            prefix(), output)
        .format(
            "Flash: about %s. RAM: %s, of which at most %s is stack.",
            size(footprint.flash()), size(footprint.ram()), size(footprint.stack()))
        .put("directory", output)
        .put("files", List.copyOf(library.files().keySet()))
        .put("flash_bytes", footprint.flash())
        .put("ram_bytes", footprint.ram())
        .put("stack_bytes", footprint.stack());
    answer
        .format(
            "The least budget is %,d units of work; under a smaller --max-work some steps of the self-test still take that.",
            library.leastWork())
        .put("least_work", library.leastWork());
    if (library.needsBudget()) {
      answer.warn(
          "a step from the problem's start needs a very long search, which the self-test leaves out; give --max-work");
    }
    warnIfRaised("steps of the self-test", library.neededWork());
    measure(library);
    for (Map.Entry<Path, byte[]> each : files.entrySet()) {
      AtomicFiles.write(each.getKey(), each.getValue());
    }
    tidy(files);
    return library;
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
  private void tidy(Map<Path, byte[]> written) throws IOException {
    List<Path> others;
    try (Stream<Path> top = Files.list(output)) {
      others =
          top.filter(path -> path.toString().endsWith(".c") && !written.containsKey(path))
              .sorted()
              .toList();
    }
    for (Path other : others) {
      if (other.endsWith(prefix() + "_receiver.c") && isGenerated(other)) {
        Files.delete(other);
      } else {
        answer.warn(other + " is no part of this library");
      }
    }
  }

  private void measure(CLibrary library) {
    if (measure == Processor.NONE || (measure == null && budget.maxWork == null)) {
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
        answer.fail(Result.GAVE_UP, why);
      }
      return;
    }
    if (found.isPresent()) {
      report(core, found.get(), library.workInForce());
    } else if (measure == null) {
      answer.line("With " + TOOLS + " on the PATH, this also counts a step's instructions.");
    } else {
      throw new InvalidInputException("--measure", "needs " + TOOLS + " on the PATH");
    }
  }

  private void report(CLibrary.Core core, CLibrary.Measured seen, long inForce) {
    answer.format(
        "The self-test passed on a Cortex-%s in QEMU, with %s of flash and %s of stack.",
        core, size(seen.footprint().flash()), size(seen.footprint().stack()));
    if (seen.steps() > 0) {
      answer.format(
          "The first %d steps from the problem's start took %,d instructions on average, and %,d at most.",
          seen.steps(), seen.meanStep(), seen.worstStep());
    }
    answer.format(
        "With faults and hard starts, the most seen%s were %,d; the budget stopped %d steps.",
        budget.maxWork == null ? "" : " under --max-work " + budget.maxWork,
        seen.worstBudgetedStep(),
        seen.stoppedSteps());
    Fields measured =
        Fields.of("core", core)
            .and("flash_bytes", seen.footprint().flash())
            .and("ram_bytes", seen.footprint().ram())
            .and("stack_bytes", seen.footprint().stack())
            .and("steps", seen.steps())
            .and("mean_instructions", seen.meanStep())
            .and("worst_instructions", seen.worstStep())
            .and("worst_budgeted_instructions", seen.worstBudgetedStep())
            .and("stopped_steps", seen.stoppedSteps());
    if (budget.maxWork != null) {
      answer.format(
          "That is %.1f for each unit of the budget in force, which is %,d.",
          (double) seen.worstBudgetedStep() / (double) inForce, inForce);
      measured = measured.and("work_in_force", inForce);
    }
    answer
        .line("Instructions are not cycles, and the most seen is no bound.")
        .put("measured", measured);
  }

  private static String size(long bytes) {
    return String.format(Locale.ROOT, "%.1f kB", Math.ceil((double) bytes / 100) / 10);
  }
}
