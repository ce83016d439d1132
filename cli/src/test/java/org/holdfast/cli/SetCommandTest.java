package org.holdfast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetCommandTest {
  @TempDir Path folder;

  @BeforeEach
  void writeSets() throws IOException {
    Files.writeString(folder.resolve("box.json"), "{\"min\": [-2, -2], \"max\": [2, 2]}");
    Files.writeString(folder.resolve("tri.json"), "{\"vertices\": [[0, 0], [3, 0], [0, 1]]}");
    Files.writeString(folder.resolve("half.ine"), "begin\n1 3 integer\n1 -1 0\nend\n");
    Files.writeString(folder.resolve("map.json"), "[[1, 2], [0, 3]]");
    Files.writeString(folder.resolve("big.json"), "{\"min\": 0, \"max\": 1, \"n\": 40}");
  }

  private Run set(String words) {
    return Run.holdfast(
        Stream.of(("set " + words).split(" "))
            .map(word -> word.matches(".*\\.[a-z]+") ? folder.resolve(word) : word)
            .toArray());
  }

  @Test
  void infoGivesCountsAndSupports() {
    assertThat(set("info --direction 1,0 -1,0 half.ine --direction -0,1 --json").json())
        .containsAllEntriesOf(
            Map.of("empty", false, "bounded", false, "dimension", 2, "facets", 1, "vertices", 0))
        .containsEntry("support", List.of(1.0, "inf", "inf"))
        .doesNotContainKey("volume");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "minimize box.json --lp commons-math | 4 | 16",
        "convert tri.json | 3 | 1.5",
        "sum box.json tri.json | 5 | 33.5",
        "difference box.json tri.json | 4 | 3",
        "intersect box.json half.ine | 4 | 12",
        "hull box.json tri.json | 5 | 18",
        "product box.json tri.json | 7 | 24",
        "image box.json --matrix map.json | 4 | 48",
        "preimage tri.json --matrix map.json | 3 | 0.5",
        "project tri.json --keep 1 | 2 | 3"
      })
  void resultsReadBackInEveryFormat(String command, int facets, double volume) throws IOException {
    Files.writeString(folder.resolve("printed.json"), set(command + " --json").out());
    for (String file : List.of("out.json", "out.ine", "out.ext", "printed.json")) {
      assertThat(file.startsWith("out") ? set(command + " -o " + file).status() : 0).isZero();
      Map<String, Object> info = set("info " + file + " --json").json();
      assertThat(info).containsEntry("facets", facets);
      assertThat((Double) info.get("volume")).isBetween(volume - 1e-11, volume + 1e-11);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "contains box.json tri.json | 1 | does not contain",
        "sample half.ine | 1 | unbounded",
        "sum box.json | 2 | two sets",
        "sum box.json big.json | 2 | has 40",
        "info map.json | 2 | expected a JSON object",
        "info box.json --direction 1 | 2 | not 2 numbers",
        "project box.json --keep 0 | 2 | from 1 to 2",
        "image big.json --matrix map.json | 2 | 2 columns",
        "minimize box.json --keep 1 | 2 | is for project",
        "minimize box.json --lp glpk | 2 | lp_solve",
        "convert big.json -o out.ext | 3 | size limit"
      })
  void everyFailureIsExplained(String command, int status, String cause) {
    Run run = set(command);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err()).contains(cause);
    assertThat(folder.resolve("out.ext")).doesNotExist();
  }

  @Test
  void samplesAreSeeded() {
    assertThat(set("sample tri.json --count 3").out())
        .hasLineCount(3)
        .isEqualTo(set("sample tri.json --count 3 --seed 0").out())
        .isNotEqualTo(set("sample tri.json --count 3 --seed 1").out());
  }
}
