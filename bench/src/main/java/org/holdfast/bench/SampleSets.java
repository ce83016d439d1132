package org.holdfast.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/** Seeded inputs, and their text for each program. All programs get the same nine decimals. */
final class SampleSets {
  private SampleSets() {}

  /** Random directions, with lengths uniform from {@code shortest} to 1. */
  static double[][] shell(int count, int n, double shortest, long seed) {
    Random random = new Random(seed);
    double[][] rows = new double[count][n];
    for (double[] row : rows) {
      Arrays.setAll(row, j -> random.nextGaussian());
      double length = Math.sqrt(Arrays.stream(row).map(x -> x * x).sum());
      double scale = (shortest + (1 - shortest) * random.nextDouble()) / length;
      Arrays.setAll(row, j -> Math.rint(row[j] * scale * 1e9) / 1e9);
    }
    return rows;
  }

  static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** The rows a'x ≤ 1, or the points, in cddlib's format. */
  static String cdd(double[][] rows, boolean asPoints) {
    return (asPoints ? "V" : "H")
        + ("-representation\nbegin\n" + rows.length + " " + (rows[0].length + 1) + " real\n")
        + table(rows, "1 ", asPoints ? 1 : -1, "")
        + "end\n";
  }

  /** The same for qconvex or qhalf. */
  static String qhull(double[][] rows, boolean asPoints) {
    return (rows[0].length + (asPoints ? 0 : 1))
        + ("\n" + rows.length + "\n")
        + table(rows, "", 1, asPoints ? "" : " -1");
  }

  private static String table(double[][] rows, String before, int sign, String after) {
    return Arrays.stream(rows)
        .map(
            row ->
                Arrays.stream(row)
                    .mapToObj(x -> String.format(Locale.ROOT, "%.9f", sign * x))
                    .collect(Collectors.joining(" ", before, after + "\n")))
        .collect(Collectors.joining());
  }
}
