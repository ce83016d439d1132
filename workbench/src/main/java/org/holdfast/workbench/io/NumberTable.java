package org.holdfast.workbench.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.TableLayout.Kind;
import org.holdfast.workbench.io.TableLayout.Line;
import org.holdfast.workbench.text.InputFiles;
import org.holdfast.workbench.text.Typed;

/**
 * A CSV file of numbers, as spreadsheets, loggers, NumPy and MATLAB write it: cells parted by
 * commas, semicolons, tabs or spaces; decimal points or commas; with or without a title, a header
 * and comments. Whatever cannot be read for certain is an {@link InvalidInputException} that names
 * the line. A cell that holds no number is a fault only once its column is asked for: logs have
 * columns of dates and remarks.
 */
public final class NumberTable {
  private static final int MEBIBYTES = 64;
  private static final int LINES = 2_000_000;
  private static final Pattern ONE_NUMBER = Pattern.compile("[-+]?\\d+(,\\d+)?([eE][-+]?\\d+)?");
  private static final Pattern QUOTED_LABEL = Pattern.compile("\"\\d++\"[^\"]++");
  private static final String TOO_WIDE = "has more columns than the limit of ";

  /** A cell that holds no number is NaN here. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Row(int line, double[] values) {}

  final TableLayout layout;
  final List<Header> headers;
  private final String file;
  private final List<String> lines;
  private final CsvDialect dialect;
  private final Decimals decimals = new Decimals();
  private final List<Row> rows = new ArrayList<>();
  private final BitSet restarts = new BitSet();
  private final int columns;

  /** Cells are asked for row by row, so the last line's are kept. */
  private Line lastSplit = new Line(0, Kind.BLANK, Cells.NONE);

  private NumberTable(String file, List<String> lines, CsvDialect dialect) {
    this.file = file;
    this.lines = lines;
    this.dialect = dialect;
    layout = new TableLayout(lines, dialect);
    if (layout.headings.stream().anyMatch(line -> line.cells().size() > dialect.columns)) {
      throw fault(TOO_WIDE + dialect.columns);
    }
    layout.body().forEach(this::add);
    if (rows.isEmpty()) {
      throw fault("has no rows of numbers");
    }
    columns = rows.stream().mapToInt(row -> row.values().length).max().orElseThrow();
    headers = Header.among(layout.headings, columns, mayHaveRowLabels());
  }

  private void add(Line line) {
    Cells cells = line.cells();
    if (line.kind() != Kind.COMMENT && cells.size() > dialect.columns) {
      throw faultAtLine(line.number(), TOO_WIDE + dialect.columns);
    } else if (line.kind() == Kind.REPEATED_HEADING) {
      restarts.set(rows.size());
    } else if (line.kind() == Kind.DATA) {
      double[] values = new double[cells.size()];
      for (int j = 0; j < values.length; j++) {
        values[j] = cells.value(j);
        if (Double.isFinite(values[j])) {
          decimals.see(line.number(), cells.get(j));
        }
      }
      rows.add(new Row(line.number(), values));
    }
  }

  /** Reads a file of at most 64 MiB, 2,000,000 lines and 1,000 columns. */
  public static NumberTable read(Source file) throws IOException {
    return read(file, CsvDialect.COLUMNS);
  }

  /** The same, with another limit on its columns. */
  public static NumberTable read(Source file, int columns) throws IOException {
    List<String> lines = InputFiles.text(file, MEBIBYTES).lines().limit(LINES + 1).toList();
    if (lines.size() > LINES) {
      throw new InvalidInputException(
          file.toString(), "", "has more lines than the limit of " + LINES);
    }
    lines = CsvDialect.records(lines);
    NumberTable table = new NumberTable(file.toString(), lines, CsvDialect.of(lines, columns));
    return table.mayBeOneColumn() && table.showsDecimalCommas() ? table.asOneColumn() : table;
  }

  /**
   * This table as one of vectors of a size. That decides whether {@code 0,5} alone on a line is one
   * number; and a first line 0,1,2 above rows of decimals is then a data frame's header.
   */
  public NumberTable forVectors(int size) {
    if (size == 1 && mayBeOneColumn()) {
      if (layout.headings.isEmpty()) {
        throw ambiguousComma();
      }
      return asOneColumn();
    } else if (columns > 1
        && columns == size
        && header().isEmpty()
        && new LabelledMatrix(this).hasNumberedHeader(8)) {
      List<String> headed = new ArrayList<>(lines);
      headed.set(line(0) - 1, lines.get(line(0) - 1).replaceAll("\\d+", "column$0"));
      return new NumberTable(file, headed, dialect);
    }
    return this;
  }

