package org.holdfast.workbench.io;

import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.workbench.text.TimeText;

/**
 * Tells what each line of a table is. Blank lines, empty rows and comments may stand anywhere:
 *
 * <pre>
 * table    = headings DATA (DATA | REPEATED_HEADING)* FOOTER*
 * headings = TITLE* HEADER? UNITS?
 * </pre>
 *
 * Which heading is the {@link Header} may depend on the names that a reader looks for.
 */
final class TableLayout {
  enum Kind {
    BLANK,
    /** As ",,": a spacer, or a row whose values are all missing. */
    EMPTY_ROW,
    /** Above the data it may hold the header. */
    COMMENT,
    HEADING,
    DATA,
    /** A heading among the data, as where two logs were joined. */
    REPEATED_HEADING,
    /** Too short and wordy to be a row, as "End of data". */
    FOOTER
  }

  /** Lines are numbered from 1. */
  record Line(int number, Kind kind, Cells cells) {}

  /** What loggers write for a value that they lack. Alone, such a word may still be a name. */
  private static final String MARK =
      "err|null|none|nil|missing|bad|invalid|unavailable|unknown|offline|no ?data|ovf|\\?+";

  private static final Pattern MARK_OR_EMPTY = Pattern.compile("(?i)|" + MARK);
  private static final Pattern FAILURE = Pattern.compile("(?i)err|fa[iu]l|over|open|timeout|lost");
  private static final Pattern SETTING =
      Pattern.compile(
          "(?i)(?!" + MARK + ")(\\p{L}[\\p{L} _.-]{2,80}|dt|ts|fs)[:=]? ?([\\[(]\\D+)?");

  /** Of the last rows, the fullest shows which columns hold numbers. */
  private static final int SAMPLE = 3;

  /** The headings and comments above the data. */
  final List<Line> headings;

  /** The indices of the first line of data, and of the first after them. */
  private final int start;

  private final int end;

  private final List<String> text;
  private final CsvDialect dialect;
  private final Cells typical;
  private final Set<Cells> repeatable;

  TableLayout(List<String> text, CsvDialect dialect) {
    this.text = text;
    this.dialect = dialect;
    typical = typicalRow();
    start = typical.isEmpty() ? text.size() : firstRow(lastLineOfNames());
    end = endOfRows();
    headings =
        IntStream.range(0, start)
            .mapToObj(i -> new Line(i + 1, isComment(i) ? Kind.COMMENT : Kind.HEADING, heading(i)))
            .filter(line -> !line.cells().isEmpty())
            .toList();
    repeatable =
        headings.stream()
            .map(Line::cells)
            .filter(cells -> cells.numbers() < cells.size())
            .collect(Collectors.toSet());
  }

  /** The lines from the first row of data to the last. */
  Stream<Line> body() {
    return lines(start, end);
  }

  Stream<Line> footer() {
    return lines(end, text.size()).filter(line -> line.kind() == Kind.FOOTER);
  }

  /** The line at an index. */
  Line line(int index) {
    return lines(index, index + 1).findFirst().orElseThrow();
  }

  private Stream<Line> lines(int from, int to) {
    Iterator<Cells> split = dialect.cells(text.subList(from, to)).iterator();
    return IntStream.range(from, to).mapToObj(i -> classified(i, split.next()));
  }

  private Line classified(int index, Cells cells) {
    Kind kind;
    if (isComment(index)) {
      kind = Kind.COMMENT;
    } else if (cells.isEmpty()) {
      kind = dialect.hasCells(text.get(index)) ? Kind.EMPTY_ROW : Kind.BLANK;
    } else if (index < start || index >= end) {
      kind = index < start ? Kind.HEADING : Kind.FOOTER;
    } else {
      kind = repeatable.contains(cells) ? Kind.REPEATED_HEADING : Kind.DATA;
    }
    return new Line(index + 1, kind, cells);
  }

  private boolean isComment(int index) {
    return CsvDialect.isComment(text.get(index));
  }

  /** A unit stays with its name, and a header in a comment need not use the table's separator. */
  private Cells heading(int index) {
    String line = text.get(index);
    if (!isComment(index)) {
      return dialect.cells(
          dialect.separator == ' ' ? line.replaceAll("(?<=\\p{Alnum}) (?=[\\[(])", "") : line);
    }
    String comment = line.strip();
    Cells cells = dialect.cells(comment.matches("#[,;\t].*") ? comment : comment.substring(1));
    Cells words =
        new Cells(List.of(comment.substring(1).strip().split("[,;\\s]+", typical.size() + 1)));
    boolean bare = comment.chars().noneMatch(c -> c == '[' || c == '(');
    return cells.size() != typical.size() && words.size() == typical.size() && bare ? words : cells;
  }

