package org.holdfast.workbench.io;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A matrix in a table, perhaps with labels on its rows and columns as pandas and R write them.
 * Labels that count 0, 1, 2 look like entries, so there may be several ways to read it.
 */
public final class LabelledMatrix {
  /**
   * One way to read it. Labels are empty where there are none.
   *
   * @param rows the entries, which may be infinite
   * @param rowLabels a label for each row
   * @param columnLabels a label for each column
   * @param guessed whether numbers were taken for labels
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Interpretation(
      double[][] rows, List<String> rowLabels, List<String> columnLabels, boolean guessed) {}

  /** A count this long does not head a matrix by chance. */
  private static final int LONG_COUNT = 3;

  /** What a column of labels may be headed, where it counts the rows. R calls a nameless one X. */
  private static final Pattern INDEX =
      Pattern.compile("x|1|i|n|no|id|idx|label|name|state|row(name)?s?");

  private final NumberTable table;
  private final List<Column> columns;

  /** The matrix of a table. */
  public LabelledMatrix(NumberTable table) {
    this.table = table;
    columns = table.allColumns();
  }

  /** The readings, the likeliest first. The shape that is needed decides between them. */
  public List<Interpretation> readings() {
    boolean headed = !table.header().isEmpty();
    if (headed) {
      new PassedOver(table, columns).requireNoFullLine();
    }
    String corner = Column.key(columns.get(0).name());
    boolean labelled =
        table.hasRowLabels() || (headed && columns.size() > 1 && corner.matches("|index|unnamed0"));
    // A frame that was read without its index and written again has two of them.
    boolean twice = labelled && columns.size() > 2 && columns.get(1).text().startsWith("Unnamed");
    int left = twice ? 2 : labelled ? 1 : 0;
    List<Interpretation> readings = new ArrayList<>(List.of(reading(0, left, false)));
    if (!headed
        && table.rows() > 1
        && (headerCounts(left, 0) || (columns.size() > 1 && headerCounts(left, 1)))) {
      boolean likely = headerCounts(left, 0) && isDecimal(1, left, columns.size() - left);
      readings.add(likely ? 0 : 1, reading(1, left, true));
    }
    if (!labelled && columns.size() > 1 && (indexCounts(0) || indexCounts(1))) {
      boolean named =
          headed && (INDEX.matcher(corner).matches() || columns.get(1).text().equals("0"));
      boolean likely = named || ((headed || indexCounts(0)) && isDecimal(0, 1, table.rows()));
      readings.add(likely ? 0 : readings.size(), reading(0, 1, true));
    }
    return readings;
  }

  /** Whether the first row counts the columns, above at least so many rows of decimals alone. */
  boolean hasNumberedHeader(int rows) {
    return table.rows() > 1
        && (headerCounts(0, 0) || headerCounts(0, 1))
        && isDecimal(1, 0, table.rows() > rows ? LONG_COUNT : columns.size());
  }

  private boolean headerCounts(int left, int from) {
    return IntStream.range(left, columns.size())
        .allMatch(j -> table.text(0, columns.get(j)).equals("" + (from + j - left)));
  }

  private boolean indexCounts(int from) {
    return IntStream.range(0, table.rows())
        .allMatch(i -> table.text(i, columns.get(0)).equals("" + (from + i)));
  }

  /** A frame writes every entry with a point, even 1.0, so a bare count stands out among them. */
  private boolean isDecimal(int top, int left, int count) {
    boolean padded = false;
    for (int i = top; i < table.rows(); i++) {
      for (Column column : columns.subList(left, columns.size())) {
        String cell = table.text(i, column);
        if (cell.matches("[-+]?\\d*")) {
          return false;
        }
        padded |= cell.matches(".*[.,]0");
      }
    }
    return padded || count >= LONG_COUNT;
  }

  private Interpretation reading(int top, int left, boolean guessed) {
    List<Column> kept = columns.subList(left, columns.size());
    return new Interpretation(
        table.values(kept, top, false, kept.size(), ""),
        IntStream.range(top, left == 0 ? top : table.rows())
            .mapToObj(i -> table.text(i, columns.get(left - 1)))
            .toList(),
        table.header().isEmpty() ? List.of() : kept.stream().map(Column::label).toList(),
        guessed);
  }
}
