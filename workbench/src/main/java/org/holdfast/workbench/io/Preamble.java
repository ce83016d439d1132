package org.holdfast.workbench.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.holdfast.workbench.text.TimeText;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/** What stands above a table's numbers: titles, settings, the header and a row of units. */
final class Preamble {
  /** A line that is not blank; they are numbered from 1. */
  record Line(int number, List<String> cells, boolean comment) {}

  /** A line that may name the columns, and the line of their units. */
  record Header(Line line, @Nullable Line units, List<Column> columns) {}

  /** What loggers write for a value that they lack. Alone, such a word may still be a name. */
  private static final String MARK =
      "err|null|none|nil|missing|bad|invalid|unavailable|unknown|offline|no ?data|ovf|\\?+";

  private static final Pattern MARK_OR_EMPTY = Pattern.compile("(?i)|" + MARK);

  private static final Pattern FAILURE = Pattern.compile("(?i)err|fa[iu]l|over|open|timeout|lost");

  /** What begins a number, or stands for a missing one: such a cell is never a column's name. */
  private static final Pattern MEANT_AS_NUMBER =
      Pattern.compile("(?i)[-+(]?\\.?\\d.*|[-+]?(nan|inf)|n/?a|#.+|true|false");

  private static final Pattern SETTING =
      Pattern.compile(
          "(?i)(?!" + MARK + ")(\\p{L}[\\p{L} _.-]{2,80}|dt|ts|fs)[:=]? ?([\\[(]\\D+)?");
  private static final Pattern CHANNEL = Pattern.compile("(\\d{1,4})( *[\\[(].*)?");

  /** Of the last rows, the fullest shows which columns hold numbers. */
  private static final int SAMPLE = 3;

  /** The index of the first line of numbers. */
  final int end;

  /** The lines before it. */
  final List<Line> lines = new ArrayList<>();

  /** The cells of a typical line of numbers. */
  final List<String> typical;

  private final List<String> text;
  private final CsvDialect dialect;

  Preamble(List<String> text, CsvDialect dialect) {
    this.text = text;
    this.dialect = dialect;
    typical = typical();
    int names = typical.isEmpty() ? -1 : lastLineOfNames();
    int line = typical.isEmpty() ? text.size() : 0;
    for (; line < text.size(); line++) {
      List<String> cells = cells(line);
      if (line > names
          && !isComment(line)
          && !cells.isEmpty()
          && (!isHeading(cells) || isSpoiltRow(line, cells, names))) {
        break;
      } else if (!cells.isEmpty()) {
        lines.add(new Line(line + 1, cells, isComment(line)));
      }
    }
    end = line;
  }

  private boolean isComment(int line) {
    return CsvDialect.isComment(text.get(line));
  }

  /** A header in a comment need not use the table's separator. */
  private List<String> cells(int line) {
    if (!isComment(line)) {
      String cells = text.get(line);
      return dialect.cells(
          dialect.separator() == ' ' ? cells.replaceAll("(?<=\\p{Alnum}) (?=[\\[(])", "") : cells);
    }
    String comment = text.get(line).strip();
    List<String> cells =
        dialect.cells(comment.matches("#[,;\t].*") ? comment : comment.substring(1));
    List<String> words =
        List.of(comment.substring(1).strip().split("[,;\\s]+", typical.size() + 1));
    boolean bare = comment.chars().noneMatch(c -> c == '[' || c == '(');
    return cells.size() != typical.size() && words.size() == typical.size() && bare ? words : cells;
  }

  private List<String> typical() {
    List<String> fullest = List.of();
    for (int i = text.size() - 1, seen = 0; i >= 0 && seen < SAMPLE; i--) {
      List<String> cells = isComment(i) ? List.of() : dialect.cells(text.get(i));
      if (seen > 0 && !cells.isEmpty() && numbers(cells) == 0) {
        break;
      }
      seen += numbers(cells) > 0 ? 1 : 0;
      fullest = numbers(cells) > numbers(fullest) ? cells : fullest;
    }
    return fullest;
  }

  /** All above the header is settings, whatever numbers they hold. */
  private int lastLineOfNames() {
    List<String> header = List.of();
    int names = -1;
    int full = 0;
    for (int i = 0; i < text.size() && full < 2; i++) {
      List<String> cells = isComment(i) ? List.of() : cells(i);
      if (isFull(cells)) {
        full++;
      } else if (isNames(cells)) {
        // Right below a header, what looks like numbered channels is a row with a bad first cell.
        boolean row = numbers(cells) > 0 && names == i - 1 && header.size() >= cells.size();
        if (!row && (full == 0 || (!cells.equals(header) && endsSettings(i, cells)))) {
          header = cells;
          names = i;
          full = 0;
        }
      }
    }
    return names;
  }

  /** Whether words after one full line of numbers are a header, and not a bad second row. */
  private boolean endsSettings(int line, List<String> cells) {
    return Set.copyOf(cells).size() == cells.size()
        && numbers(cells) == 0
        && cells.size() >= (cells(line - 1).isEmpty() ? 2 : Math.max(3, typical.size()));
  }

  private boolean isFull(List<String> cells) {
    return numbers(cells) > 0
        && IntStream.range(0, typical.size())
            .filter(j -> CsvContent.isNumber(typical.get(j)))
            .allMatch(j -> j < cells.size() && CsvContent.isNumber(cells.get(j)));
  }

