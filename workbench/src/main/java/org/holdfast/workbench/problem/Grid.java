package org.holdfast.workbench.problem;

import java.util.Arrays;
import org.holdfast.runtime.model.InvalidInputException;

/**
 * Numbers as they were given, before a key's shape is known. A null entry is NaN.
 *
 * @param rows rows of equal length; a number or a flat list is one row
 */
@SuppressWarnings("ArrayRecordComponent")
record Grid(Form form, double[][] rows) {
  enum Form {
    NUMBER,
    /** One row or one column, which may stand for either. */
    FLAT,
    ROWS
  }

  Grid {
    for (int i = 1; i < rows.length; i++) {
      if (rows[i].length != rows[0].length) {
        throw new InvalidInputException(
            "",
            "row %d has %d entries but row 1 has %d"
                .formatted(i + 1, rows[i].length, rows[0].length));
      }
    }
  }

  static Grid number(double value) {
    return new Grid(Form.NUMBER, new double[][] {{value}});
  }

  static Grid flat(double[] values) {
    return new Grid(Form.FLAT, new double[][] {values});
  }

  /** Rows from MATLAB or a file, where vectors come as rows and as columns alike. */
  static Grid of(double[][] rows) {
    Grid grid = new Grid(Form.ROWS, rows);
    return rows.length <= 1 || grid.columns() == 1 ? flat(grid.entries()) : grid;
  }

  int columns() {
    return rows.length == 0 ? 0 : rows[0].length;
  }

  int size() {
    return rows.length * columns();
  }

  /** All entries, row by row. */
  double[] entries() {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  Grid transpose() {
    if (form != Form.ROWS) {
      return this;
    }
    double[][] turned = new double[columns()][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns(); j++) {
        turned[j][i] = rows[i][j];
      }
    }
    return new Grid(form, turned);
  }

  /** The shape, for a message. */
  String describe() {
    return switch (form) {
      case NUMBER -> "one number";
      case FLAT -> "a list of " + size();
      case ROWS -> rows.length + "x" + columns();
    };
  }
}
