package org.holdfast.runtime.model;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DesignFileTest {
  private final String paper = Designs.text("double-integrator");

  @ParameterizedTest
  @MethodSource("org.holdfast.runtime.Designs#names")
  void everyFileOfVersionOneOpensWhole(String name) {
    assertThat(Designs.load(name).toJson()).isEqualToNormalizingNewlines(Designs.text(name));
  }

  @Test
  void aFileAsAnEditorSavesItIsTheSameDesign(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("design.json");
    Files.writeString(file, "\uFEFF" + paper.replace("\n", "\r\n"), UTF_8);
    assertThat(Design.load(file)).isEqualTo(Designs.paper());
    Files.writeString(file, paper, UTF_16);
    assertThat(Design.load(file)).isEqualTo(Designs.paper());
  }

  @Test
  void aFileCutAnywhereIsRefusedByName(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("cut.json");
    for (int length = 1; length < paper.stripTrailing().length(); length += 37) {
      Files.writeString(file, paper.substring(0, length));
      assertThatThrownBy(() -> Design.load(file))
          .hasMessageContaining("cut.json")
          .hasMessageContaining("truncated");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "version": 1     | "version": 2             | version: is 2, newer
          holdfast-design  | other                    | not a design file
          "requires": []   | "requires": ["warp"]     | "warp", an option
          "requires": []   | "requires": ["growing"]  | requires: lists [growing]
          "hold"           | "predictive"             | calls for [predictive]
          "horizon": 6     | "horizon": 6.5           | problem.horizon: must be a whole
          "horizon": 6     | "horizon": 6000          | problem.horizon: the horizon is 6000, past the limit
          "horizon": 6     | "horizon": 2             | problem.horizon: is below
          "horizon": 6     | "horizn": 6              | problem.horizn: is not a known key
          "period": 3      | "period": 2              | terminal.period: must be
          "tightened"      | "loosened"               | tightened: is missing
          [0.0, 1.0]       | [0.0]                    | problem.plant.A: row 2 has 1
          [0.0, 1.0]       | [0.0, 1e999]             | problem.plant.A: must be finite
          """)
  void anInconsistentFileIsRefusedWithTheReason(String from, String to, String reason) {
    assertThat(paper).contains(from);
    assertThatThrownBy(() -> new Controller(Design.fromJson(paper.replace(from, to))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }
}