  private boolean isNames(List<String> cells) {
    if (cells.isEmpty() || cells.size() < typical.size() - 1 || isMarks(cells)) {
      return false;
    } else if (numbers(cells) == cells.size()) {
      // A printed frame has no cell over its index.
      return dialect.separator() == ' '
          && cells.equals(IntStream.range(0, typical.size() - 1).mapToObj(j -> "" + j).toList());
    }
    return numbers(cells) == 0
        || (numbersChannels(cells) && (cells.get(0).isEmpty() || startsWithNumber(typical)));
  }

  private static boolean startsWithNumber(List<String> cells) {
    return !cells.isEmpty() && numbers(cells.subList(0, 1)) > 0;
  }

  private boolean isHeading(List<String> cells) {
    return 2 * numbers(cells) < Math.max(1, numbers(typical))
        || (startsWithNumber(typical)
            && !startsWithNumber(cells)
            && SETTING.matcher(cells.get(0)).matches());
  }

  /** A row that has lost its values, though it may have kept its step or time. */
  private boolean isSpoiltRow(int line, List<String> cells, int names) {
    boolean stamped = CsvContent.isNumber(cells.get(0)) || TimeText.isTime(cells.get(0));
    // Under a header, a repeated word may be a remark such as Avg, which PassedOver reports.
    boolean remark =
        names >= 0
            && cells(names).size() >= typical.size()
            && !isMissing(cells)
            && !FAILURE.matcher(cells.get(0)).find();
    return (isMarks(cells) && !remark)
        || (stamped
            && !isUnits(cells)
            && (names >= 0 || dialect.width(text.get(line)) >= typical.size()));
  }

  /** Whether a line holds nothing but marks for missing values, or one word again and again. */
  boolean isMarks(List<String> cells) {
    return isMissing(cells) || repeatsAWord(cells);
  }

  private boolean isMissing(List<String> cells) {
    int labels = cells.size() > 1 && !startsWithNumber(typical) ? 1 : 0;
    return !cells.isEmpty()
        && cells.stream().skip(labels).allMatch(MARK_OR_EMPTY.asMatchPredicate());
  }

  private static boolean repeatsAWord(List<String> cells) {
    return cells.size() > 1
        && Set.copyOf(cells).size() == 1
        && hasLetters(cells)
        && !isUnits(cells);
  }

  private static boolean hasLetters(List<String> cells) {
    return cells.stream().flatMapToInt(String::codePoints).anyMatch(Character::isLetter);
  }

  static long numbers(List<String> cells) {
    return cells.stream().filter(cell -> MEANT_AS_NUMBER.matcher(cell).matches()).count();
  }

  /** Whether all cells but a first one count up from 0 or 1, as a scope's or a data frame's do. */
  private static boolean numbersChannels(List<String> cells) {
    int from = cells.size() > 1 && cells.get(1).startsWith("0") ? 0 : 1;
    for (int j = 1; j < cells.size(); j++) {
      Matcher channel = CHANNEL.matcher(cells.get(j));
      if (!channel.matches() || Integer.parseInt(channel.group(1)) != from + j - 1) {
        return false;
      }
    }
    return true;
  }

  /**
   * The lines that may name the columns, the likeliest first: the last that is no row of units.
   *
   * @param labelled whether a header may lack a cell over the rows' labels, as R's does
   */
  List<Header> headers(int columns, boolean labelled) {
    List<Line> found = new ArrayList<>();
    Line units = null;
    for (Line line : lines) {
      List<String> cells = line.cells();
      boolean underHeader =
          !found.isEmpty() && found.get(found.size() - 1).cells().size() >= columns;
      units = underHeader && isUnits(cells) ? line : units;
      boolean names = cells.size() > 1 && numbersChannels(cells);
      if (2 * cells.size() >= columns
          && (names || (isWords(cells) && hasLetters(cells) && !repeatsAWord(cells)))) {
        List<String> shifted = new ArrayList<>(cells);
        if (labelled && cells.size() == columns - 1 && !cells.get(0).isEmpty()) {
          shifted.add(0, "");
        }
        found.add(new Line(line.number(), shifted, line.comment()));
      }
    }
    Collections.reverse(found);
    int unitsAt = units == null ? 0 : units.number();
    found.sort(Comparator.comparing(it -> it.number() == unitsAt || it.cells().size() < columns));
    return found.stream().limit(SAMPLE).map(this::header).toList();
  }

  /** Units stand in the last such line below the names, or else right above them. */
  private Header header(Line names) {
    Line units = null;
    for (Line line : lines) {
      boolean above =
          line.number() == names.number() - 1 && line.cells().size() == names.cells().size();
      units = (above || line.number() > names.number()) && isUnits(line.cells()) ? line : units;
    }
    List<String> below = units == null ? List.of() : units.cells();
    return new Header(
        names,
        units,
        IntStream.range(0, names.cells().size())
            .mapToObj(j -> Column.of(j, names.cells().get(j), j < below.size() ? below.get(j) : ""))
            .toList());
  }

  private static boolean isWords(List<String> cells) {
    return cells.stream().allMatch(cell -> Double.isNaN(Typed.number(cell)));
  }

  private static boolean isUnits(List<String> cells) {
    List<String> given = cells.stream().filter(cell -> !Set.of("", "-").contains(cell)).toList();
    long units =
        given.stream().filter(it -> Column.isUnit(it) || it.matches("[CF]|[\\[(].*")).count();
    return 2 * units > given.size()
        || given.stream().anyMatch(it -> it.length() > 1 && Units.isTemperature(it))
        || (isWords(cells) && cells.get(0).matches("(?i)[mu]?s|second"));
  }
}
