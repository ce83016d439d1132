package org.holdfast.workbench.io;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.holdfast.workbench.text.TimeText;
import org.jspecify.annotations.Nullable;

/** Notices a table in long form, which has a row for each signal and time, to say so. */
final class Stacking {
  private static final Pattern SIGNAL =
      Pattern.compile(
          "(entity|sensor|signal|variable|tag|channel|field|topic|series|metric|parameter|point)"
              + "(name|id)?");

  private Stacking() {}

  /**
   * The column that says which signal a row holds, or null.
   *
   * @param tooFew whether columns of values are lacking, so that any repeated words are suspect
   */
  static @Nullable Column labels(NumberTable table, boolean tooFew) {
    for (Column column : table.allColumns()) {
      String key = Column.key(column.name());
      boolean suspect =
          table.hasNumbers(column)
              ? key.endsWith("id") && SIGNAL.matcher(key).matches()
              : SIGNAL.matcher(key).matches()
                  || (tooFew && !TimeText.isTime(table.text(0, column)));
      if (suspect && repeats(table, column)) {
        return column;
      }
    }
    return null;
  }

  private static boolean repeats(NumberTable table, Column column) {
    Set<String> labels =
        table.cells().map(row -> row.get(column.index())).collect(Collectors.toSet());
    return labels.size() > 1 && 2 * labels.size() <= table.rows() && !labels.contains("");
  }
}
