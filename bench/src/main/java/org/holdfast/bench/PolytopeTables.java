package org.holdfast.bench;

import static org.holdfast.bench.Tables.header;
import static org.holdfast.bench.Tables.row;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.function.ToDoubleFunction;
import org.holdfast.polytope.HPolytope;
import org.holdfast.polytope.SetFiles;
import org.holdfast.polytope.VPolytope;
import org.holdfast.polytope.lp.LinearProgram;
import org.holdfast.polytope.lp.LpBackend;
import org.holdfast.polytope.lp.LpStatus;

/** Prints the speed tables of docs/reference/polytope.md. Each row is followed by one ten times its size. */
final class PolytopeTables {
  private PolytopeTables() {}

  static void minimize() throws IOException, InterruptedException {
    try (Programs programs = new Programs()) {
      Programs.output(Examples.LAUNCHER, "--version");
      header("rows in 6 dimensions | facets | `holdfast set minimize` | `redcheck`");
      for (double[][] rows :
          List.of(
              SampleSets.shell(2000, 6, 0.5, 1),
              SampleSets.shell(20000, 6, 0.5, 1),
              SampleSets.shell(2000, 6, 1, 1))) {
        programs.write("in.ine", SampleSets.cdd(rows, false));
        double ours =
            programs.time(Examples.LAUNCHER, "set", "minimize", "in.ine", "-o", "out.json");
        int facets = SetFiles.parse(programs.read("out.json")).toHPolytope().rows();
        double theirs = programs.time("redcheck", "in.ine");
        row("%d | %d | %s | %s", rows.length, facets, duration(ours), beside(theirs, ours));
      }
    }
  }

  static void convert() throws IOException, InterruptedException {
    header("task | dimensions | input | output | Holdfast | `scdd` | qhull");
    int[] sizes = {1000, 500, 200, 100};
    try (Programs programs = new Programs()) {
      for (boolean hull : new boolean[] {true, false}) {
        for (int n = 3; n <= 6; n++) {
          convert(programs, SampleSets.shell(sizes[n - 3], n, 1, n), hull);
          convert(programs, SampleSets.shell(10 * sizes[n - 3], n, 1, n), hull);
        }
      }
    }
  }

  /** Holdfast goes from doubles to doubles; qhull's time is its own figure, without its input. */
  private static void convert(Programs programs, double[][] rows, boolean hull)
      throws IOException, InterruptedException {
    int n = rows[0].length;
    IntSupplier task =
        hull
            ? () -> VPolytope.of(n, rows).toHPolytope().a().length
            : () ->
                HPolytope.of(n, rows, SampleSets.ones(rows.length)).toVPolytope().vertices().length;
    double ours = warm(task);
    String file = hull ? "in.ext" : "in.ine";
    programs.write(file, SampleSets.cdd(rows, hull));
    double scdd = programs.time("scdd", file);
    programs.write("in.txt", SampleSets.qhull(rows, hull));
    double qhull =
        hull
            ? programs.time("qconvex", "s", "TI", "in.txt")
            : programs.time("qhalf", "H0", "s", "TI", "in.txt");
    qhull = Double.isFinite(qhull) ? programs.reported("\\(after input\\): *(\\S+)") : qhull;
    row(
        "%s | %d | %d | %d | %s | %s | %s",
        hull ? "hull" : "vertices",
        n,
        rows.length,
        task.getAsInt(),
        duration(ours),
        beside(scdd, ours),
        beside(qhull, ours));
  }

  static void support() {
    header("rows in 4 dimensions | `support`, exact | `Simplex` | lp_solve | Commons Math");
    for (int count : new int[] {400, 4000}) {
      double[][] rows = SampleSets.shell(count, 4, 1, 2);
      double ours = perQuery(HPolytope.of(4, rows, SampleSets.ones(count))::support);
      row(
          "%d | %s | %s | %s | %s",
          count,
          duration(ours),
          duration(unchecked(LpBackend.BUILT_IN, rows)),
          beside(unchecked(LpBackend.LP_SOLVE, rows), ours),
          beside(unchecked(LpBackend.COMMONS_MATH, rows), ours));
    }
  }

  /** The solver alone, without the exact check that a set would add. */
  private static double unchecked(LpBackend backend, double[][] rows) {
    if (!backend.isAvailable()) {
      return Double.NaN;
    }
    LinearProgram program = backend.create(4);
    Arrays.stream(rows).forEach(row -> program.addRow(row, 1));
    return perQuery(
        direction -> program.maximize(direction) == LpStatus.OPTIMAL ? program.value() : 0);
  }

  private static double perQuery(ToDoubleFunction<double[]> query) {
    double[][] directions = SampleSets.shell(100, 4, 1, 3);
    return warm(() -> (int) Arrays.stream(directions).mapToDouble(query).sum()) / directions.length;
  }

  /** Seconds of the quickest run in three seconds of them, and at least three runs. */
  private static double warm(IntSupplier task) {
    long best = Long.MAX_VALUE;
    long end = System.nanoTime() + 3_000_000_000L;
    for (int run = 0; run < 3 || System.nanoTime() < end; run++) {
      long start = System.nanoTime();
      if (task.getAsInt() <= 0) {
        throw new IllegalStateException("the benchmark computed nothing");
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    return best / 1e9;
  }

  private static String beside(double theirs, double ours) {
    if (Double.isFinite(theirs)) {
      return String.format(Locale.ROOT, "%s (%.2f×)", duration(theirs), theirs / ours);
    }
    return Double.isNaN(theirs) ? "missing or failed" : "over " + Programs.PATIENCE_SECONDS + " s";
  }

  private static String duration(double seconds) {
    int unit = seconds >= 1 ? 0 : seconds >= 1e-3 ? 1 : 2;
    return String.format(
        Locale.ROOT, "%.3g %s", seconds * Math.pow(1000, unit), List.of("s", "ms", "µs").get(unit));
  }
}
