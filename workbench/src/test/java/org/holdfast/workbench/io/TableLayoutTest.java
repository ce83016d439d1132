package org.holdfast.workbench.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TableLayoutTest {
  private static final List<String[]> KINDS_AND_LINES =
      """
      COMMENT          |# logged by rig 4
      HEADING          |Gain,3
      BLANK            |
      HEADING          |time,level,flow
      HEADING          |s,m,l/s
      DATA             |0,1.5,2
      DATA             |1,1.5,2
      EMPTY_ROW        |,,
      DATA             |2,err,err
      REPEATED_HEADING |time,level,flow
      COMMENT          |# a stray ,"quote
      DATA             |0,1.25,2
      DATA             |1,1.5,3
      DATA             |2,1.75,3
      FOOTER           |End of data
      """
          .lines()
          .map(line -> line.split(" *\\|", -1))
          .toList();

  private final List<String> lines = KINDS_AND_LINES.stream().map(pair -> pair[1]).toList();
  private final TableLayout layout =
      new TableLayout(lines, CsvDialect.of(lines, CsvDialect.COLUMNS));

  @Test
  void eachLineHasItsKindAloneAndInOnePass() {
    List<TableLayout.Line> alone = IntStream.range(0, lines.size()).mapToObj(layout::line).toList();
    assertThat(alone.stream().map(line -> line.kind().name()))
        .containsExactlyElementsOf(KINDS_AND_LINES.stream().map(pair -> pair[0]).toList());
    assertThat(layout.body()).containsExactlyElementsOf(alone.subList(5, 14));
  }

  @Test
  void theLikeliestHeaderStandsAboveTheUnits() {
    assertThat(Header.among(layout.headings, 3, false).get(0).columns().stream().map(Column::label))
        .containsExactly("time [s]", "level [m]", "flow [l/s]");
  }
}
