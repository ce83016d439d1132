package org.holdfast.workbench.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A table of text, for a terminal or a page. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();
  private int barColumn = -1;
  private List<Double> bars = List.of();

  /** A table with these column titles. */
  public Table(List<String> titles) {
    rows.add(titles);
  }

  /** A table with a row for each of some items, and no column yet. */
  public Table(int items) {
    IntStream.rangeClosed(0, items).forEach(i -> rows.add(new ArrayList<>()));
  }

  /** Adds a row. The last cell of a short row runs on across the remaining columns. */
  public Table add(List<String> cells) {
    rows.add(cells);
    return this;
  }

  /** Adds a column, with a cell for each item. */
  public Table column(String title, IntFunction<String> cell) {
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).add(i == 0 ? title : cell.apply(i - 1));
    }
    return this;
  }

  /** On a page, draws bars behind the column added last; a fraction of 1 fills the cell. */
  public Table withBars(List<Double> fractions) {
    barColumn = columns() - 1;
    bars = fractions;
    return this;
  }

  private int columns() {
    return rows.get(0).size();
  }

  private boolean runsOn(List<String> row, int column) {
    return row.size() < columns() && column == row.size() - 1;
  }

  /** Aligned columns: the first to the left and the others to the right. */
  public String text() {
    int[] widths = new int[columns()];
    for (List<String> row : rows) {
      for (int j = 0; j < row.size() && !runsOn(row, j); j++) {
        widths[j] = Math.max(widths[j], row.get(j).length());
      }
    }
    StringBuilder out = new StringBuilder();
    for (List<String> row : rows) {
      for (int j = 0; j < row.size(); j++) {
        String cell = row.get(j).replaceAll("\\p{Cntrl}", " ");
        String pad = runsOn(row, j) ? "" : " ".repeat(widths[j] - cell.length());
        out.append(j == 0 ? cell + pad : "  " + pad + cell);
      }
      out.append('\n');
    }
    return out.toString();
  }

  String html() {
    StringBuilder out = new StringBuilder("<table><thead><tr>");
    rows.get(0).forEach(title -> out.append(Markup.element("th", title)));
    out.append("</tr></thead><tbody>\n");
    for (int i = 1; i < rows.size(); i++) {
      List<String> row = rows.get(i);
      out.append("<tr>");
      for (int j = 0; j < row.size(); j++) {
        out.append(runsOn(row, j) ? "<td colspan=\"" + (columns() - j) + "\"" : "<td");
        if (j == barColumn) {
          out.append(
              " class=\"bar\" style=\"--part:" + Canvas.number(100 * bars.get(i - 1)) + "%\"");
        }
        out.append('>').append(Markup.escape(row.get(j))).append("</td>");
      }
      out.append("</tr>\n");
    }
    return out.append("</tbody></table>\n").toString();
  }
}
