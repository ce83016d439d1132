package org.holdfast.bench;

import static org.holdfast.bench.Tables.header;
import static org.holdfast.bench.Tables.row;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.holdfast.codegen.CLibrary;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;

/** Every row of the step's tables, in Java and in C, beside the Java of another build. */
final class BaselineTables {
  private static final int WARMING_BATCHES = 300;
  private static final int BATCHES = 200;
  private static final double BATCH_MICROS = 2_000;

  /** What {@link LoadedController#micros} does, in C. */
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

  private BaselineTables() {}

  static void steps() throws Exception {
    header("problem | nodes | baseline µs | Java over that | C over that");
    try (URLClassLoader baseline = LoadedController.baseline()) {
      for (RuntimeTables.Case each : RuntimeTables.cases()) {
        compare(each, baseline);
      }
    }
  }

  /**
   * The two builds take turns. Java counts the median of their ratios, and C its quickest batch.
   */
  private static void compare(RuntimeTables.Case each, ClassLoader baseline) throws Exception {
    Design design = Examples.design(each.problem());
    Examples.Run run = Examples.run(design, each.options(), each.steps());
    LoadedController ours = new LoadedController(LoadedController.OURS, design, each.nodes());
    LoadedController theirs = new LoadedController(baseline, design, each.nodes());
    double[][] theirStates = theirs.statesBeside(design, run);
    double[] ratios = new double[BATCHES];
    double before = Double.POSITIVE_INFINITY;
    int replays = 1;
    for (int batch = 0; batch < WARMING_BATCHES + BATCHES; batch++) {
      double java = ours.micros(run.states(), replays);
      double theirMicros = theirs.micros(theirStates, replays);
      ratios[batch % BATCHES] = java / theirMicros;
      before = Math.min(before, theirMicros);
      replays = (int) Math.ceil(BATCH_MICROS / before / each.steps());
    }
    Arrays.sort(ratios);
    double c = cMicros(design, each.options(), run.states(), replays);
    row(
        "%s | %s | %.1f | %.2f | %.2f",
        each.problem(),
        each.nodes() == 0 ? "any" : each.nodes(),
        before,
        ratios[BATCHES / 2],
        c / before);
  }

  private static double cMicros(
      Design design, SearchOptions options, double[][] states, int replays)
      throws IOException, InterruptedException {
    String numbers =
        Arrays.stream(states)
            .flatMapToDouble(Arrays::stream)
            .mapToObj(Double::toHexString)
            .collect(Collectors.joining(", "));
    try (Programs programs = new Programs()) {
      for (Map.Entry<String, byte[]> file : CLibrary.of(design, options, "it").files().entrySet()) {
        if (!file.getKey().contains("/")) {
          Files.write(programs.directory.resolve(file.getKey()), file.getValue());
        }
      }
      programs.write("main.c", MAIN.formatted(states.length, numbers, BATCHES, replays));
      String compile =
          "cd \"$0\" && ${CC:-cc -O2} main.c it_controller.c -lm -o replay && ./replay";
      return Double.parseDouble(
          Programs.output("sh", "-c", compile, programs.directory.toString()));
    }
  }
}