  private Cells typicalRow() {
    Cells fullest = Cells.NONE;
    for (int i = text.size() - 1, seen = 0; i >= 0 && seen < SAMPLE; i--) {
      Cells cells = isComment(i) ? Cells.NONE : dialect.cells(text.get(i));
      if (seen > 0 && !cells.isEmpty() && cells.numbers() == 0) {
        break;
      }
      seen += cells.numbers() > 0 ? 1 : 0;
      fullest = cells.numbers() > fullest.numbers() ? cells : fullest;
    }
    return fullest;
  }

  /** All above the header is settings, whatever numbers they hold; -1 where there is none. */
  private int lastLineOfNames() {
    Cells header = Cells.NONE;
    int names = -1;
    int full = 0;
    for (int i = 0; i < text.size() && full < 2; i++) {
      Cells cells = isComment(i) ? Cells.NONE : heading(i);
      if (isFull(cells)) {
        full++;
      } else if (isNames(cells)) {
        // Right below a header, what looks like numbered channels is a row with a bad first cell.
        boolean row = cells.numbers() > 0 && names == i - 1 && header.size() >= cells.size();
        if (!row && (full == 0 || (!cells.equals(header) && endsSettings(i, cells)))) {
          header = cells;
          names = i;
          full = 0;
        }
      }
    }
    return names;
  }

  private int firstRow(int names) {
    for (int i = names + 1; i < text.size(); i++) {
      Cells cells = isComment(i) ? Cells.NONE : heading(i);
      if (!cells.isEmpty() && (!isTitle(cells) || isSpoiltRow(i, cells, names))) {
        return i;
      }
    }
    return text.size();
  }

  private int endOfRows() {
    int index = text.size();
    while (index > start && isFooter(dialect.cells(text.get(index - 1)))) {
      index--;
    }
    return index;
  }

  private boolean isFooter(Cells cells) {
    return cells.numbers() == 0
        && !isMarks(cells)
        && (cells.size() < typical.size() || dialect.separator == ' ');
  }

  /** Whether words after one full line of numbers are a header, and not a bad second row. */
  private boolean endsSettings(int index, Cells cells) {
    return Set.copyOf(cells.all()).size() == cells.size()
        && cells.numbers() == 0
        && cells.size() >= (heading(index - 1).isEmpty() ? 2 : Math.max(3, typical.size()));
  }

  private boolean isFull(Cells cells) {
    return cells.numbers() > 0
        && IntStream.range(0, typical.size()).filter(typical::isNumber).allMatch(cells::isNumber);
  }

  private boolean isNames(Cells cells) {
    if (cells.isEmpty() || cells.size() < typical.size() - 1 || isMarks(cells)) {
      return false;
    } else if (cells.numbers() == cells.size()) {
      // A printed frame has no cell over its index.
      List<String> count = IntStream.range(0, typical.size() - 1).mapToObj(j -> "" + j).toList();
      return dialect.separator == ' ' && cells.all().equals(count);
    }
    return cells.numbers() == 0
        || (cells.numbersChannels() && (cells.get(0).isEmpty() || typical.startsWithNumber()));
  }

  private boolean isTitle(Cells cells) {
    return 2 * cells.numbers() < Math.max(1, typical.numbers())
        || (typical.startsWithNumber()
            && !cells.startsWithNumber()
            && SETTING.matcher(cells.get(0)).matches());
  }

  /** A row that has lost its values, though it may have kept its step or time. */
  private boolean isSpoiltRow(int index, Cells cells, int names) {
    boolean stamped = cells.isNumber(0) || TimeText.isTime(cells.get(0));
    // Under a header, a repeated word may be a remark such as Avg, which PassedOver reports.
    boolean remark =
        names >= 0
            && heading(names).size() >= typical.size()
            && !isMissing(cells)
            && !FAILURE.matcher(cells.get(0)).find();
    return (isMarks(cells) && !remark)
        || (stamped
            && !cells.areUnits()
            && (names >= 0 || dialect.width(text.get(index)) >= typical.size()));
  }

  /** Whether a line holds nothing but marks for missing values, or one word again and again. */
  private boolean isMarks(Cells cells) {
    return isMissing(cells) || cells.repeatAWord();
  }

  private boolean isMissing(Cells cells) {
    int labels = cells.size() > 1 && !typical.startsWithNumber() ? 1 : 0;
    return !cells.isEmpty()
        && cells.all().stream().skip(labels).allMatch(MARK_OR_EMPTY.asMatchPredicate());
  }
}
