package org.holdfast.runtime.model;

import java.util.List;

/** Checks that name the key at fault. Text is joined only for a fault, as that slows a cold JVM. */
final class Checks {
  private Checks() {}

  static void require(boolean holds, String key, String reason) {
    if (!holds) {
      throw new InvalidInputException(key, reason);
    }
  }

  static void range(String key, String what, long value, long least, long most) {
    if (value < least || value > most) {
      String limit =
          value < least ? " but must be at least " + least : ", past the limit of " + most;
      throw new InvalidInputException(key, what + " is " + value + limit);
    }
  }

  static void shape(String key, Matrix matrix, int rows, int columns) {
    if (matrix.rows() != rows || matrix.columns() != columns) {
      throw new InvalidInputException(
          key, "must be " + rows + "x" + columns + " but is " + matrix.shape());
    }
    for (int i = 0; i < rows; i++) {
      finite(key, matrix.row(i));
    }
  }

  static void size(String key, Vec vector, int size) {
    count(key, "entries", vector.size(), size);
    finite(key, vector.toArray());
  }

  static void set(String key, Halfspaces set, int dimension, int mostRows) {
    range(key, "the number of rows", set.rows(), 0, mostRows);
    shape(key + ".A", set.a(), set.rows(), dimension);
    finite(key + ".b", set.b().toArray());
  }

  static List<String> names(String key, List<String> names, int count) {
    count(key, "names", names.size(), count);
    return List.copyOf(names);
  }

  private static void count(String key, String what, int found, int wanted) {
    if (found != wanted) {
      throw new InvalidInputException(
          key, "must have " + wanted + " " + what + " but has " + found);
    }
  }

  private static void finite(String key, double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new InvalidInputException(key, "must be finite but holds " + value);
      }
    }
  }
}
