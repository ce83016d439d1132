package org.holdfast.bench;

import static org.holdfast.bench.Tables.header;
import static org.holdfast.bench.Tables.row;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.holdfast.codegen.CLibrary;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;

/** Prints the tables of generated C: {@code host}, {@code board} and {@code work}. */
final class CTables {
  private static final int STEPS = 24;
  private static final int BATCHES = 15;
  private static final int REPLAYS = 100;
  private static final long WARMING_NANOS = 3_000_000_000L;

  /** What {@link #javaMicros} does, in C. */
  private static final String MAIN =
      """
      #include <stdio.h>
      #include <time.h>
      #include "it.h"
      static const double states[%d][IT_STATES] = {%s};
      int main(void) {
        static it_controller controller;
        double least = 1e300;
        for (int batch = 0; batch < %d; batch++) {
          clock_t start = clock();
          for (int replay = 0; replay < %d; replay++) {
            it_decision decision;
            it_init(&controller);
            for (int k = 0; k < %1$d; k++) it_step(&controller, states[k], &decision);
          }
          double micros = 1e6 * (double)(clock() - start) / CLOCKS_PER_SEC / %4$d / %1$d;
          least = micros < least ? micros : least;
        }
        printf("%%f", least);
      }
      """;

  private CTables() {}

  static void onHost() throws IOException, InterruptedException {
    header("problem | Java µs | C µs | Java over C");
    for (String problem :
        List.of(
            "double-integrator",
            "double-integrator horizon=12",
            "double-integrator horizon=30",
            "batch-reactor",
            "quadrotor")) {
      Design design = Examples.design(problem);
      double[][] states = Examples.states(design, STEPS);
      double java = javaMicros(design, states);
      double c = cMicros(design, states);
      row("%s | %.1f | %.1f | %.2f", problem, java, c, java / c);
    }
  }

  /** The processor time of a step, in the quickest batch of replays once the code is warm. */
  private static double javaMicros(Design design, double[][] states) {
    Controller controller = new Controller(design);
    var clock = ManagementFactory.getThreadMXBean();
    long warm = clock.getCurrentThreadCpuTime() + WARMING_NANOS;
    long least = Long.MAX_VALUE;
    for (int batch = 0; batch < BATCHES; ) {
      long start = clock.getCurrentThreadCpuTime();
      for (int replay = 0; replay < REPLAYS; replay++) {
        controller.reset();
        for (double[] state : states) {
          controller.step(state);
        }
      }
      least = Math.min(least, clock.getCurrentThreadCpuTime() - start);
      batch += start > warm ? 1 : 0;
    }
    return (double) least / 1000 / REPLAYS / STEPS;
  }

  private static double cMicros(Design design, double[][] states)
      throws IOException, InterruptedException {
    String numbers =
        Arrays.stream(states)
            .flatMapToDouble(Arrays::stream)
            .mapToObj(Double::toHexString)
            .collect(Collectors.joining(", "));
    try (Programs programs = new Programs()) {
      for (Map.Entry<String, byte[]> file :
          CLibrary.of(design, SearchOptions.DEFAULT, "it").files().entrySet()) {
        if (!file.getKey().contains("/")) {
          Files.write(programs.directory.resolve(file.getKey()), file.getValue());
        }
      }
      programs.write("main.c", MAIN.formatted(STEPS, numbers, BATCHES, REPLAYS));
      String compile =
          "cd \"$0\" && ${CC:-cc -O2} main.c it_controller.c -lm -o replay && ./replay";
      return Double.parseDouble(
          Programs.output("sh", "-c", compile, programs.directory.toString()));
    }
  }

  static void onBoard() throws IOException {
    header("problem | nodes | flash kB | RAM kB | stack kB | M7 mean | M7 worst | M4 worst");
    for (String problem :
        List.of("double-integrator", "servo", "servo-radio", "room", "quadrotor", "cruise")) {
      boolean budgeted = List.of("servo-radio", "room", "cruise").contains(problem);
      SearchOptions options =
          budgeted ? SearchOptions.DEFAULT.withMaxNodes(5) : SearchOptions.DEFAULT;
      CLibrary library = CLibrary.of(Examples.design(problem), options, "it");
      CLibrary.Measured m7 = measured(library, CLibrary.Core.M7);
      row(
          "%s | %s | %.1f | %.1f | %.1f of %.1f | %,d | %,d | %,d",
          problem,
          budgeted ? "5" : "any",
          (double) m7.footprint().flash() / 1000,
          (double) library.footprint().ram() / 1000,
          (double) m7.footprint().stack() / 1000,
          (double) library.footprint().stack() / 1000,
          m7.meanStep(),
          m7.worstStep(),
          measured(library, CLibrary.Core.M4).worstStep());
    }
  }

  static void underBudget() throws IOException {
    header("problem | `--max-work` | steps stopped | most instructions on the M7 | for each unit");
    for (String problem : List.of("double-integrator", "servo", "room", "quadrotor", "cruise")) {
      Design design = Examples.design(problem);
      for (long work :
          problem.equals("double-integrator")
              ? List.of(1000L, 5000L)
              : List.of(20_000L, 200_000L)) {
        CLibrary library = CLibrary.of(design, SearchOptions.DEFAULT.withMaxWork(work), "it");
        CLibrary.Measured seen = measured(library, CLibrary.Core.M7);
        row(
            "%s | %,d | %d | %,d | %.1f",
            problem,
            work,
            seen.stoppedSteps(),
            seen.worstBudgetedStep(),
            (double) seen.worstBudgetedStep() / (double) work);
      }
    }
  }

  private static CLibrary.Measured measured(CLibrary library, CLibrary.Core core)
      throws IOException {
    return library
        .measure(core)
        .orElseThrow(() -> new IOException("this needs arm-none-eabi-gcc and qemu-system-arm"));
  }
}
