package org.holdfast.workbench.io;

import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.text.InputFiles;
import org.holdfast.workbench.text.Typed;

/**
 * A CSV file of numbers, as spreadsheets, loggers, NumPy and MATLAB write it: cells parted by
 * commas, semicolons, tabs or spaces; decimal points or commas; with or without a title, a header
 * and comments. Whatever cannot be read for certain is an {@link InvalidInputException} that names
 * the line.
 */
public final class NumberTable {
  private static final int MEBIBYTES = 64;
  private static final int LINES = 2_000_000;
  private static final Set<String> COUNTERS = Set.of("", "k", "step", "t", "time", "index");
  private static final Pattern UNIT = Pattern.compile("(\\[[^\\[\\]]*+]|\\([^()]*+\\))$");
  private static final Pattern ONE_NUMBER = Pattern.compile("[-+]?\\d+(,\\d+)?([eE][-+]?\\d+)?");

  private final String file;
  private final List<String> lines;
  private final CsvContent content;
  private final int columns;

  private NumberTable(String file, List<String> lines, CsvDialect dialect) {
    this.file = file;
    this.lines = lines;
    content = new CsvContent(file, lines, dialect);
    columns = content.rows.stream().mapToInt(row -> row.values().length).max().orElseThrow();
  }

  /** Reads a file of at most 64 MiB, 2,000,000 lines and 1,000 columns. */
  public static NumberTable read(Path file) throws IOException {
    List<String> lines = InputFiles.text(file, MEBIBYTES).lines().limit(LINES + 1).toList();
    if (lines.size() > LINES) {
      throw new InvalidInputException(
          file.toString(), "", "has more lines than the limit of " + LINES);
    }
    NumberTable table = new NumberTable(file.toString(), lines, CsvDialect.of(lines));
    return table.mayBeOneColumn() && table.showsDecimalCommas() ? table.asOneColumn() : table;
  }

