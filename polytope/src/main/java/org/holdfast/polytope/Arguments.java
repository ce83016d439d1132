package org.holdfast.polytope;

/** Checks of what callers pass in. */
final class Arguments {
  private Arguments() {}

  static void sameDimension(int first, int second) {
    if (first != second) {
      throw new IllegalArgumentException(
          "the sets have " + first + " and " + second + " coordinates; they must have the same");
    }
  }

  static double[] vector(double[] vector, int length, String name) {
    if (vector.length != length) {
      throw new IllegalArgumentException(
          name + " has " + vector.length + " entries but needs " + length);
    }
    for (double entry : vector) {
      if (!Double.isFinite(entry)) {
        throw new IllegalArgumentException(name + " holds " + entry + " but must be finite");
      }
    }
    return vector;
  }

  static double[][] copyOfRows(double[][] rows, int columns, String name) {
    double[][] copy = new double[rows.length][];
    String rowName = "a row of " + name;
    for (int i = 0; i < rows.length; i++) {
      copy[i] = vector(rows[i].clone(), columns, rowName);
    }
    return copy;
  }
}
