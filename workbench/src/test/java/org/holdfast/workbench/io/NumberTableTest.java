package org.holdfast.workbench.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.input.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberTableTest {
  private static final List<String> NAMES = List.of("level", "flow");

  @TempDir Path directory;

  private static double[][] vectors(NumberTable read, String stem, List<String> names) {
    NumberTable table = read.forVectors(names.size());
    NamedVector signal = new NamedVector(names, List.of(stem));
    return table.values(ColumnChoice.of(table, List.of(signal), List.of()).columns());
  }

  private static double[][] matrix(NumberTable read, IntUnaryOperator expectedColumns) {
    NumberTable table = read.forMatrix(expectedColumns);
    return table.values(table.allColumns());
  }

  private NumberTable table(String text) throws IOException {
    return NumberTable.read(Source.of(Files.writeString(directory.resolve("w.csv"), text)));
  }

  @Test
  void quotesWithinARemarkDoNotJoinItsRowToTheNext() throws IOException {
    NumberTable table = table("note,w1\n\"say \"hi\"\",0.5\n\"5\" pipe\",1.5\nok,2.5\n");
    assertThat(vectors(table, "w", List.of("w1")))
        .isDeepEqualTo(new double[][] {{0.5}, {1.5}, {2.5}});
  }

  @Test
  void aTabBetweenSpacesIsAnEmptyCell() throws IOException {
    NumberTable table = table("x 0.5 -1.25\n\t 0.25 2.0\n\t 1.5 0.125");
    assertThat(table.values(table.allColumns().subList(1, 3)))
        .isDeepEqualTo(new double[][] {{0.5, -1.25}, {0.25, 2}, {1.5, 0.125}});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5,-1\n0.001,2\n",
        "\uFEFF.5, −1.0\r\n\r\n1E-3, +2",
        "w1,w2\r0.5,-1\r0.001,2\r",
        "W2 ;W1 \n-1;0,5\n2;0,001\n;\n",
        "0,5;-1;\n1,0e-3;2;\n",
        "0.5;-1\n0,001;2\n",
        "0,5\t-1\n0,001\t2\n",
        "# w1 w2\n  5.0e-01  -1.0e+00\n  1.0e-03   2.0e+00\n# end\n",
        "# w2,w1\n-1,0.5\n2,0.001\n",
        "sep=|\nw1|w2\n0.5|-1\n0.001|2\n",
        "\"w1\",\"w2\"\n\"0,5\",\"-1\"\n\"0,001\",\"2\"\n",
        """
        Rig 4
        Exported,2026-01-02

        date,Flow [l/s],Level (m),note
        ,l/s,m,
        2026-01-02,-1,0.5,"a; ""b"", c"
        2026-01-03,2,0.001,
        """,
        "w1,w2,note\n0.5,-1,\"left open\n0.001,2,shut\n",
        "w1,w2,note\n0.5,-1,\"fast\" run\n0.001,2,a 5\" pipe\n",
        "\"w1\"   \"w2\"\n  0.5   -1  \n0.001 2\n",
        "k,first,second\n0,0.5,-1\n1,0.001,2\n",
        ",a,b\n0,0.5,-1\n1,0.001,2\n",
        "```csv\n0.5,-1\n0.001,2\n```\n"
      })
  void aSavedFileGivesTheSameNumbers(String text) throws IOException {
    assertThat(vectors(table(text), "w", NAMES))
        .isDeepEqualTo(new double[][] {{0.5, -1}, {0.001, 2}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,2/3,x/5,6            | w.csv:2: column 2 "x" is not a number
          1x,2y/3,4              | w.csv:1: column 1 "1x" is not a number
          NaN,NaN/3,4            | w.csv:1: column 1 "NaN" is not a number
          1,2/#REF!,2/3,4        | w.csv:2: column 1 "#REF!" is not a number
          1.5,2/3/5,6            | w.csv:2: column 2 is empty
          1,Inf                  | w.csv:1: column 2 "Inf" is not finite
          1,2,3                  | has 3 columns of values but needs 2
          w1,w2/0,5,1,5          | w.csv:2: has 4 cells but the header names 2
          0,5;1/1.234;2          | w.csv:2: "1.234" is ambiguous
          0.5;1/1,234;2          | w.csv:2: "1,234" is ambiguous
          1.234,5;1              | leave out the marks between thousands
          1,"1,234"              | is ambiguous
          level,flwo/1,2         | has no column "flow" (is "flwo" meant?)
          w1,w1,w2/1,2,3         | two columns named "w1"
          w1,w2                  | has no rows of numbers
          """)
  void aDoubtfulFileIsRefused(String lines, String message) {
    assertThatThrownBy(() -> vectors(table(lines.replace('/', '\n')), "w", NAMES))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void oneColumnWithDecimalCommasIsToldFromTwoColumns() throws IOException {
    double[][] halves = {{0.5}, {1.5}};
    assertThat(vectors(table("r\n0,5\n1,5\n"), "r", List.of("y"))).isDeepEqualTo(halves);
    assertThatThrownBy(() -> vectors(table("0,5\n1,5\n"), "r", List.of("y")))
        .hasMessageContaining("is ambiguous");
    assertThat(matrix(table("0,5\n1,5\n"), rows -> 1)).isDeepEqualTo(halves);
    assertThat(matrix(table("0,5\n1,5\n"), rows -> 2))
        .isDeepEqualTo(new double[][] {{0, 5}, {1, 5}});
    assertThat(matrix(table("0,005\n0,1\n"), rows -> 0))
        .isDeepEqualTo(new double[][] {{0.005}, {0.1}});
    assertThat(matrix(table("1,0\n0,1\n"), rows -> 0))
        .isDeepEqualTo(new double[][] {{1, 0}, {0, 1}});
    assertThatThrownBy(() -> matrix(table("0,5\n1,5\n"), rows -> 0))
        .hasMessageContaining("w.csv:1: \"0,5\" is ambiguous");
  }

  @Test
  void tooManyColumnsAreRefused() throws IOException {
    assertThat(table("1,".repeat(1000)).columns()).isEqualTo(1000);
    assertThatThrownBy(() -> table("1,".repeat(1001))).hasMessageContaining("limit of 1000");
    assertThatThrownBy(() -> table("1" + ",".repeat(5000) + "1")).hasMessageContaining("limit");
  }
}
