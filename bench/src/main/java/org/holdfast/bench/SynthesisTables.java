package org.holdfast.bench;

import static org.holdfast.bench.Examples.file;
import static org.holdfast.bench.Tables.header;
import static org.holdfast.bench.Tables.row;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.Summary;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.workbench.problem.ProblemFile;

/** Prints the tables of synthesis. */
final class SynthesisTables {
  private static final List<String> RIGID =
      List.of("double-integrator", "batch-reactor", "quadruple-tank", "cart-pole", "mass-chain");

  private SynthesisTables() {}

  static void examples() throws IOException {
    startDesigns();
    for (String name : RIGID) {
      design(name, name, List.of());
    }
  }

  /** On one thread, so that its processor time is all of the work, whatever else is running. */
  static void jobs() throws IOException {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    header("job | share | terminal facets | seconds | processor seconds");
    for (String name : List.of("cruise", "room", "servo", "servo-radio")) {
      Problem problem = ProblemFile.read(file(name));
      long start = System.nanoTime();
      long work = clock.getCurrentThreadCpuTime();
      Summary summary =
          Examples.designed(problem, SynthesisOptions.DEFAULT.withThreads(1)).summary();
      row(
          "%s | %.4f | %d | %.1f | %.1f",
          name,
          summary.share(),
          summary.terminalFacets(),
          (System.nanoTime() - start) * 1e-9,
          (clock.getCurrentThreadCpuTime() - work) * 1e-9);
    }
  }

  static void growth() throws IOException {
    startDesigns();
    for (int masses = 1; masses <= 4; masses++) {
      design(2 * masses + " states", "mass-chain", chain(masses));
    }
    for (int longest : new int[] {3, 6, 12}) {
      List<String> overrides = new ArrayList<>(chain(2));
      overrides.addAll(List.of("plant.dt=0.1", "network.max_interval=" + longest));
      design("4 states, steps of 0.1 s, H = " + longest, "mass-chain", overrides);
    }
    for (String tolerance : List.of("1", "0.1", "0.05")) {
      design("6 states", "mass-chain", List.of("tube.tolerance=" + tolerance));
    }
  }

  /** The example's chain with another number of masses, pushed at both ends. */
  private static List<String> chain(int masses) {
    int n = 2 * masses;
    double[][] a = new double[n][n];
    for (int i = 0; i < masses; i++) {
      a[i][masses + i] = 1;
      a[masses + i][masses + i] = -0.1;
      for (int j = Math.max(0, i - 1); j < Math.min(masses, i + 2); j++) {
        a[masses + i][j] = i == j ? -2 : 1;
      }
    }
    Matrix b = Matrix.of(n, Math.min(2, masses), (i, j) -> i == (j == 0 ? masses : n - 1) ? 1 : 0);
    return List.of(
        "plant.A=" + Matrix.of(a), "plant.B=" + b, "initial.state=" + Collections.nCopies(n, 0));
  }

  private static void startDesigns() throws IOException {
    for (String name : RIGID.subList(0, 4)) {
      Synthesizer.synthesize(ProblemFile.read(file(name)));
    }
    header("problem | tolerance | share | lower bound | tube facets | warm seconds");
  }

  private static void design(String label, String name, List<String> overrides) throws IOException {
    long start = System.nanoTime();
    Outcome outcome = Synthesizer.synthesize(ProblemFile.read(file(name), overrides));
    double seconds = (System.nanoTime() - start) * 1e-9;
    Summary summary = outcome instanceof Outcome.Designed designed ? designed.summary() : null;
    Summary.Tube tube = summary == null ? null : summary.tube();
    if (summary == null || tube == null) {
      row("%s | | no design | | | %.2f", label, seconds);
    } else {
      row(
          "%s | %s | %.4f | %.4f | %d | %.2f",
          label, tube.tolerance(), summary.share(), tube.leastShare(), tube.facets(), seconds);
    }
  }

  /** BASELINE, if set, is another synthesis command; it gets the problem and an output file. */
  static void processes() throws IOException, InterruptedException {
    String baseline = System.getenv("BASELINE");
    Programs.output(Examples.LAUNCHER, "--version");
    header("problem | seconds | baseline seconds | ratio");
    try (Programs programs = new Programs()) {
      String out = programs.directory.resolve("design.json").toString();
      for (String name : Stream.concat(RIGID.stream(), Stream.of("quadrotor")).toList()) {
        String problem = file(name).toString();
        double ours = seconds(Examples.LAUNCHER, "synthesize", problem, "-o", out);
        if (baseline != null && RIGID.contains(name)) {
          double theirs = seconds("sh", "-c", "exec $BASELINE \"$0\" \"$1\"", problem, out);
          row("%s | %.2f | %.1f | %.1f", name, ours, theirs, theirs / ours);
        } else {
          row("%s | %.2f | |", name, ours);
        }
      }
    }
  }

  private static double seconds(String... command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Programs.output(command);
    return (System.nanoTime() - start) * 1e-9;
  }
}
