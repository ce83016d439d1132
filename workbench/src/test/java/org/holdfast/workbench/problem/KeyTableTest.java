package org.holdfast.workbench.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The reader, the template and the manual do as the table of keys says. */
class KeyTableTest {
  /** What the keys of a section need beside the clean problem. */
  private static final Map<String, List<String>> SETTINGS =
      Map.ofEntries(
          Map.entry("plant.num", List.of("plant={den: [1, 1]}")),
          Map.entry("plant.den", List.of("plant={num: 1}")),
          Map.entry("network.window", List.of("network.window={length: 4, sends: 1}")),
          Map.entry("network.sliding", List.of("network.sliding={length: 4, sends: 1}")),
          Map.entry("network.limit", List.of("network.limit={sends: 3, per: 9}")),
          Map.entry("network.delay.min", List.of("network.delay=1")),
          Map.entry("network.loss", List.of("network.loss={lost: 1, of: 4}")),
          Map.entry(
              "constraints.soft",
              List.of("tube.kind=growing", "constraints.soft={max: 1, weight: 1}")),
          Map.entry("constraints.mixed", List.of("constraints.mixed={state: [1 1], max: 9}")),
          Map.entry("bias", List.of("tube.kind=growing", "objective=expected")),
          Map.entry("output", List.of("output={C: [1 0], noise: {min: -1, max: 1}}")),
          Map.entry(
              "from_data",
              List.of("disturbance.names=[sun, wind]", "from_data={fit: 80, load_origin: 1}")),
          Map.entry("tracking", List.of("tracking={C: [1 0], weight: 1}")),
          Map.entry("constraints.output", List.of("plant.C=[1 0]", "constraints.output={max: 9}")));

  static List<String> keys() {
    return Keys.below("").stream().map(key -> key.replace("variants.", "variants.1.")).toList();
  }

  private static Problem with(String key, String value) {
    List<String> overrides = new ArrayList<>();
    for (String section = key; !section.isEmpty(); section = Keys.parent(section)) {
      overrides.addAll(SETTINGS.getOrDefault(section, List.of()));
    }
    overrides.add(key + "=" + value);
    return ProblemFile.parse(Problems.CLEAN, overrides);
  }

  private static void assertRefused(String key, Object value) {
    assertThatThrownBy(() -> with(key, value.toString()), "%s=%s", key, value)
        .isInstanceOfSatisfying(
            InvalidInputException.class, fault -> assertThat(fault.key()).startsWith(key));
  }

  @ParameterizedTest
  @MethodSource("keys")
  void theReaderKeepsToItsTypeLimitsAndDefault(String path) {
    Key key = Keys.row(path);
    if (!path.matches("name|.*\\.(vertices|b)")) {
      assertRefused(path, "{wrong: 1}");
    }
    if (key.required) {
      assertRefused(path, "null");
    }
    if (key.fallback != null) {
      assertThat(with(path, '"' + key.fallback + '"')).isEqualTo(with(path, "null"));
    }
    switch (key.type) {
      case COUNT -> {
        assertRefused(path, key.least + 0.5);
        assertRefused(path, key.least - 1);
        assertRefused(path, key.most + 1L);
      }
      case NUMBER, SPAN -> assertRefused(path, key.least - 0.5);
      case POSITIVE, TIME -> assertRefused(path, 0);
      case FLAG, CHOICE -> assertRefused(path, "perhaps");
      default -> {}
    }
    for (String name : key.otherNames) {
      assertThatThrownBy(() -> Problems.with(name + "=1")).hasMessageContaining(path + "?");
    }
    assertThat(ProblemFile.template() + ProblemFile.processTemplate())
        .containsPattern("\\b" + Keys.lastName(path) + "\\b");
  }

  /** On a failure, copy the file that the message names into the manual. */
  @Test
  void theManualHasTheTable() throws IOException {
    StringBuilder table = new StringBuilder("| key | value | default |\n| --- | --- | --- |\n");
    KeyTable.KEYS.values().stream()
        .filter(KeyTableTest::isListed)
        .forEach(k -> table.append(row(k)));
    Path wanted = Problems.ROOT.resolve("workbench/target/keys.md");
    Files.createDirectories(wanted.getParent());
    Files.writeString(wanted, table);
    String manual = Files.readString(Problems.ROOT.resolve("docs/reference/files.md"));
    assertThat(manual.contains(table + "\n"))
        .as("docs/reference/files.md holds %s", wanted)
        .isTrue();
  }

  /** Left out are the parts of sets, and sections that only group keys. */
  private static boolean isListed(Key key) {
    String section = Keys.parent(key.path);
    boolean partOfSet =
        Keys.row(section).type == Key.Type.SET && key.path.matches(".*\\.(min|max|A|b|vertices)");
    boolean group = key.type == Key.Type.SECTION && section.isEmpty() && key.otherwise.isEmpty();
    return !partOfSet && !group;
  }

  private static String row(Key key) {
    String value = key.help;
    if (key.type == Key.Type.CHOICE) {
      value += ": `" + String.join("`, `", key.choices) + "`";
    } else if (key.type == Key.Type.COUNT && key.most < Integer.MAX_VALUE) {
      value += String.format(Locale.ROOT, "; %d to %,d", key.least, key.most);
    }
    boolean written = key.fallback != null && !key.fallback.isEmpty();
    String fallback = written ? "`" + key.fallback + "`" : key.otherwise;
    return "| `%s` | %s | %s |\n".formatted(key.path, value, key.required ? "required" : fallback);
  }
}
