package org.holdfast.workbench.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.workbench.io.TableLayout.Line;
import org.jspecify.annotations.Nullable;

/** One way to read a table's headings as TITLE* HEADER UNITS?, and the columns that it names. */
record Header(Line line, @Nullable Line units, List<Column> columns) {
  private static final int CANDIDATES = 3;

  /**
   * The ways to read them, the likeliest first: the header is the last line that names all columns
   * and is no row of units.
   *
   * @param labelled whether a header may lack a cell over the rows' labels, as R's does
   */
  static List<Header> among(List<Line> headings, int columns, boolean labelled) {
    List<Line> found = new ArrayList<>();
    Line units = null;
    for (Line line : headings) {
      Cells cells = line.cells();
      boolean underHeader =
          !found.isEmpty() && found.get(found.size() - 1).cells().size() >= columns;
      units = underHeader && cells.areUnits() ? line : units;
      if (2 * cells.size() >= columns && cells.mayBeHeader()) {
        List<String> shifted = new ArrayList<>(cells.all());
        if (labelled && cells.size() == columns - 1 && !cells.get(0).isEmpty()) {
          shifted.add(0, "");
        }
        found.add(new Line(line.number(), line.kind(), new Cells(shifted)));
      }
    }
    Collections.reverse(found);
    int unitsAt = units == null ? 0 : units.number();
    found.sort(Comparator.comparing(it -> it.number() == unitsAt || it.cells().size() < columns));
    return found.stream().limit(CANDIDATES).map(names -> of(names, headings)).toList();
  }

  /** Units stand in the last such line below the names, or else right above them. */
  private static Header of(Line names, List<Line> headings) {
    Line units = null;
    for (Line line : headings) {
      boolean above =
          line.number() == names.number() - 1 && line.cells().size() == names.cells().size();
      units = (above || line.number() > names.number()) && line.cells().areUnits() ? line : units;
    }
    Cells below = units == null ? Cells.NONE : units.cells();
    return new Header(
        names,
        units,
        IntStream.range(0, names.cells().size())
            .mapToObj(j -> Column.of(j, names.cells().get(j), below.get(j)))
            .toList());
  }
}
