package org.holdfast.workbench.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.holdfast.workbench.text.Typed;

/** How the lines of one table are cut into cells. */
final class CsvDialect {
  static final int COLUMNS = 1000;

  /** One cell a line, so that a comma is a decimal comma. */
  static final CsvDialect ONE_COLUMN = new CsvDialect(';', COLUMNS);

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile(
          "#(N/[ABD]|(NV|(?i:err|error))([,;\t]|$)|##+ +[-\\d.# ]+$|[\\p{Lu}/0¡¿]+[!?]|#+[,;\t]).*");

  /** A line with a cell that begins like a number, which a closing remark has not. */
  private static final Pattern ROW =
      Pattern.compile(
          "(?i)(^|[,;\t]|\\d )[ \"]*+([-+−]?\\.?\\d|true|false|inf)|^\\S++ ++[-+]?[.\\d]++ ");

  /** The most lines that a quoted cell may span; a quote that stays open is a stray one. */
  private static final int CELL_LINES = 100;

  private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?");

  /**
   * A line is cut after so many separators, far past the limit, to bound the cells that it makes.
   */
  private static final int SEPARATORS = 1000 * COLUMNS;

  /**
   * Put after each line, so that it is one record: the quote closes a stray one, and is otherwise
   * plain text. No table holds a NUL, so the last cell is cut there.
   */
  private static final String END = "\0\"\n";

  final char separator;

  /** The most cells in a line. */
  final int columns;

  private final CSVFormat format;

  private CsvDialect(char separator, int columns) {
    this.columns = columns;
    this.separator = separator;
    // As in Excel, text may follow a closing quote.
    format =
        CSVFormat.EXCEL
            .builder()
            .setDelimiter(separator)
            .setQuote(separator == '"' ? null : '"')
            .setIgnoreSurroundingSpaces(separator != ' ')
            .get();
  }

  /** The lines, with a quoted cell's further ones joined to its first and left blank. */
  static List<String> records(List<String> lines) {
    List<String> records = new ArrayList<>(lines);
    for (int i = 0; i < lines.size(); i++) {
      boolean open = !isComment(lines.get(i)) && endsInQuotes(lines.get(i), false);
      int last = i;
      while (open && last + 1 < Math.min(lines.size(), i + CELL_LINES)) {
        last++;
        open = endsInQuotes(lines.get(last), true);
      }
      if (!open && last > i) {
        records.set(i, String.join(" ", lines.subList(i, last + 1)));
        Collections.fill(records.subList(i + 1, last + 1), "");
        i = last;
      }
    }
    return records;
  }

  private static boolean endsInQuotes(String line, boolean startsInQuotes) {
    boolean quoted = startsInQuotes;
    int closed = -1;
    for (int at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
      // As for the parser, a quote opens at the start of a cell, or doubles the one that closed.
      boolean opens = at == closed + 1 || ",;\t| ".indexOf(line.charAt(at - 1)) >= 0;
      closed = quoted ? at : closed;
      quoted = !quoted && opens;
    }
    return quoted;
  }

  /** The dialect that an Excel "sep=" line names, or else the one that the last row shows. */
  static CsvDialect of(List<String> lines, int columns) {
    var named = SEPARATOR_LINE.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (named.matches()) {
      return new CsvDialect(named.group(1).charAt(0), columns);
    }
    for (int i = lines.size() - 1; i >= 0; i--) {
      String line = lines.get(i);
      if (!isComment(line) && ROW.matcher(line).find()) {
        return shownBy(line.strip(), columns);
      }
    }
    return new CsvDialect(',', columns);
  }

  private static CsvDialect shownBy(String row, int columns) {
    for (char separator : ";\t,".toCharArray()) {
      CsvDialect dialect = new CsvDialect(separator, columns);
      if (dialect.width(row) > 1) {
        return dialect;
      }
    }
    return new CsvDialect(row.contains(" ") ? ' ' : ',', columns);
  }

  /** Whether a line is a comment of NumPy or MATLAB, or the fence around pasted text. */
  static boolean isComment(String line) {
    String text = line.stripLeading();
    return text.startsWith("%")
        || text.startsWith("```")
        || (text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).matches());
  }

  /** The cells of a line, without quotes, outer spaces, or empty cells at the end. */
  Cells cells(String line) {
    return cells(List.of(line)).findFirst().orElseThrow();
  }

  /** The same for many lines, which is quicker than one by one. */
  Stream<Cells> cells(List<String> lines) {
    return split(lines.stream().map(Typed::ascii)).map(this::withoutEmptyEnd);
  }

  /** The number of cells in a line, empty ones too. */
  int width(String line) {
    return split(Stream.of(line)).findFirst().orElseThrow().size();
  }

  private Cells withoutEmptyEnd(List<String> cells) {
    int size = cells.size();
    while (size > 0 && size <= columns + 1 && cells.get(size - 1).isEmpty()) {
      size--;
    }
    return new Cells(cells.subList(0, size));
  }

  /** Whether a line has cells, even empty ones, as a blank line has not. */
  boolean hasCells(String line) {
    return line.contains("\"") || (separator != ' ' && line.indexOf(separator) >= 0);
  }

  private Stream<List<String>> split(Stream<String> lines) {
    String text = lines.map(line -> bounded(line) + END).collect(Collectors.joining());
    try {
      return CSVParser.parse(text, format).stream().map(this::stripped);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String> stripped(CSVRecord record) {
    List<String> cells = new ArrayList<>();
    for (String cell : record) {
      int end = cell.indexOf('\0');
      // A run of spaces parts just two cells.
      if (separator != ' ' || !cell.isEmpty()) {
        cells.add((end < 0 ? cell : cell.substring(0, end)).strip());
      }
    }
    return cells;
  }

  private String bounded(String line) {
    int end = line.length() < SEPARATORS ? line.length() : 0;
    for (int separators = 0; end < line.length() && separators < SEPARATORS; end++) {
      separators += line.charAt(end) == separator ? 1 : 0;
    }
    return line.substring(0, end);
  }
}
