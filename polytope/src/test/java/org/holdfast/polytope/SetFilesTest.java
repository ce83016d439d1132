package org.holdfast.polytope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.holdfast.polytope.SetFiles.Format;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SetFilesTest {
  private static final Polytope STRIP =
      Box.of(new double[] {-0.5, 0}, new double[] {0.5, Double.POSITIVE_INFINITY}).toHPolytope();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"min\": [-0.5, 0], \"max\": [0.5, null]}",
        "\uFEFF// typed\r\n{MIN: [\u2212.5, 0.], Max: ['1/2', Inf], name: 'x',}",
        "{\"A\": [0, -1], \"b\": 0, \"min\": [-5e-1, \"-inf\"], \"max\": [[0.5], [Infinity]]}",
        "{\"vertices\": [[-0.5, 0], [0.5, 0]], \"rays\": [[0, 3]]}",
        "title\n* remark\nbegin\n3 3 rational\n1/2 1 0\n1 -2\n0\n0 0 1 * last\nend\nincidence",
        "begin\n3 3 real\n1 .5 0\n1 -.5 0\n0 0 1\nend\nhull",
        "hull of a strip\nbegin\n3 3 real\n.5 1 0\n.5 -1 0\n0 0 1\nend",
        "V-representation\rbegin\r***** 3 rational\r2 1 0\r1 -1/2 0\r0 0 1\rend"
      })
  void everySpellingGivesTheSameSet(String text) throws IOException {
    assertThat(SetFiles.parse(text).isSameSet(STRIP)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "{A: [[1, 0], [1]], b: [1, 1]} | A: row 2 has 1 entries",
        "{A: [[1, 0]], b: [1, 1]} | b: 2 entries, but A has 1 rows",
        "{A: [[1, NaN]], b: [1]} | 'NaN' is not a number",
        "{A: [[1, 0]]} | without b",
        "{vertexes: []} | unknown key 'vertexes'",
        "{min: 0, max: 1} | add n",
        "{min: [0], MIN: [1]} | given twice",
        "{min: [0], n: 2} | but n has 2",
        "{min: 0, n: 1e9} | limit of 64",
        "{min: [1e999999999]} | outside the range",
        "{vertices: [1, 2]} | one point or many",
        "{vertices: [[1]], max: 1} | not both",
        "{min: [0] | not valid JSON",
        "begin 2 2 real 1 1 end | there are 2 numbers",
        "begin 1 2 real 1 1/0 end | line 1: '1/0' divides by zero",
        "begin 1 2 real 1 1 | no 'end'",
        "begin 99999999999 2 real end | limit",
        "1,2,3 | no 'begin'"
      })
  void faultsAreNamed(String text, String cause) {
    assertThatThrownBy(() -> SetFiles.parse(text))
        .isInstanceOf(SetFormatException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void linearityGivesEquationsAndLines() throws IOException {
    Polytope line = SetFiles.parse("linearity 1 1\nbegin\n1 3 integer\n0 1 -1\nend");
    assertThat(SetFiles.toText(line, Format.EXT)).contains("linearity 1 2", "0 1 1");
    assertThat(SetFiles.toText(line, Format.INE)).contains("linearity 1 1", "1 3 rational");
    Polytope rays = SetFiles.parse("V-representation\nlinearity 1 1\nbegin\n1 3 real\n0 2 2\nend");
    assertThat(rays.isSameSet(line)).isTrue();
  }

  @Test
  void printedDoublesStayParallelToTheirMultiples() throws IOException {
    double x = Math.sqrt(0.5);
    double y = Math.sqrt(0.3);
    String rows = "{A: [[%s, %s], [%s, %s]], b: [1, 8]}".formatted(x, y, 8 * x, 8 * y);
    Polytope set = SetFiles.parse(rows);
    assertThat(set.facetCount()).isEqualTo(1);
    assertThat(SetFiles.toText(set, Format.JSON)).contains("[" + x + ", " + y + "]");
  }

  @Test
  void aDecimalOfSeventeenDigitsIsNotWrittenAsIfItWereADouble() throws IOException {
    Polytope set = SetFiles.parse("{vertices: [[0.1234567890123456700000], [0]]}");
    assertThat(SetFiles.parse(SetFiles.toText(set, Format.JSON)).isSameSet(set)).isTrue();
  }

  @Test
  void longFractionsAreWrittenAsRowsUnlessVerticesAreAskedFor() throws IOException {
    Polytope set = SetFiles.parse("{vertices: [['3000000001/7'], [1]]}");
    assertThat(SetFiles.toText(set, Format.JSON)).contains("\"A\"", "[7]");
    assertThat(SetFiles.toText(set, Format.JSON_VERTICES)).contains("\"3000000001/7\"");
  }

  @Test
  void filesMayBeWideAndFaultsNameThem(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("set.json");
    Files.writeString(
        file, "\uFEFF" + SetFiles.toText(STRIP, Format.JSON), StandardCharsets.UTF_16LE);
    assertThat(SetFiles.read(file).isSameSet(STRIP)).isTrue();
    Files.writeString(file, "{matrix: [[2, 0]], offset: [1]}");
    assertThat(STRIP.image(SetFiles.readMap(file)).boundingBox().max()).containsExactly(2);
    assertThatThrownBy(() -> SetFiles.read(file)).hasMessageStartingWith(file + ": line 1");
  }

  @ParameterizedTest
  @CsvSource({
    "-123456789012345678901234567/98765432109876543210987651, -1.249999988609375, rational",
    "1/3000000000000000000000000, 3.333333333333333e-25, real",
    "10000000000000000000000001, 1e25, real"
  })
  void longFractionsFitCddlibAndStillReadBackExactly(String exact, double value, String type)
      throws IOException {
    Polytope point = SetFiles.parse("{vertices: [['%s', '1/3']]}".formatted(exact));
    for (Format format : new Format[] {Format.EXT, Format.INE}) {
      String text = SetFiles.toText(point, format);
      assertThat(SetFiles.parse(text).isSameSet(point)).isTrue();
      String shown = text.replaceAll("(?m)^\\*.*", "");
      assertThat(shown).contains(type).doesNotContainPattern("(?<![.\\d])\\d{20}");
      assertThat(SetFiles.parse(shown).boundingBox().max()[0])
          .isCloseTo(value, withinPercentage(1e-13));
    }
    String edited = SetFiles.toText(point, Format.EXT).replaceFirst("\\S+\nend", "7\nend");
    assertThat(SetFiles.parse(edited).boundingBox().max()[1]).isEqualTo(7);
  }
}