  /** The number of rows of numbers. */
  public int rows() {
    return content.rows.size();
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** The line of the file that holds a row; lines count from 1, rows from 0. */
  public int line(int row) {
    return content.rows.get(row).line();
  }

  /** The names of the columns; empty where the file has no header. */
  public List<String> header() {
    for (List<String> heading : content.headings) {
      if (heading.size() >= columns && Set.copyOf(heading).size() == heading.size()) {
        return List.copyOf(heading);
      }
    }
    return List.of();
  }

  /** Whether some column has this name, in any letter case and with or without a unit after it. */
  public boolean has(String name) {
    return column(name) >= 0;
  }

  /** Whether a column has this name and starts with a number, not a date or a remark. */
  public boolean hasNumbers(String name) {
    double[] first = content.rows.get(0).values();
    int column = column(name);
    return column >= 0 && column < first.length && !Double.isNaN(first[column]);
  }

  /**
   * One finite vector for each row. The columns are those named by the prefix and a number from 1,
   * or by {@code names}, in any order and among any others. Where no column has such a name, they
   * are all columns in order, less one that counts steps or time.
   *
   * @param prefix the letter of the vector, such as {@code w}
   * @param names another name for each entry; its size is that of the vectors
   */
  public double[][] vectors(String prefix, List<String> names) {
    List<String> numbered =
        IntStream.rangeClosed(1, names.size()).mapToObj(i -> prefix + i).toList();
    return vectors(List.of(numbered, names));
  }

  /** As {@link #vectors(String, List)}, with several namings of the entries, the best first. */
  public double[][] vectors(List<List<String>> namings) {
    return vectors(namings, namings.get(0).size());
  }

  /**
   * As {@link #vectors(List)}, for a log whose last row may stop short, as one with a final state
   * but no final input does.
   *
   * @param neededInLastRow how many entries the last row must have; its others may be NaN
   */
  public double[][] vectors(List<List<String>> namings, int neededInLastRow) {
    List<String> wanted = namings.get(0);
    if (wanted.size() == 1 && header().isEmpty() && mayBeOneColumn()) {
      if (content.headings.isEmpty()) {
        throw ambiguousComma();
      }
      return asOneColumn().vectors(namings);
    }
    for (List<String> names : namings) {
      if (names.stream().allMatch(this::has)) {
        return values(names.stream().mapToInt(this::column).toArray(), true, neededInLastRow);
      }
    }
    for (List<String> names : namings) {
      if (names.stream().anyMatch(this::has)) {
        throw missing(names);
      }
    }
    return values(inOrder(wanted), true, neededInLastRow);
  }

  /**
   * All columns, where infinite entries are allowed.
   *
   * @param expectedColumns gives the columns expected for a number of rows, or 0 where any number
   *     would do; it decides whether {@code 0,5} alone on a line is one number or two
   */
  public double[][] matrix(IntUnaryOperator expectedColumns) {
    if (mayBeOneColumn() && header().isEmpty()) {
      int expected = expectedColumns.applyAsInt(rows());
      if (expected == 1) {
        return asOneColumn().matrix(expectedColumns);
      } else if (expected == 0 && dataLines().noneMatch(line -> line.endsWith("0"))) {
        throw ambiguousComma();
      }
    }
    return values(IntStream.range(0, columns).toArray(), false, columns);
  }

  private int[] inOrder(List<String> wanted) {
    List<String> header = header();
    int[] kept =
        IntStream.range(0, columns)
            .filter(j -> header.isEmpty() || !COUNTERS.contains(bare(header.get(j))))
            .toArray();
    if (kept.length != wanted.size()) {
      throw content.fault(
          line(0),
          "has %d columns of values but needs %d: %s, in this order or named so in a header"
              .formatted(kept.length, wanted.size(), String.join(", ", wanted)));
    }
    return kept;
  }

  private InvalidInputException missing(List<String> names) {
    String name = names.stream().filter(each -> !has(each)).findFirst().orElseThrow();
    List<String> spare = new ArrayList<>(header());
    spare.removeIf(cell -> names.stream().anyMatch(each -> bare(each).equals(bare(cell))));
    String near = Typed.nearest(name, spare);
    return new InvalidInputException(
        file,
        "",
        "has no column "
            + Typed.quote(name)
            + (near == null ? "" : " (is " + Typed.quote(near) + " meant?)")
            + "; it needs "
            + String.join(", ", names));
  }

  private int column(String name) {
    String wanted = folded(name);
    for (List<String> heading : content.headings) {
      int[] found =
          IntStream.range(0, heading.size())
              .filter(
                  j -> folded(heading.get(j)).equals(wanted) || bare(heading.get(j)).equals(wanted))
              .toArray();
      if (found.length > 0 && 2 * heading.size() >= columns) {
        if (found.length > 1) {
          throw new InvalidInputException(file, "", "has two columns named " + Typed.quote(name));
        }
        requireNoRowLongerThan(heading);
        return found[0];
      }
    }
    return -1;
  }

  /** A longer row has lost its quotes, or has decimal commas, and its cells have moved. */
  private void requireNoRowLongerThan(List<String> heading) {
    for (int i = 0; columns > heading.size() && i < rows(); i++) {
      int cells = content.rows.get(i).values().length;
      if (cells > heading.size()) {
        throw content.fault(
            line(i),
            "has %d cells but the header names %d; with decimal commas, part cells by semicolons"
                .formatted(cells, heading.size()));
      }
    }
  }

  private static String folded(String name) {
    return Normalizer.normalize(name.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  private static String bare(String name) {
    return UNIT.matcher(folded(name)).replaceFirst("").strip();
  }

  private double[][] values(int[] picked, boolean finite, int neededInLastRow) {
    double[][] values = new double[rows()][picked.length];
    for (int i = 0; i < values.length; i++) {
      CsvContent.Row row = content.rows.get(i);
      for (int j = 0; j < picked.length; j++) {
        double value = picked[j] < row.values().length ? row.values()[picked[j]] : Double.NaN;
        boolean needed = i < values.length - 1 || j < neededInLastRow;
        if (needed && (Double.isNaN(value) || (finite && Double.isInfinite(value)))) {
          throw content.fault(
              row.line(), "column " + (picked[j] + 1) + " " + content.whyNoNumber(row, picked[j]));
        }
        values[i][j] = value + 0.0;
      }
    }
    return values;
  }

  private Stream<String> dataLines() {
    return content.rows.stream().map(row -> Typed.ascii(lines.get(row.line() - 1).strip()));
  }

  /** One column with decimal commas has no semicolon to give it away. */
  private boolean mayBeOneColumn() {
    return columns == 2 && dataLines().allMatch(line -> ONE_NUMBER.matcher(line).matches());
  }

  private boolean showsDecimalCommas() {
    return header().isEmpty()
        && dataLines().anyMatch(line -> !line.contains(",") || line.matches("-0,.*|.*,0\\d.*"));
  }

  private NumberTable asOneColumn() {
    return new NumberTable(file, lines, CsvDialect.ONE_COLUMN);
  }

  private InvalidInputException ambiguousComma() {
    return content.fault(
        line(0),
        Typed.quote(lines.get(line(0) - 1))
            + " is ambiguous: one number with a decimal comma, or two numbers;"
            + " use a decimal point, or a space after the comma");
  }
}
