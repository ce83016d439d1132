package org.holdfast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.holdfast.cli.Run.holdfast;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import org.holdfast.runtime.Cause;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.model.Design;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The generated C as its users meet it. */
class GenerateTest {
  private static final String STRICT = " -Wall -Wextra -pedantic -Werror ";
  private static final String AWKWARD = "a */ #error x /* ??/ \\ $Loop.step @name@ <b> & %s";
  private static final Path PAPER = Run.ROOT.resolve("testdata/golden/double-integrator.json");

  @TempDir static Path directory;
  private static Path awkward;

  @BeforeAll
  static void generateTwoDesigns() {
    awkward = directory.resolve("awkward.json");
    String name = "name=" + AWKWARD;
    String states = "plant.states=['x */ y', '/* z']";
    Run designed =
        holdfast("synthesize", Run.problem("delay"), "--set", name, "--set", states, "-o", awkward);
    assertThat(designed.status()).as(designed.err()).isZero();
    assertThat(holdfast("generate", PAPER, "-o", directory.resolve("one")).out())
        .contains("Flash: about", "RAM: ");
    // This name is also that of a class of the kernel.
    assertThat(
            holdfast("generate", awkward, "-o", directory.resolve("two"), "--name", "Loop")
                .status())
        .isZero();
  }

  private static Run shell(String script) throws IOException, InterruptedException {
    assumeTrue(Programs.works("sh", "-c", "gcc --version && g++ --version && nm --version"));
    return Programs.finish(
        Programs.start(Programs.command("sh", "-ec", script).directory(directory.toFile())));
  }

