package org.holdfast.workbench.io;

import static org.holdfast.workbench.text.Typed.quote;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.text.Typed;

/**
 * The rows of a table and the lines of text above them. A cell that holds no number is NaN here,
 * and is a fault only once its column is asked for: logs have columns of dates and remarks.
 */
final class CsvContent {
  static final int COLUMNS = 1000;

  private static final String TOO_WIDE = "has more columns than the limit of " + COLUMNS;
  private static final Pattern QUOTED_LABEL = Pattern.compile("\"\\d++\"[^\"]++");

  @SuppressWarnings("ArrayRecordComponent")
  record NumberLine(int line, double[] values) {}

  final Preamble preamble;
  final CsvDialect dialect;
  final List<NumberLine> rows = new ArrayList<>();

  /** The rows above which a line of the preamble stands again. */
  final BitSet restarts = new BitSet();

  /** The index of the first line after the rows. */
  final int footer;

  private final String file;
  private final List<String> lines;
  private int splitRow = -1;
  private List<String> split = List.of();
  private final Decimals decimals;

  CsvContent(String file, List<String> lines, CsvDialect dialect) {
    this.file = file;
    this.lines = lines;
    this.dialect = dialect;
    decimals = new Decimals(dialect);
    preamble = new Preamble(lines, dialect);
    if (preamble.lines.stream().anyMatch(line -> line.cells().size() > COLUMNS)) {
      throw new InvalidInputException(file, "", TOO_WIDE);
    }
    Set<List<String>> headings =
        preamble.lines.stream().map(Preamble.Line::cells).collect(Collectors.toSet());
    footer = footer();
    for (int i = preamble.end; i < footer; i++) {
      boolean comment = CsvDialect.isComment(lines.get(i));
      List<String> cells = comment ? List.of() : dialect.cells(lines.get(i));
      if (cells.size() > COLUMNS) {
        throw fault(i + 1, TOO_WIDE);
      } else if (headings.contains(cells) && Preamble.numbers(cells) < cells.size()) {
        restarts.set(rows.size());
      } else if (!cells.isEmpty()) {
        rows.add(row(i + 1, cells));
      }
    }
    if (rows.isEmpty()) {
      throw new InvalidInputException(file, "", "has no rows of numbers");
    }
  }

  /** Where the lines begin that are too short and wordy to be rows, such as "End of data". */
  private int footer() {
    int end = lines.size();
    for (; end > preamble.end; end--) {
      List<String> cells = dialect.cells(lines.get(end - 1));
      if (Preamble.numbers(cells) > 0
          || preamble.isMarks(cells)
          || (cells.size() >= preamble.typical.size() && dialect.separator() != ' ')) {
        break;
      }
    }
    return end;
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(number(cell));
  }

  private static double number(String cell) {
    return cell.equalsIgnoreCase("true")
        ? 1
        : cell.equalsIgnoreCase("false") ? 0 : Typed.number(cell.replace(',', '.'));
  }

  private NumberLine row(int line, List<String> cells) {
    double[] values = new double[cells.size()];
    for (int j = 0; j < values.length; j++) {
      String cell = cells.get(j);
      values[j] = number(cell);
      if (Double.isFinite(values[j])) {
        decimals.see(line, cell);
      }
    }
    return new NumberLine(line, values);
  }

  double value(int row, int column) {
    double[] values = rows.get(row).values();
    return column < values.length ? values[column] : Double.NaN;
  }

  /** Cells are asked for row by row, so the last row's are kept. */
  String text(int row, int column) {
    if (row != splitRow) {
      split = dialect.cells(lines.get(rows.get(row).line() - 1));
      splitRow = row;
    }
    return column < split.size() ? split.get(column) : "";
  }

  /** Whether the rows may begin with labels, over which the header has no cell. */
  boolean mayHaveRowLabels() {
    double first = value(0, 0);
    return Double.isNaN(first)
        || quotesFirstCellAlone()
        || ((dialect.separator() != ',' || decimals.hasPoint())
            && IntStream.range(0, rows.size()).allMatch(i -> value(i, 0) == first + i));
  }

  /** R puts the names of rows in quotes, even where they are numbers. */
  boolean quotesFirstCellAlone() {
    return rows.stream().allMatch(row -> QUOTED_LABEL.matcher(lines.get(row.line() - 1)).matches());
  }

  /** The whole file is evidence, but only a doubt in these columns is a fault. */
  void requireClearDecimals(List<Column> needed) {
    if (decimals.doubt() == null) {
      return;
    }
    Decimals own = new Decimals(dialect);
    for (int i = 0; i < rows.size(); i++) {
      for (Column column : needed) {
        if (Double.isFinite(value(i, column.index()))) {
          own.see(rows.get(i).line(), text(i, column.index()));
        }
      }
    }
    Decimals.Cell doubtful = own.doubtInPart();
    if (doubtful != null) {
      throw fault(
          doubtful.line(),
          quote(doubtful.text())
              + " is ambiguous in this file: it may have decimals or separate thousands;"
              + " use decimal points throughout, and no mark between thousands");
    }
  }

  /** Why a cell holds no usable number, and what to do where it holds no value at all. */
  String whyNoNumber(int row, int column, String advice) {
    String cell = text(row, column);
    if (cell.isEmpty()) {
      return "is empty" + advice;
    }
    return quote(cell)
        + (Double.isInfinite(value(row, column)) ? " is not finite" : " is not a number")
        + (cell.matches("[-+]?\\d{1,3}([,. ']\\d{3})+[.,]\\d+")
            ? "; leave out the marks between thousands"
            : cell.matches("[-+]?[\\d.,]++ ?[\\p{L}°%].*")
                ? "; a unit belongs in the header"
                : advice);
  }

  /** The line of the empty row, such as ",,", that stands last before a row; 0 if there is none. */
  int emptyRowAbove(int row) {
    for (int line = rows.get(row).line() - 1; line > 0; line--) {
      String text = lines.get(line - 1);
      if (row > 0 && line == rows.get(row - 1).line()) {
        break;
      } else if (dialect.isEmptyRow(text)) {
        return line;
      } else if (!text.isBlank()) {
        break;
      }
    }
    return 0;
  }

  /** The lines of words after the last row. */
  IntStream closingLines() {
    return IntStream.range(footer, lines.size())
        .filter(i -> !CsvDialect.isComment(lines.get(i)) && !dialect.cells(lines.get(i)).isEmpty())
        .map(i -> i + 1);
  }

  InvalidInputException fault(int line, String reason) {
    return new InvalidInputException(file + ":" + line, "", reason);
  }
}