  /**
   * This table as a matrix.
   *
   * @param expectedColumns gives the columns expected for a number of rows, or 0 where any number
   *     would do; it decides whether {@code 0,5} alone on a line is one number or two
   */
  public NumberTable forMatrix(IntUnaryOperator expectedColumns) {
    if (mayBeOneColumn()) {
      int expected = expectedColumns.applyAsInt(rows());
      if (expected == 1) {
        return asOneColumn();
      } else if (expected == 0 && dataLines().noneMatch(line -> line.endsWith("0"))) {
        throw ambiguousComma();
      }
    }
    return this;
  }

  /** The path that it was read from. */
  public String file() {
    return file;
  }

  /** The number of rows of numbers. */
  public int rows() {
    return rows.size();
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** The line of the file that holds a row; lines count from 1, rows from 0. */
  public int line(int row) {
    return rows.get(row).line();
  }

  /** Whether the header is repeated above a row, as where two logs were joined. */
  public boolean startsAgain(int row) {
    return restarts.get(row);
  }

  /** The names of the columns; empty where no line names them all. */
  public List<String> header() {
    return named().size() < columns ? List.of() : named().stream().map(Column::text).toList();
  }

  /** Whether this is a trace that Holdfast wrote. One of a real plant has empty cells. */
  public boolean isTrace() {
    return header().containsAll(List.of("k", "u1", "sent", "status"));
  }

  /** The likeliest header, even where it is too short. */
  List<Column> named() {
    return headers.isEmpty() ? List.of() : headers.get(0).columns();
  }

  /** Every column; they have no names where there is no header. */
  public List<Column> allColumns() {
    return named().size() >= columns
        ? named().subList(0, columns)
        : IntStream.range(0, columns).mapToObj(j -> Column.of(j, "", "")).toList();
  }

  /** Whether the first column holds labels: words, or numbers that alone are in quotes. */
  boolean hasRowLabels() {
    return columns > 1 && (quotesFirstCellAlone() || !hasNumbers(allColumns().get(0)));
  }

  /** Whether the rows may begin with labels, over which the header has no cell. */
  private boolean mayHaveRowLabels() {
    double first = value(0, 0);
    return Double.isNaN(first)
        || quotesFirstCellAlone()
        || ((dialect.separator != ',' || decimals.hasPoint())
            && IntStream.range(0, rows.size()).allMatch(i -> value(i, 0) == first + i));
  }

  /** R puts the names of rows in quotes, even where they are numbers. */
  private boolean quotesFirstCellAlone() {
    return rows.stream().allMatch(row -> QUOTED_LABEL.matcher(lines.get(row.line() - 1)).matches());
  }

  /** What a cell says. */
  public String text(int row, Column column) {
    if (lastSplit.number() != line(row)) {
      lastSplit = layout.line(line(row) - 1);
    }
    return lastSplit.cells().get(column.index());
  }

  /** What each row says, for a pass over all of them. */
  Stream<Cells> cells() {
    return layout.body().filter(line -> line.kind() == Kind.DATA).map(Line::cells);
  }

  double value(int row, int column) {
    double[] values = rows.get(row).values();
    return column < values.length ? values[column] : Double.NaN;
  }

  boolean isNumber(int row, Column column) {
    return !Double.isNaN(value(row, column.index()));
  }

  /** Whether any cell of a column holds a number. */
  public boolean hasNumbers(Column column) {
    return IntStream.range(0, rows()).anyMatch(row -> isNumber(row, column));
  }

  /** Whether a column is like a sample time, which a log may state once or in every row. */
  public boolean holdsOneValue(Column column) {
    return IntStream.range(0, rows())
            .mapToObj(row -> text(row, column))
            .filter(cell -> !cell.isEmpty() && !cell.equalsIgnoreCase("nan"))
            .distinct()
            .limit(2)
            .count()
        < 2;
  }

  /** A column, with NaN for each cell that holds no number. */
  double[] numbers(Column column) {
    return IntStream.range(0, rows()).mapToDouble(i -> value(i, column.index())).toArray();
  }

  /**
   * Some columns of a log, with NaN for each cell that is empty or holds a mark such as n/a. A cell
   * that is meant as a number but cannot be read is a fault.
   */
  public double[][] readings(List<Column> picked) {
    requireClearDecimals(picked);
    for (Column column : picked) {
      if (!hasNumbers(column)) {
        throw fault(0, "column " + (column.index() + 1) + " " + whyNoNumber(0, column, ""));
      }
      for (int row = 0; row < rows(); row++) {
        if (!isNumber(row, column) && text(row, column).matches("[-+]?\\.?\\d.*")) {
          throw fault(row, "column " + (column.index() + 1) + " " + whyNoNumber(row, column, ""));
        }
      }
    }
    return picked.stream().map(this::numbers).toArray(double[][]::new);
  }

  /** One finite vector for each row. */
  public double[][] values(List<Column> picked) {
    return values(picked, picked.size(), "");
  }

  /**
   * As {@link #values(List)}, for a log whose last row may stop short, as one with a final state
   * but no final input does.
   *
   * @param neededInLastRow how many entries the last row must have; its others may be NaN
   * @param advice what to add to the fault where a value is missing
   */
  public double[][] values(List<Column> picked, int neededInLastRow, String advice) {
    return values(picked, 0, true, neededInLastRow, advice);
  }

  double[][] values(
      List<Column> picked, int firstRow, boolean finite, int neededInLastRow, String advice) {
    requireClearDecimals(picked);
    double[][] values = new double[rows() - firstRow][picked.size()];
    for (int i = firstRow; i < rows(); i++) {
      for (int j = 0; j < picked.size(); j++) {
        int column = picked.get(j).index();
        double value = value(i, column);
        boolean needed = i < rows() - 1 || j < neededInLastRow;
        if (needed && (Double.isNaN(value) || (finite && Double.isInfinite(value)))) {
          throw fault(i, "column " + (column + 1) + " " + whyNoNumber(i, picked.get(j), advice));
        }
        values[i - firstRow][j] = value + 0.0;
      }
    }
    return values;
  }

  /**
   * Refuses a number in these columns that may have decimals or separate thousands. The whole file
   * is evidence.
   */
  public void requireClearDecimals(List<Column> needed) {
    if (decimals.doubt(dialect.separator) == null) {
      return;
    }
    Decimals own = new Decimals();
    for (int i = 0; i < rows.size(); i++) {
      for (Column column : needed) {
        if (Double.isFinite(value(i, column.index()))) {
          own.see(rows.get(i).line(), text(i, column));
        }
      }
    }
    Decimals.Cell doubtful = own.doubtInPart(dialect.separator);
    if (doubtful != null) {
      throw faultAtLine(
          doubtful.line(),
          Typed.quote(doubtful.text())
              + " is ambiguous in this file: it may have decimals or separate thousands;"
              + " use decimal points throughout, and no mark between thousands");
    }
  }

  /** Why a cell holds no usable number, and what to do where it holds no value at all. */
  private String whyNoNumber(int row, Column column, String advice) {
    String cell = text(row, column);
    if (cell.isEmpty()) {
      return "is empty" + advice;
    }
    String why =
        Double.isInfinite(value(row, column.index())) ? " is not finite" : " is not a number";
    if (cell.matches("[-+]?\\d{1,3}([,. ']\\d{3})+[.,]\\d+")) {
      return Typed.quote(cell) + why + "; leave out the marks between thousands";
    }
    boolean hasUnit = cell.matches("[-+]?[\\d.,]++ ?[\\p{L}°%].*");
    return Typed.quote(cell) + why + (hasUnit ? "; a unit belongs in the header" : advice);
  }

  /** A longer row has lost its quotes, or has decimal commas, and its cells have moved. */
  void requireNoRowLongerThan(List<Column> header) {
    for (int i = 0; columns > header.size() && i < rows(); i++) {
      int cells = rows.get(i).values().length;
      if (cells > header.size()) {
        throw fault(
            i,
            "has %d cells but the header names %d; with decimal commas, part cells by semicolons"
                .formatted(cells, header.size()));
      }
    }
  }

  /** A fault of the whole file. */
  public InvalidInputException fault(String reason) {
    return new InvalidInputException(file, "", reason);
  }

  /** A fault at a row. */
  public InvalidInputException fault(int row, String reason) {
    return faultAtLine(line(row), reason);
  }

  InvalidInputException faultAtLine(int line, String reason) {
    return new InvalidInputException(file + ":" + line, "", reason);
  }

  private Stream<String> dataLines() {
    return rows.stream().map(row -> Typed.ascii(lines.get(row.line() - 1).strip()));
  }

  /** One column with decimal commas has no semicolon to give it away. */
  private boolean mayBeOneColumn() {
    return columns == 2
        && header().isEmpty()
        && dataLines().allMatch(line -> ONE_NUMBER.matcher(line).matches());
  }

  private boolean showsDecimalCommas() {
    return dataLines().anyMatch(line -> !line.contains(",") || line.matches("-0,.*|.*,0\\d.*"));
  }

  private NumberTable asOneColumn() {
    return new NumberTable(file, lines, CsvDialect.ONE_COLUMN);
  }

  private InvalidInputException ambiguousComma() {
    return fault(
        0,
        Typed.quote(lines.get(line(0) - 1))
            + " is ambiguous: one number with a decimal comma, or two numbers;"
            + " use a decimal point, or a space after the comma");
  }
}
