package org.holdfast.workbench.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Examples;
import org.holdfast.workbench.simulation.Losses;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Targets;
import org.holdfast.workbench.study.Range;
import org.holdfast.workbench.study.Results;
import org.holdfast.workbench.study.Study;
import org.holdfast.workbench.study.Sweep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens a report in headless Chromium, where one is on the PATH, and uses it as a reader would. */
class BrowserTest {
  private static final String HOSTILE = "</svg><img src=x onerror=document.title=1>";

  /** Appended to the page; it leaves what it sees in attributes of the body. */
  private static final String READER =
      """
      <script>
      const note = (name, value) => document.body.setAttribute("data-" + name, encodeURIComponent(value));
      const shown = () => [...document.querySelectorAll(".choice figure")].filter(f => f.offsetHeight > 0);
      note("title", document.title);
      note("foreign", document.querySelectorAll("img, b, i").length);
      note("fetched", performance.getEntriesByType("resource").length);
      note("sideways", document.documentElement.scrollWidth > innerWidth);
      note("before", shown().map(f => f.id));
      const select = document.querySelector("select");
      select.selectedIndex = 2;
      select.dispatchEvent(new Event("change"));
      note("after", shown().map(f => f.id));
      note("cut", [...document.querySelectorAll("svg text")].filter(text => {
        const inner = text.getBoundingClientRect(), outer = text.closest("svg").getBoundingClientRect();
        return inner.left < outer.left - 1 || inner.right > outer.right + 1
            || inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1;
      }).map(text => text.textContent));
      document.addEventListener("click", event => event.preventDefault());
      const link = shown()[0].querySelector("a");
      link.click();
      note("file", link.download);
      note("saved", decodeURIComponent(link.href));
      </script>
      """;

  /** What the scripts below share. A page in a frame leaves its notes in the outer one. */
  private static final String TOOLS =
      """
      const note = (name, value) => top.document.body.setAttribute("data-" + name, encodeURIComponent(value));
      const drawing = id => [...document.querySelectorAll(`#${id} svg`)].find(svg => svg.clientWidth > 0);
      const times = id => [...[...drawing(id).querySelectorAll(".x-ticks")].pop().querySelectorAll("text")]
          .map(text => text.textContent).join(", ");
      const read = id => document.querySelector(`#${id} output`).textContent;
      const press = (id, ...keys) => keys.forEach(key => drawing(id).dispatchEvent(new KeyboardEvent("keydown", {key})));
      const point = (id, type, part, pointerType = "mouse") => {
        const svg = drawing(id), frame = svg.querySelector("clipPath path").getAttribute("d").match(/[0-9.]+/g).map(Number);
        const at = new DOMPoint(frame[0] + part * frame[2], frame[1] + 9).matrixTransform(svg.getScreenCTM());
        svg.dispatchEvent(new PointerEvent(type, {clientX: at.x, clientY: at.y, pointerType}));
      };
      """;

  /** Drags across five hours of 2,000 steps, points about step 1234, and goes back. */
  private static final String ZOOMER =
      """
      const curve = () => drawing("signals").querySelector("g[clip-path] path").getAttribute("d");
      const whole = curve(), plan = times("first-plan"), part = step => (step + 16) / 2016;
      note("whole", times("signals"));
      point("signals", "pointerdown", part(1200));
      point("signals", "pointerup", part(1260));
      note("zoomed", times("signals"));
      note("followers", times("sends") + "; " + times("step-times"));
      note("plan", times("first-plan") === plan);
      note("corners", curve().split("L").length);
      point("signals", "pointermove", 33.9 / 60);
      note("before", read("signals"));
      point("signals", "pointermove", 34.1 / 60);
      note("read", read("signals"));
      note("foreign", document.querySelectorAll("img, b, i").length);
      document.querySelector("#sends [title='Later']").click();
      note("later", times("signals"));
      document.querySelector("#step-times [title='Show all']").click();
      note("restored", curve() === whole);
      note("fetched", performance.getEntriesByType("resource").length);
      """;

