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

  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[,.]\\d{3}");

  @SuppressWarnings("ArrayRecordComponent")
  record Row(int line, double[] values) {}

  private record Cell(int line, String text) {}

  /** How a table uses the point or the comma within its numbers. */
  private static final class Mark {
    final char sign;

    /** A number such as 0,5, where the mark can only be the decimal one. */
    @Nullable Cell decimal;

    /** A number such as 1,234, where it could also separate thousands. */
    @Nullable Cell doubtful;

    Mark(char sign) {
      this.sign = sign;
    }

    void see(int line, String number) {
      if (number.indexOf(sign) < 0 || (decimal != null && doubtful != null)) {
        return;
      } else if (THOUSANDS.matcher(number).matches()) {
        doubtful = doubtful == null ? new Cell(line, number) : doubtful;
      } else {
        decimal = decimal == null ? new Cell(line, number) : decimal;
      }
    }
  }

  final List<List<String>> headings = new ArrayList<>();
  final List<Row> rows = new ArrayList<>();
  private final String file;
  private final List<String> lines;
  private final CsvDialect dialect;
  private final Mark point = new Mark('.');
  private final Mark comma = new Mark(',');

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
    requireClearDecimals();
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
      if (Double.isFinite(values[j])) {
        point.see(line, cell);
        comma.see(line, cell);
      }
    }
    return new Row(line, values);
  }

  private void requireClearDecimals() {
    boolean commas = comma.decimal != null || comma.doubtful != null;
    boolean points = point.decimal != null || point.doubtful != null;
    boolean commasAreDecimal = !points && (comma.decimal != null || dialect.separator() == ';');
    Cell doubtful = comma.doubtful != null && !commasAreDecimal ? comma.doubtful : point.doubtful;
    if (commas && doubtful != null) {
      throw fault(
          doubtful.line(),
          quote(doubtful.text())
              + " is ambiguous in this file: it may have decimals or separate thousands;"
              + " use decimal points throughout, and no mark between thousands");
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
