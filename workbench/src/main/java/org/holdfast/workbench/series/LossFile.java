package org.holdfast.workbench.series;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.Column;
import org.holdfast.workbench.io.ColumnChoice;
import org.holdfast.workbench.io.NamedVector;
import org.holdfast.workbench.io.NumberTable;
import org.holdfast.workbench.io.PassedOver;
import org.holdfast.workbench.io.TimeColumn;

/** Reads a file with a column {@code lost}, which has 0 or 1 for each attempt. */
public final class LossFile {
  private LossFile() {}

  /**
   * Whether each attempt is lost. With a column {@code sent}, as a trace has, only the rows that it
   * marks are attempts.
   *
   * @param notes is told which column was read as what
   */
  public static boolean[] read(Source file, Consumer<String> notes) throws IOException {
    NumberTable table = NumberTable.read(file);
    NamedVector wanted = new NamedVector(List.of("lost"), List.of("loss", "dropped"));
    ColumnChoice lost = ColumnChoice.of(table, List.of(wanted), List.of());
    Column column = lost.columns().get(0);
    // A column named "received" or "ok" would mean the opposite.
    if (!lost.byName() && column.name().matches(".*\\p{L}\\p{L}")) {
      throw table.fault("has no column \"lost\"; it needs one, with 1 for each lost attempt");
    }
    boolean[] marks = flags(table, column);
    List<TimeColumn> clocks = TimeColumn.among(table, lost.others());
    Strides.requireForward(table, clocks);
    PassedOver lines = new PassedOver(table, lost.header());
    if (clocks.stream().noneMatch(TimeColumn::sure)) {
      lines.requireNone();
    }
    ColumnChoice sent =
        ColumnChoice.named(table, List.of(new NamedVector(List.of("sent"), List.of())));
    boolean[] attempts =
        sent == null || !isFlags(table, sent) ? null : flags(table, sent.columns().get(0));
    boolean[] losses = new boolean[marks.length];
    int count = 0;
    for (int i = 0; i < marks.length; i++) {
      if (attempts == null || attempts[i] || marks[i]) {
        losses[count++] = marks[i];
      }
    }
    if (count == 0) {
      throw table.fault("has no attempts: its column \"sent\" is 0 throughout");
    }
    String rows = attempts == null ? "" : ", in the rows where \"sent\" is 1";
    notes.accept(
        "Read %d attempts from %s: %s%s%s."
            .formatted(count, file.path().getFileName(), lost.describe(), rows, lines.describe()));
    return Arrays.copyOf(losses, count);
  }

  /** A column {@code sent} may also hold the time of sending, or a count. */
  private static boolean isFlags(NumberTable table, ColumnChoice sent) {
    Column column = sent.columns().get(0);
    return IntStream.range(0, table.rows())
        .allMatch(i -> table.text(i, column).matches("(?i)[01]([.,]0*)?|true|false"));
  }

  private static boolean[] flags(NumberTable table, Column column) {
    double[][] values = table.values(List.of(column));
    boolean[] flags = new boolean[values.length];
    for (int i = 0; i < flags.length; i++) {
      if (values[i][0] != 0 && values[i][0] != 1) {
        throw table.fault(i, column.describe() + " must be 0 or 1 but is " + table.text(i, column));
      }
      flags[i] = values[i][0] == 1;
    }
    return flags;
  }
}
