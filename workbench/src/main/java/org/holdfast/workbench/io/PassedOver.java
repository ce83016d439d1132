package org.holdfast.workbench.io;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.io.TableLayout.Kind;
import org.holdfast.workbench.io.TableLayout.Line;
import org.holdfast.workbench.text.Typed;

/** The lines of a table that were not read as rows, but stand where a row could. */
public final class PassedOver {
  private static final int LISTED = 5;

  private final NumberTable table;
  private final List<Line> aboveRows;

  /** Those of a table whose columns are named by this header. */
  public PassedOver(NumberTable table, List<Column> columns) {
    this.table = table;
    List<Line> lines =
        table.layout.headings.stream().filter(it -> it.kind() == Kind.HEADING).toList();
    Header header =
        table.headers.stream()
            .filter(it -> Set.copyOf(it.columns()).containsAll(columns))
            .findFirst()
            .orElse(null);
    aboveRows =
        header == null
            ? lines.stream().skip(Math.max(0, lines.size() - 1)).filter(this::isFull).toList()
            : lines.stream()
                .filter(it -> it.number() > header.line().number() && !it.equals(header.units()))
                .toList();
  }

  private boolean isFull(Line line) {
    return line.cells().size() >= table.columns();
  }

  /** Whether a row of empty cells stands before a row. */
  public boolean hasEmptyRowAbove(int row) {
    return emptyRowAbove(row) > 0;
  }

  /** The line of the empty row that stands last before a row; 0 if there is none. */
  private int emptyRowAbove(int row) {
    int before = row == 0 ? 0 : table.line(row - 1);
    for (int line = table.line(row) - 1; line > before; line--) {
      Kind kind = table.layout.line(line - 1).kind();
      if (kind != Kind.BLANK) {
        return kind == Kind.EMPTY_ROW ? line : 0;
      }
    }
    return 0;
  }

  /** Refuses any such line before the last row, for a table whose rows count by their place. */
  public void requireNone() {
    if (!aboveRows.isEmpty()) {
      throw fault(aboveRows.get(0));
    }
    for (int row = 0; row < table.rows(); row++) {
      if (hasEmptyRowAbove(row)) {
        throw table.faultAtLine(
            emptyRowAbove(row),
            "has only empty cells, so it may be a spacer or a row whose values are missing;"
                + " delete it, or fill it in");
      }
    }
  }

  /** For a matrix, under whose header dashes stand for no unit. */
  void requireNoFullLine() {
    for (Line line : aboveRows) {
      if (isFull(line) && !String.join("", line.cells().all()).matches("-*")) {
        throw fault(line);
      }
    }
  }

  private InvalidInputException fault(Line line) {
    return table.faultAtLine(
        line.number(),
        Typed.quote(String.join(", ", line.cells().all()))
            + " may be a remark or a row whose values are missing; fill it in, begin a remark"
            + " with #, or put units in brackets");
  }

  /** What to add to the sentence about the columns. */
  public String describe() {
    int[] lines =
        Stream.concat(aboveRows.stream(), table.layout.footer()).mapToInt(Line::number).toArray();
    String listed =
        IntStream.of(lines)
            .limit(LISTED)
            .mapToObj(line -> "line " + line)
            .collect(Collectors.joining(", ", "", lines.length > LISTED ? ", ..." : ""));
    return lines.length == 0 ? "" : "; passed over as no row of numbers: " + listed;
  }
}
