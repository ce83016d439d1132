package org.holdfast.workbench.io;

import static org.holdfast.workbench.text.Typed.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table and the lines of text above them. A cell that holds no number is NaN here,
 * and is a fault only once its column is asked for: logs have columns of dates and remarks.
 */
final class CsvContent {
  static final int COLUMNS = 1000;

  /** What begins a number, or stands for a missing one: such a cell is never a column's name. */
  private static final Pattern MEANT_AS_NUMBER =
      Pattern.compile("(?i)[-+(]?\\.?\\d.*|[-+]?(nan|inf)|n/?a|#.*");

  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  @SuppressWarnings("ArrayRecordComponent")
  record Row(int line, double[] values) {}

  private record Cell(int line, String text) {}

  final List<List<String>> headings = new ArrayList<>();
  final List<Row> rows = new ArrayList<>();
  private final String file;
  private final List<String> lines;
  private final CsvDialect dialect;
  private @Nullable Cell point;
  private @Nullable Cell comma;
  private boolean commasMayGroup = true;

  CsvContent(String file, List<String> lines, CsvDialect dialect) {
    this.file = file;
    this.lines = lines;
    this.dialect = dialect;
    long numbers = numbersInLastRow();
    for (int i = 0; i < lines.size(); i++) {
      boolean comment = CsvDialect.isComment(lines.get(i));
      List<String> cells =
          dialect.cells(comment ? lines.get(i).strip().substring(1) : lines.get(i));
      if (cells.size() > COLUMNS) {
        throw fault(i + 1, "has more columns than the limit of " + COLUMNS);
      } else if (cells.isEmpty()) {
        continue;
      }
      if (rows.isEmpty() && (comment || 2 * numbers(cells) < numbers)) {
        headings.add(cells);
      } else if (!comment) {
        rows.add(row(i + 1, cells));
      }
    }
    if (rows.isEmpty()) {
      throw new InvalidInputException(file, "", "has no rows of numbers");
    }
    requireOneDecimalMark();
  }

  private long numbersInLastRow() {
    for (int i = lines.size() - 1; i >= 0; i--) {
      long numbers = CsvDialect.isComment(lines.get(i)) ? 0 : numbers(dialect.cells(lines.get(i)));
      if (numbers > 0) {
        return numbers;
      }
    }
    return 1;
  }

  private static long numbers(List<String> cells) {
    return cells.stream().filter(cell -> MEANT_AS_NUMBER.matcher(cell).matches()).count();
  }

  private Row row(int line, List<String> cells) {
    double[] values = new double[cells.size()];
    for (int j = 0; j < values.length; j++) {
      String cell = cells.get(j);
      values[j] = Typed.number(cell.replace(',', '.'));
      if (Double.isFinite(values[j]) && cell.indexOf(',') >= 0) {
        comma = comma == null ? new Cell(line, cell) : comma;
        commasMayGroup &= THOUSANDS.matcher(cell).matches();
      } else if (Double.isFinite(values[j]) && point == null && cell.indexOf('.') >= 0) {
        point = new Cell(line, cell);
      }
    }
    return new Row(line, values);
  }

  private void requireOneDecimalMark() {
    if (comma != null && point != null) {
      throw fault(
          comma.line(),
          "%s has a comma but %s on line %d has a point, so one may separate thousands;"
                  .formatted(quote(comma.text()), quote(point.text()), point.line())
              + " use one decimal mark, and none between thousands");
    } else if (comma != null && commasMayGroup && dialect.separator() != ';') {
      throw fault(
          comma.line(),
          quote(comma.text())
              + " is ambiguous: its comma may mark decimals or thousands; use a decimal point");
    }
  }

  /** Why a cell holds no usable number. */
  String whyNoNumber(Row row, int column) {
    List<String> cells = dialect.cells(lines.get(row.line() - 1));
    if (column >= cells.size() || cells.get(column).isEmpty()) {
      return "is empty";
    }
    String cell = cells.get(column);
    return quote(cell)
        + (Double.isInfinite(row.values()[column]) ? " is not finite" : " is not a number")
        + (cell.matches("[-+]?\\d{1,3}([,. ']\\d{3})+[.,]\\d+")
            ? "; leave out the marks between thousands"
            : "");
  }

  InvalidInputException fault(int line, String reason) {
    return new InvalidInputException(file + ":" + line, "", reason);
  }
}
