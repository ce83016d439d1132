package org.holdfast.workbench.matrices;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.InvalidInputException;

/**
 * Numbers as they were given, before a key's shape is known. A null entry is NaN.
 *
 * @param rows rows of equal length; a number or a flat list is one row
 * @param rowLabels one for each row, or none
 * @param columnLabels one for each column, or none
 */
@SuppressWarnings("ArrayRecordComponent")
public record Grid(
    Arrangement form, double[][] rows, List<String> rowLabels, List<String> columnLabels) {
  /** The most entries of a matrix. */
  static final int ENTRIES = 500_000;

  /** How the numbers were laid out. */
  public enum Arrangement {
    /** One number, which may stand for a list or a multiple of the identity. */
    NUMBER,
    /** One row or one column, which may stand for either. */
    FLAT,
    /** Rows, which stand for themselves. */
    ROWS
  }

  /** Checks that the rows are equally long. */
  public Grid {
    requireEven(rows);
  }

  /** Numbers with no labels. */
  public Grid(Arrangement form, double[][] rows) {
    this(form, rows, List.of(), List.of());
  }

  static void requireEven(double[][] rows) {
    IntStream.range(1, rows.length).forEach(i -> requireAsLongAsFirst(rows, i));
  }

  /** Refuses a row of another length than the first. */
  public static void requireAsLongAsFirst(double[][] rows, int i) {
    if (rows[i].length != rows[0].length) {
      throw fault(
          "row %d has %d entries but row 1 has %d"
              .formatted(i + 1, rows[i].length, rows[0].length));
    }
  }

  /** Room for the entries of a matrix whose size a file states. */
  static double[][] zeros(long rows, long columns) {
    requireSmall(rows, columns);
    return new double[(int) rows][(int) columns];
  }

  static void requireSmall(long rows, long columns) {
    if (rows > ENTRIES || columns > ENTRIES || rows * columns > ENTRIES) {
      throw fault("is " + rows + "x" + columns + ", past the limit of " + ENTRIES + " entries");
    }
  }

  static InvalidInputException tooMany() {
    return fault("has more entries than the limit of " + ENTRIES);
  }

  /** A fault whose key and place the caller will add. */
  static InvalidInputException fault(String reason) {
    return new InvalidInputException("", reason);
  }

  /** One number. */
  public static Grid number(double value) {
    return new Grid(Arrangement.NUMBER, new double[][] {{value}});
  }

  /** A list. */
  public static Grid flat(double[] values) {
    return new Grid(Arrangement.FLAT, new double[][] {values});
  }

  /** Rows from MATLAB or a file, where vectors come as rows and as columns alike. */
  public static Grid of(double[][] rows) {
    return of(rows, List.of(), List.of());
  }

  static Grid of(double[][] rows, List<String> rowLabels, List<String> columnLabels) {
    Grid grid = new Grid(Arrangement.ROWS, rows, rowLabels, columnLabels);
    if (rows.length > 1 && grid.columns() != 1) {
      return grid;
    }
    List<String> labels = rows.length > 1 ? rowLabels : columnLabels;
    return new Grid(Arrangement.FLAT, new double[][] {grid.entries()}, List.of(), labels);
  }

  /** The length of a row. */
  public int columns() {
    return rows.length == 0 ? 0 : rows[0].length;
  }

  /** The number of entries. */
  public int size() {
    return rows.length * columns();
  }

  /** All entries, row by row. */
  public double[] entries() {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  /** These numbers with each label changed. */
  public Grid relabelled(UnaryOperator<String> change) {
    return new Grid(
        form,
        rows,
        rowLabels.stream().map(change).toList(),
        columnLabels.stream().map(change).toList());
  }

  /** Rows and columns that are labelled with just their names are put in that order. */
  public Grid orderedBy(List<String> rowNames, List<String> columnNames) {
    int[] down = order(rowLabels, rows.length, rowNames);
    int[] across = order(columnLabels, columns(), columnNames);
    return new Grid(
        form,
        Arrays.stream(down)
            .mapToObj(i -> Arrays.stream(across).mapToDouble(j -> rows[i][j]).toArray())
            .toArray(double[][]::new),
        picked(rowLabels, down),
        picked(columnLabels, across));
  }

  private static List<String> picked(List<String> labels, int[] order) {
    return labels.isEmpty() ? labels : Arrays.stream(order).mapToObj(labels::get).toList();
  }

  private static int[] order(List<String> labels, int count, List<String> names) {
    return names.size() == count
            && Set.copyOf(names).size() == count
            && Set.copyOf(labels).equals(Set.copyOf(names))
        ? names.stream().mapToInt(labels::indexOf).toArray()
        : IntStream.range(0, count).toArray();
  }

  /** The shape, for a message. */
  public String describe() {
    return switch (form) {
      case NUMBER -> "one number";
      case FLAT -> "a list of " + size();
      case ROWS -> rows.length + "x" + columns();
    };
  }
}
