package org.holdfast.bench;

import static org.holdfast.bench.Table.digits;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntSupplier;
import java.util.function.ToDoubleFunction;
import org.holdfast.polytope.HPolytope;
import org.holdfast.polytope.VPolytope;
import org.holdfast.polytope.lp.LinearProgram;
import org.holdfast.polytope.lp.LpBackend;
import org.holdfast.polytope.lp.LpStatus;

/** The set library beside cddlib, qhull and lp_solve. */
final class SetsSection {
  private static final long WARM_NANOS = 2_000_000_000L;

  private final Programs programs;
  private final Table table =
      new Table("task", "dimension", "Holdfast ms", "cddlib", "qhull", "lp_solve");

  private SetsSection(Programs programs) {
    this.programs = programs;
  }

  static String text() throws IOException, InterruptedException {
    try (Programs programs = new Programs()) {
      SetsSection section = new SetsSection(programs);
      section.convert(SampleSets.shell(100, 6, 1, 6), true);
      section.convert(SampleSets.shell(500, 4, 1, 4), false);
      section.minimize(SampleSets.shell(2000, 6, 0.5, 1));
      section.support(SampleSets.shell(400, 4, 1, 2));
      return """
          The sets are random, and each time is the quickest of several, with Holdfast warm. A rival's column has its time over
          Holdfast's, so below one the rival wins. The time of %s is a whole process's, and that of %s is its own report.
          Each query builds a new program for %s.

          %s
          """
          .formatted(
              Tool.CDDLIB.version(), Tool.QHULL.version(), Tool.LP_SOLVE.version(), section.table);
    }
  }

  private void convert(double[][] rows, boolean hull) throws IOException, InterruptedException {
    int n = rows[0].length;
    double ours =
        warm(
            hull
                ? () -> VPolytope.of(n, rows).toHPolytope().a().length
                : () -> bounded(rows).toVPolytope().vertices().length);
    String file = hull ? "in.ext" : "in.ine";
    programs.write(file, SampleSets.cdd(rows, hull));
    double cddlib = programs.time("scdd", file);
    programs.write("in.txt", SampleSets.qhull(rows, hull));
    if (hull) {
      programs.time("qconvex", "s", "TI", "in.txt");
    } else {
      programs.time("qhalf", "H0", "s", "TI", "in.txt");
    }
    double qhull = Programs.reported("\\(after input\\): *(\\S+)", programs.log());
    String task = hull ? "hull of %,d points" : "vertices from %,d rows";
    add(task, rows, ours, digits(cddlib / ours, 2), digits(qhull / ours, 2), "");
  }

  private void minimize(double[][] rows) throws IOException, InterruptedException {
    double ours = warm(() -> bounded(rows).minimize().rows());
    programs.write("in.ine", SampleSets.cdd(rows, false));
    double cddlib = programs.time("redcheck", "in.ine");
    add("redundancy in %,d rows", rows, ours, digits(cddlib / ours, 2), "", "");
  }

  private void support(double[][] rows) {
    int n = rows[0].length;
    double ours = perQuery(n, bounded(rows)::support);
    LinearProgram program = LpBackend.LP_SOLVE.create(n);
    Arrays.stream(rows).forEach(row -> program.addRow(row, 1));
    double theirs = perQuery(n, c -> program.maximize(c) == LpStatus.OPTIMAL ? program.value() : 0);
    add("support of %,d rows", rows, ours, "", "", digits(theirs / ours, 2));
  }

  private void add(String task, double[][] rows, double seconds, String... ratios) {
    String millis = digits(1000 * seconds, 2);
    table.add(task.formatted(rows.length), rows[0].length, millis, String.join(" | ", ratios));
  }

  private static HPolytope bounded(double[][] rows) {
    return HPolytope.of(rows[0].length, rows, SampleSets.ones(rows.length));
  }

  private static double perQuery(int n, ToDoubleFunction<double[]> query) {
    double[][] directions = SampleSets.shell(100, n, 1, 3);
    return warm(() -> (int) Arrays.stream(directions).mapToDouble(query).sum()) / directions.length;
  }

  /** Seconds of the quickest of at least three runs. */
  private static double warm(IntSupplier task) {
    long best = Long.MAX_VALUE;
    long end = System.nanoTime() + WARM_NANOS;
    for (int run = 0; run < 3 || System.nanoTime() < end; run++) {
      long start = System.nanoTime();
      if (task.getAsInt() <= 0) {
        throw new IllegalStateException("the benchmark computed nothing");
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    return best / 1e9;
  }
}
