package org.holdfast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holdfast.cli.Run.holdfast;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every command. */
class HelpTest {
  private static final Pattern WORD = Pattern.compile("('[^']*'|\"[^\"]*\"|[^\\s'\"]+)+");

  static List<String> commands() {
    return Syntax.commands();
  }

  private static String[] words(String example) {
    return WORD.matcher(example.replaceAll(" +#.*", ""))
        .results()
        .skip(1)
        .map(word -> word.group().replaceAll("['\"]", ""))
        .toArray(String[]::new);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theHelpHasAnExampleThatParses(String command) throws Exception {
    Run help = holdfast(command, "--help");
    assertThat(help.status()).isZero();
    List<String> examples =
        help.out()
            .replace("\\\n", "")
            .lines()
            .filter(line -> line.startsWith("  holdfast "))
            .toList();
    assertThat(examples).anyMatch(line -> line.startsWith("  holdfast " + command + " "));
    for (String example : examples) {
      assertThat(Main.parser(words(example)).parseArgs(words(example)).hasSubcommand()).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theManualListsIt(String command) throws IOException {
    assertThat(Files.readString(Run.ROOT.resolve("docs/reference/commands.md")))
        .contains("| `" + command);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void badUsageIsStatusTwoAndStillOneJsonObject(String command) {
    Run run = holdfast(command, "--no-such-flag", "--json");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.json()).containsEntry("result", "bad_input").containsKey("error");
    assertThat(run.err()).contains("holdfast " + command + " --help").doesNotContain("Exception");
  }

  @Test
  void aMisspeltCommandGetsTheNearestOne() {
    assertThat(holdfast("exprot").err()).contains("did you mean export?");
    assertThat(holdfast().status()).isEqualTo(2);
    assertThat(holdfast().err()).contains(String.join(", ", commands()));
  }

  @Test
  void aMisspeltFlagGetsTheNearestOne() {
    assertThat(holdfast("run", "p.yaml", "-o", "out", "--sett", "a=1").err())
        .contains("mean --set?");
    assertThat(holdfast("run", "p.yaml", "-o", "out", "--seedd", "1").err())
        .contains("mean --seed?");
  }

  @Test
  void aMissingFileIsStatusTwo() {
    Run run = holdfast("export", "nowhere.json", "-o", "x.mat");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).isEqualToIgnoringNewLines("holdfast: nowhere.json: no such file");
  }
}