  private static String output(String script) throws IOException, InterruptedException {
    Run run = shell(script);
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  @Test
  void theLeastBudgetIsTheDesignsOwnAndWhatTheSmallestOneIsRaisedTo() {
    Path out = directory.resolve("least");
    Run ample = holdfast("generate", PAPER, "-o", out, "--json");
    Run tiny = holdfast("generate", PAPER, "-o", out, "--max-work", 1, "--measure", "none");
    int least = (Integer) ample.json().get("least_work");
    assertThat(tiny.out()).contains(String.format(Locale.ROOT, "The least budget is %,d ", least));
    assertThat(tiny.err()).contains("as much as " + least + " units");
  }

  @Test
  void anAlarmSaysWhyInTheUsersOwnNames() throws Exception {
    String state = "°x \"??/\" \\n %s";
    Path design = directory.resolve("named.json");
    String states = "plant.states=[y, '" + state + "']";
    holdfast("synthesize", Run.problem("double-integrator"), "--set", states, "-o", design);
    Run generated =
        holdfast("generate", design, "-o", directory.resolve("named"), "--max-work", 1, "--json");
    assertThat(generated.err()).contains("the budget is too small");
    Files.writeString(
        directory.resolve("reason.c"),
        """
        #include <stdio.h>
        #include "holdfast_reasons.h"

        int main(void) {
          static holdfast_controller controller;
          holdfast_decision first, second;
          const double rest[] = {0, 0}, pushed[] = {0, -0.27};
          holdfast_init(&controller);
          holdfast_step(&controller, rest, &first);
          holdfast_step(&controller, pushed, &second);
          printf("%s|%s|%.3f", holdfast_reason_text(second.reason),
              holdfast_reason_subject(second.reason_subject), second.reason_amount);
          return first.reason != HOLDFAST_REASON_NONE || first.reason_subject != -1;
        }
        """);
    assertThat(output("gcc -std=c99" + STRICT + "-I named reason.c named/*.c -lm -o why; ./why"))
        .isEqualTo(Cause.UNEXPLAINED.text() + "|" + state + "|-0.250");
  }

  @Test
  void twoDesignsAndTwoCopiesLinkIntoOneCppProgramWithoutGlobalsOrHeap() throws Exception {
    Files.writeString(
        directory.resolve("main.cpp"),
        """
        #include <cstdio>
        #include <vector>
        #include "holdfast.h"
        #include "Loop.h"

        int main() {
          static Loop_controller other;
          Loop_decision theirs;
          holdfast_decision first, second;
          const double x[HOLDFAST_MEASUREMENTS] = {6, -2}, y[LOOP_MEASUREMENTS] = {1, 0};
          std::vector<holdfast_controller> all(1);
          holdfast_init(&all[0]);
          Loop_init(&other);
          holdfast_step(&all[0], x, &first);
          std::printf("%d %d %.17g %.17g\\n", first.send, first.status, first.input[0], first.value);
          all.resize(100, all[0]);
          holdfast_step(&all[0], NULL, &first);
          Loop_step(&other, y, &theirs);
          holdfast_step(&all[1], y, &second);
          holdfast_step(&all[99], NULL, &second);
          return first.value != second.value || theirs.status != LOOP_OPTIMAL;
        }
        """);
    String[] answer =
        output(
                "gcc -std=c99"
                    + STRICT
                    + "-c one/*.c two/*.c; g++"
                    + STRICT
                    + "-I one -I two main.cpp *.o -o both; ./both")
            .strip()
            .split(" ");
    var decision = new Controller(Design.load(PAPER)).step(new double[] {6, -2});
    assertThat(Stream.of(answer).map(Double::valueOf))
        .containsExactly(decision.send() ? 1.0 : 0.0, 0.0, decision.input(0), decision.value());
    List<String> symbols = output("nm *.o").lines().filter(line -> line.contains(" ")).toList();
    assertThat(symbols).noneMatch(line -> line.matches(".* [bBdDC] .*"));
    assertThat(symbols)
        .filteredOn(line -> line.contains(" U "))
        .isNotEmpty()
        .allMatch(line -> line.matches(".* U _*(sqrt|mem(cpy|move|set)|stack_chk\\w*|GLOBAL\\w*)"));
  }

  @Test
  void badArgumentsAreRefusedAndChangeNothing() throws Exception {
    Path design = Run.ROOT.resolve("testdata/golden/servo-radio.json");
    assertThat(
            holdfast(
                    "generate",
                    design,
                    "-o",
                    directory.resolve("radio"),
                    "--name",
                    "it",
                    "--max-nodes",
                    2)
                .status())
        .isZero();
    Files.writeString(
        directory.resolve("bad.c"),
        """
        #include <assert.h>
        #include <math.h>
        #include <string.h>
        #include "it.h"

        int main(void) {
          static it_controller c, before;
          static it_receiver r;
          static uint8_t bytes[IT_SENDER_SAVED_BYTES];
          const double zero[IT_STATES] = {0}, bad[IT_STATES] = {NAN}, large[] = {1e9};
          it_actuator a;
          it_packet p = {{INFINITY}};
          it_init(&c);
          it_actuator_init(&a);
          it_receiver_init(&r);
          memcpy(&before, &c, sizeof c);
          assert(!it_reset(&c, bad, zero, 0) && !it_reset(&c, zero, large, 0));
          assert(!it_reset(&c, zero, zero, -1) && !it_reset(&c, zero, zero, 1000000));
          assert(it_prepare(&c, bad) == IT_UNDECIDED && !it_send_failed(&c));
          assert(!it_set_target(&c, bad) && !it_set_targets(&c, zero, 0));
          assert(!it_set_forecast(&c, zero, -1) && !it_sender_resume(&c, INT64_MAX));
          assert(isnan(it_planned_state(&c, IT_HORIZON + 1, 0)) && isnan(it_estimate(&c, -1)));
          assert(!it_sends_at(&c, -1) && isnan(it_steady_input(&c, IT_INPUTS)));
          assert(it_restore(&c, bytes, 3) == IT_NOT_A_STATE);
          assert(memcmp(&before, &c, sizeof c) == 0);
          it_save(&c, bytes);
          assert(it_restore(&c, bytes, IT_SAVED_BYTES - 1) == IT_DAMAGED_STATE);
          assert(it_restore(&c, bytes, IT_SAVED_BYTES) == IT_RESTORED);
          for (size_t length = 0; length <= sizeof bytes; length++) {
            assert(it_sender_receive(&c, bytes + sizeof bytes - length, length) == IT_DAMAGED);
            assert(it_receiver_receive(&r, bytes + sizeof bytes - length, length) == IT_DAMAGED);
          }
          assert(!it_actuator_receive(&a, &p) && !it_actuator_reset(&a, large));
          it_packet_write(&p, bytes);
          assert(!it_packet_read(&p, bytes, IT_PACKET_BYTES) && !it_packet_read(&p, bytes, 7));
          return 0;
        }
        """);
    output("gcc" + STRICT + "-I radio radio/*.c bad.c -lm -o bad; ./bad");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-ffast-math", "-Ofast", "-ffinite-math-only"})
  void refusesLooseArithmetic(String flag) throws Exception {
    Run run = shell("gcc -fsyntax-only " + flag + " one/holdfast_actuator.c");
    assertThat(run.status()).isNotZero();
    assertThat(run.err()).contains("Compile without -ffast-math");
  }

  @Test
  void theExampleRunsAndTheSelfTestSeesOneWrongDigit() throws Exception {
    Path copy = directory.resolve("changed");
    assertThat(holdfast("generate", PAPER, "-o", copy).status()).isZero();
    Path source = copy.resolve("holdfast_controller.c");
    String text = Files.readString(source);
    String changed = text.replaceFirst("(Precision_SHRINK = \\d\\.\\d+)", "$100001");
    assertThat(changed).isNotEqualTo(text);
    Files.writeString(source, changed);
    assertThat(
            output(
                "cd changed; gcc -c *.c; gcc"
                    + STRICT
                    + "-I . *.o example/main.c -lm -o loop; ./loop"))
        .hasLineCount(30)
        .contains("sent")
        .doesNotContain("status 3");
    Run test = shell("cd changed; gcc -I . *.o selftest/*.c -lm -o check; ./check");
    assertThat(test.status()).isEqualTo(1);
    assertThat(test.out()).startsWith("FAILED: call ");
  }

  @ParameterizedTest
  @CsvSource({"0, passed", "0x8000, FAILED: subnormal", "0x0040, FAILED: subnormal"})
  @EnabledOnOs(architectures = {"amd64", "x86_64"})
  void theSelfTestSeesFlushToZeroAndDenormalsAreZero(String bit, String answer) throws Exception {
    Files.writeString(
        directory.resolve("mode.c"),
        """
        #include <xmmintrin.h>
        __attribute__((constructor)) static void set_mode(void) { _mm_setcsr(_mm_getcsr() | BIT); }
        """);
    output(
        "mkdir -p mode; cd mode; [ -f main.o ] || gcc -c -I ../one ../one/*.c ../one/selftest/*.c");
    Run test = shell("gcc -DBIT=" + bit + " mode.c mode/*.o -lm -o mode/check; mode/check");
    assertThat(test.out()).startsWith(answer);
    assertThat(test.status()).isEqualTo(bit.equals("0") ? 0 : 1);
  }

  @Test
  void theHeadersCompileAmongTheMacrosOfTheirHosts() throws Exception {
    // Those of Qt, curses, windows.h, Arduino and X11 that could be a member's name.
    String macros =
        "slots signals emit foreach forever columns lines timeout min max near far small interface"
            + " abs round word bit Status None unused";
    Files.writeString(
        directory.resolve("host.c"),
        "#include <complex.h>\n#include <termios.h>\n"
            + macros.replaceAll("(\\w+) ?", "#define $1 0\n")
            + "#include \"holdfast_selftest.h\"\n#include \"Loop_selftest.h\"\n");
    String flags = STRICT + "-fsyntax-only -I one -I two -I one/selftest -I two/selftest host.c";
    output("gcc -std=c99" + flags + "; g++ -x c++" + flags);
  }

  /** With {@code --name see}, a helper called see_step would clash with the library's step. */
  @Test
  void noNameOfTheUsersMakesAPublicNameThatTheFilesUseForSomethingElse() throws IOException {
    StringBuilder code = new StringBuilder();
    try (Stream<Path> files = Files.walk(directory.resolve("two"))) {
      for (Path file : files.filter(path -> path.toString().matches(".*\\.[ch]")).toList()) {
        code.append(Files.readString(file).replaceAll("(?s)/\\*.*?\\*/", ""));
      }
    }
    Set<String> names = Set.copyOf(List.of(code.toString().split("\\W+", -1)));
    List<String> endings =
        names.stream()
            .filter(name -> name.matches("(Loop|LOOP)_.*[^_]") && !name.equals("Loop_state"))
            .map(name -> name.substring("Loop".length()))
            .toList();
    assertThat(endings).contains("_step", "_TARGETS");
    // The translator's functions, Class_method, give way by themselves, as Loop's do here.
    assertThat(names)
        .filteredOn(name -> !name.matches("(LOOP|[A-Z][a-z][A-Za-z]*)_.*"))
        .filteredOn(name -> endings.stream().anyMatch(name::endsWith))
        .isEmpty();
  }

  @Test
  void leavesOutWhatTheDesignDoesNotUse() throws IOException {
    assertThat(Files.readString(directory.resolve("one/holdfast_controller.c")))
        .contains("Search_visit")
        .doesNotContain("Expectation_", "Sender_", "GrowingMargins_", "set_target");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "2fast", "a-b", "a b", "../x", "x;y", "é", "_x", "math", "String"})
  void refusesNamesThatCCannotUse(String name) {
    Run run = holdfast("generate", PAPER, "-o", directory.resolve("none"), "--name", name);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--name");
    assertThat(directory.resolve("none")).doesNotExist();
  }

  @Test
  void writesNothingForADesignThatFailsItsProofOrOverAnotherFile() throws IOException {
    Path broken = directory.resolve("broken.json");
    String design = Files.readString(PAPER);
    Files.writeString(broken, design.replaceFirst("0\\.02\\b", "0.2"));
    assertThat(Files.readString(broken)).isNotEqualTo(design);
    Path project = Files.createDirectory(directory.resolve("project"));
    assertThat(holdfast("generate", broken, "-o", project).status()).isEqualTo(1);
    assertThat(holdfast("export", broken, "-o", project.resolve("x.fmu")).status()).isEqualTo(1);
    assertThat(holdfast("generate", PAPER, "-o", project, "--deadline", "1ms").err())
        .contains("use --max-work");
    assertThat(holdfast("generate", "--help").out()).doesNotContain("--deadline");
    Files.writeString(project.resolve("CMakeLists.txt"), "project(mine)");
    assertThat(holdfast("generate", PAPER, "-o", project).err()).contains("not Holdfast's");
    assertThat(project.toFile().list()).containsExactly("CMakeLists.txt");
  }

  @Test
  void givesTheSameFilesAgainAndRemovesTheReceiverOfAnEarlierLink() throws IOException {
    Path again = Files.createDirectory(directory.resolve("again"));
    Files.copy(directory.resolve("one/holdfast.h"), again.resolve("holdfast.h"));
    Files.copy(directory.resolve("one/holdfast_actuator.c"), again.resolve("holdfast_receiver.c"));
    Files.writeString(again.resolve("mine.c"), "");
    assertThat(holdfast("generate", PAPER, "-o", again).err()).contains("mine.c is no part");
    assertThat(again.resolve("holdfast_receiver.c")).doesNotExist();
    for (String file : List.of("holdfast_controller.c", "selftest/holdfast_selftest.c")) {
      assertThat(again.resolve(file)).hasSameBinaryContentAs(directory.resolve("one/" + file));
    }
  }

  @Test
  void anFmuKeepsItsUsersTextAsText() throws Exception {
    Path fmu = directory.resolve("awkward.fmu");
    assertThat(holdfast("export", awkward, "-o", fmu).status()).isZero();
    try (ZipFile zip = new ZipFile(fmu.toFile(), UTF_8)) {
      var description =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(zip.getInputStream(zip.getEntry("modelDescription.xml")));
      assertThat(description.getDocumentElement().getAttribute("modelName")).isEqualTo(AWKWARD);
      assertThat(description.getElementsByTagName("ScalarVariable").getLength()).isEqualTo(5);
      assertThat(zip.getEntry("sources/holdfast_fmu.c")).isNotNull();
    }
  }
}