  /** Measures a page, and reads the figure whose id is ID by keys and by a tap. */
  private static final String PHONE =
      """
      note("width", innerWidth + " " + document.documentElement.scrollWidth);
      const shown = [...document.querySelectorAll("svg")].filter(svg => svg.clientWidth > 0);
      note("letters", Math.min(...shown.map(svg => svg.getAttribute("font-size") * svg.getScreenCTM().a)));
      note("paper", getComputedStyle(document.documentElement).backgroundColor);
      note("ink", getComputedStyle(shown[0]).filter);
      drawing(ID).focus();
      note("focused", document.activeElement === drawing(ID));
      press(ID, "Home", "ArrowRight", "ArrowRight", "ArrowLeft");
      note("keys", read(ID));
      const whole = times(ID);
      press(ID, "+", "+");
      note("zoomed", times(ID) !== whole);
      press(ID, "Escape");
      note("restored", times(ID) === whole);
      ["pointerdown", "pointerup", "pointerleave"].forEach(type => point(ID, type, 0.205, "touch"));
      note("tap", read(ID));
      """;

  @TempDir Path directory;

  private static Optional<Path> chromium() {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .flatMap(dir -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(dir, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private Map<String, String> open(Path browser, String html, String... flags) throws Exception {
    Path page = Files.writeString(directory.resolve("report.html"), html);
    List<String> command = new ArrayList<>(List.of(browser.toString()));
    command.addAll(
        List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--user-data-dir=" + directory.resolve("profile"),
            "--window-size=900,900"));
    command.addAll(List.of(flags));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox");
    }
    command.addAll(List.of("--dump-dom", page.toUri().toString()));
    Path dom = directory.resolve("dom.html");
    Path log = directory.resolve("log.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      process.destroyForcibly();
    }
    Map<String, String> seen = new HashMap<>();
    Pattern.compile(" data-(\\w+)=\"([^\"]*)\"")
        .matcher(Files.readString(dom))
        .results()
        .forEach(match -> seen.put(match.group(1), URLDecoder.decode(match.group(2), UTF_8)));
    return seen;
  }

  @Test
  void aLongRunCanBeZoomedAndReadStepByStep() throws Exception {
    Optional<Path> browser = chromium();
    assumeTrue(browser.isPresent(), "Chromium is not on the PATH");
    Matrix kick = Matrix.of(2000, 2, (k, j) -> k == 1233 && j == 0 ? 0.015 : 0);
    Report report =
        ReportTest.report(
            Examples.designed(
                "on-demand",
                "plant.dt=300",
                "plant.states=['</script><b>x', v]",
                "plant.state_units=[m, m/s]",
                "initial.state=[0, 0]"),
            Scenario.DEFAULT
                .withSteps(2000)
                .withDisturbance(new Disturbance.Recorded("kick", kick)));
    Map<String, String> seen = open(browser.get(), with(report.html(), ZOOMER));
    assertThat(seen.get("whole")).isEqualTo("0, 1 d, 2 d, 3 d, 4 d, 5 d, 6 d");
    assertThat(seen.get("zoomed"))
        .contains("4 d 5 h, 4 d 6 h, 4 d 7 h")
        .doesNotContain("3 h", "10 h");
    assertThat(seen.get("followers")).isEqualTo(seen.get("zoomed") + "; " + seen.get("zoomed"));
    assertThat(seen.get("later")).contains("4 d 11 h").doesNotContain("5 h");
    assertThat(Integer.parseInt(seen.get("corners"))).isBetween(60, 64);
    assertThat(seen.get("before"))
        .startsWith("step 1233, 4 d 6 h 45 min | </script><b>x (m): real 0 |");
    assertThat(seen.get("read"))
        .startsWith("step 1234, 4 d 6 h 50 min | </script><b>x (m): real 0.015 | v (m/s): real 0");
    assertThat(seen)
        .containsEntry("restored", "true")
        .containsEntry("plan", "true")
        .containsEntry("foreign", "0")
        .containsEntry("fetched", "0");
  }

  private static String with(String page, String script) {
    return page.replace("</body>", "<script>" + TOOLS + script + "</script></body>");
  }

  /** Chromium makes no window this narrow, so the page is put in a frame. */
  private Map<String, String> openOnAPhoneAtNight(String page, String figure) throws Exception {
    Optional<Path> browser = chromium();
    assumeTrue(browser.isPresent(), "Chromium is not on the PATH");
    String inner = with(page, "const ID = '" + figure + "';" + PHONE);
    String outer =
        "<meta charset=utf-8><body><iframe width=390 height=800 scrolling=no srcdoc=\"%s\"></iframe>"
            .formatted(inner.replace("&", "&amp;").replace("\"", "&quot;"));
    Map<String, String> seen =
        open(browser.get(), outer, "--blink-settings=preferredColorScheme=0");
    assertThat(seen)
        .containsEntry("width", "390 390")
        .containsEntry("paper", "rgb(20, 20, 20)")
        .containsEntry("focused", "true")
        .containsEntry("restored", "true");
    assertThat(seen.get("ink")).contains("invert");
    assertThat(Double.parseDouble(seen.get("letters"))).isGreaterThan(11);
    return seen;
  }

  @Test
  void aReportFitsAPhoneAndIsReadByKeysOrATap() throws Exception {
    Scenario lossy =
        Scenario.DEFAULT.withLosses(Losses.named("60%")).withTargets(Targets.NONE.from("1"));
    Report report = ReportTest.report(Examples.designed("servo-radio"), lossy);
    Map<String, String> seen = openOnAPhoneAtNight(report.html(), "set-points");
    assertThat(seen.get("keys"))
        .startsWith("step 1, 0.01 s | angle (rad): ")
        .doesNotContain("alarm");
    assertThat(seen.get("tap")).startsWith("step 19, 0.19 s").containsPattern("\\| alarm: \\w+");
    assertThat(seen).containsEntry("zoomed", "true");
  }

  @Test
  void soDoesAStudy() throws Exception {
    Results results =
        new Sweep(Examples.file("pump"), List.of(), List.of(Range.parse("horizon=4,8,12")))
            .run(new Study(Scenario.DEFAULT, 1, SynthesisOptions.DEFAULT));
    Map<String, String> seen = openOnAPhoneAtNight(results.html(), "sweep");
    assertThat(seen.get("keys")).startsWith("horizon = 8 (40 s) | RMS error (m): 0.1");
    assertThat(seen.get("tap")).startsWith("horizon = ").isNotEqualTo(seen.get("keys"));
  }

  @Test
  void namesStayTextAndAnyPairCanBeChosenAndSaved() throws Exception {
    Optional<Path> browser = chromium();
    assumeTrue(browser.isPresent(), "Chromium is not on the PATH");
    Report report =
        ReportTest.report(
            Examples.designed(
                "on-demand",
                "name=</title><script>document.title=2</script>",
                "plant.A=[[1, 0.1, 0], [0, 1, 0.1], [0, 0, 0.5]]",
                "plant.B=[[0], [0], [0.5]]",
                "plant.states=['" + HOSTILE + "', '<b>a&b</b>', '\"<i>']",
                "plant.state_units=[m, m/s, '']",
                "constraints.state={min: -8, max: 8}",
                "disturbance={min: -0.01, max: 0.01}",
                "initial.state=[1, 0, 0]"),
            Scenario.DEFAULT);
    Map<String, String> seen =
        open(browser.get(), report.html().replace("</body>", READER + "</body>"));
    assertThat(seen)
        .containsEntry("title", "</title><script>document.title=2</script>")
        .containsEntry("foreign", "0")
        .containsEntry("fetched", "0")
        .containsEntry("sideways", "false")
        .containsEntry("cut", "")
        .containsEntry("before", "plane-1-2")
        .containsEntry("after", "plane-2-3")
        .containsEntry("file", "plane-2-3.svg");
    String saved = seen.get("saved").replaceFirst("^data:image/svg\\+xml;charset=utf-8,", "");
    assertThat(ReportTest.parse(saved).getTextContent()).contains("<b>a&b</b>", "terminal set");
  }
}
