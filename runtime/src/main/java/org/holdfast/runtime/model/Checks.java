package org.holdfast.runtime.model;

import java.util.List;

/** Checks of shape and range that name the key at fault. */
final class Checks {
  private Checks() {}

  static void require(boolean holds, String key, String reason) {
    if (!holds) {
      throw new InvalidInputException(key, reason);
    }
  }

  static void range(String key, String what, long value, long least, long most) {
    require(value >= least, key, what + " is " + value + " but must be at least " + least);
    require(value <= most, key, what + " is " + value + ", past the limit of " + most);
  }

  static void shape(String key, Matrix matrix, int rows, int columns) {
    require(
        matrix.rows() == rows && matrix.columns() == columns,
        key,
        "must be " + rows + "x" + columns + " but is " + matrix.shape());
    for (int i = 0; i < rows; i++) {
      finite(key, matrix.row(i));
    }
  }

  static void size(String key, Vec vector, int size) {
    require(vector.size() == size, key, "must have " + size + " entries but has " + vector.size());
    finite(key, vector.toArray());
  }

  static void set(String key, Halfspaces set, int dimension, int mostRows) {
    range(key, "the number of rows", set.rows(), 0, mostRows);
    shape(key + ".A", set.a(), set.rows(), dimension);
    finite(key + ".b", set.b().toArray());
  }

  static List<String> names(String key, List<String> names, int count) {
    require(names.size() == count, key, "must have " + count + " names but has " + names.size());
    return List.copyOf(names);
  }

  private static void finite(String key, double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new InvalidInputException(key, "must be finite but holds " + value);
      }
    }
  }
}
