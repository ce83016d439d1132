package org.holdfast.workbench.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.holdfast.workbench.text.Typed;

/** How the lines of one table are cut into cells. */
record CsvDialect(char separator) {
  /** One cell a line, so that a comma is a decimal comma. */
  static final CsvDialect ONE_COLUMN = new CsvDialect(';');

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
    for (int at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
      boolean opens = at == 0 || ",;\t| \"".indexOf(line.charAt(at - 1)) >= 0;
      quoted = !quoted && opens;
    }
    return quoted;
  }

  /** The dialect that an Excel "sep=" line names, or else the one that the last row shows. */
  static CsvDialect of(List<String> lines) {
    var named = SEPARATOR_LINE.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (named.matches()) {
      return new CsvDialect(named.group(1).charAt(0));
    }
    for (int i = lines.size() - 1; i >= 0; i--) {
      String line = lines.get(i);
      if (!isComment(line) && ROW.matcher(line).find()) {
        return shownBy(line.strip());
      }
    }
    return new CsvDialect(',');
  }

  private static CsvDialect shownBy(String row) {
    for (char separator : ";\t,".toCharArray()) {
      CsvDialect dialect = new CsvDialect(separator);
      if (dialect.split(row).size() > 1) {
        return dialect;
      }
    }
    return new CsvDialect(row.contains(" ") ? ' ' : ',');
  }

  /** Whether a line is a comment of NumPy or MATLAB, or the fence around pasted text. */
  static boolean isComment(String line) {
    String text = line.stripLeading();
    return text.startsWith("%")
        || text.startsWith("```")
        || (text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).matches());
  }

  /** The cells of a line, without quotes, outer spaces, or empty cells at the end. */
  List<String> cells(String line) {
    List<String> cells = split(Typed.ascii(line));
    while (!cells.isEmpty()
        && cells.size() <= CsvContent.COLUMNS + 1
        && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** The number of cells in a line, empty ones too. */
  int width(String line) {
    return split(line).size();
  }

  /** Whether a line has cells, as a blank one has not, and all are empty. */
  boolean isEmptyRow(String line) {
    return (line.contains("\"") || (separator != ' ' && line.indexOf(separator) >= 0))
        && cells(line).isEmpty();
  }

  private List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < line.length() && cells.size() <= CsvContent.COLUMNS; i++) {
      char c = line.charAt(i);
      if (c == ' ' && cell.isEmpty()) {
        continue;
      }
      if (c == '"' && (quoted || cell.isEmpty() || line.charAt(i - 1) == '"')) {
        quoted = !quoted;
        if (quoted && i > 0 && line.charAt(i - 1) == '"') {
          cell.append(c);
        }
      } else if (c == separator && !quoted) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
      } else {
        cell.append(c);
      }
    }
    cells.add(cell.toString().strip());
    return cells;
  }
}
