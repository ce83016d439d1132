package org.holdfast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holdfast.cli.Run.holdfast;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.Actuator;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.problem.ProblemFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From logs to a design: made-up ones, and the measured ones where they are at hand. */
class IdentifyTest {
  private static final Path MEASURED = Run.ROOT.resolve("../shared/data/logs");
  private static final String HEADER = "time [s],power [%],water [°C]";

  @TempDir Path directory;

  /** An element warms a plate that also radiates. The thermometer has steps of 0.3 degrees. */
  private static final class Heater {
    double efficiency = 1;
    double element = 21;
    double plate = 21;
    private final SplittableRandom random;

    Heater(int seed) {
      random = new SplittableRandom(seed);
    }

    double reading() {
      return 0.3 * Math.rint((plate + random.nextDouble(-0.05, 0.05)) / 0.3);
    }

    void step(double power) {
      for (int second = 0; second < 5; second++) {
        double radiated = 1.5e-11 * (Math.pow(plate + 273, 4) - Math.pow(294, 4));
        element += (21 + 0.9 * efficiency * power - element) / 20;
        plate += (element - plate) / 150 - radiated;
      }
    }

    List<String> log(int rows, int deadSteps) {
      List<String> lines = new ArrayList<>(List.of(HEADER));
      List<Double> powers = new ArrayList<>(Collections.nCopies(deadSteps, 0.0));
      double power = 0;
      for (int k = 0; k < rows; k++) {
        power =
            k % 45 == 0
                ? (k / 45 % 2 == 0 ? 100 : 0) + (k / 45 % 2 * 2 - 1) * random.nextInt(40)
                : power;
        lines.add(String.format(Locale.ROOT, "%d,%.0f,%.1f", 5 * k, power, reading()));
        powers.add(power);
        step(powers.remove(0));
      }
      return lines;
    }
  }

  private Path file(String name, List<String> lines) throws IOException {
    return Files.write(directory.resolve(name), lines);
  }

  private Path problem() {
    return directory.resolve("problem.yaml");
  }

  private Run identify(Object... words) {
    List<Object> all = new ArrayList<>(List.of("identify", "-o", problem(), "--json"));
    Stream.of(words)
        .forEach(
            it ->
                all.addAll(it instanceof String text ? List.of(text.split(" ", -1)) : List.of(it)));
    return holdfast(all.toArray());
  }

  private Run ofHeater(List<String> log, String flags) throws IOException {
    return identify(file("log.csv", log), ("--input power --output water " + flags).strip());
  }

  private static double number(Run run, String field) {
    assertThat(run.json()).as(run.err()).containsKey(field);
    return ((Number) run.json().get(field)).doubleValue();
  }

  @Test
  void aNonlinearHeaterKeepsItsBoundAndHoldsItsTarget() throws IOException {
    Path page = directory.resolve("page.html");
    Run found =
        identify(
            file("monday.csv", new Heater(1).log(700, 0)),
            "--check",
            file("friday.csv", new Heater(2).log(700, 0)),
            "--input 2 --output water --set constraints.state.max.water=70 --report",
            page);
    assertThat(number(found, "fit")).isGreaterThan(90);
    assertThat(number(found, "inflation")).isGreaterThanOrEqualTo(2);
    assertThat(found.json()).doesNotContainKey("warnings").containsEntry("from_data", true);
    assertThat(page).content().contains("simulated, held out", "its bound", "water noise (°C)");
    assertThat(problem()).content().contains("max: [70, ").doesNotContain("--set");

    Path out = directory.resolve("out");
    Run run = holdfast("run", problem(), "-o", out, "--steps", 20);
    assertThat(run.out()).as(run.err()).contains("come from data");
    assertThat(out.resolve("report.html")).content().contains("come from data");
    assertThat(holdfast("verify", out.resolve("design.json")).out()).contains("come from data");

    Design design = Design.load(out.resolve("design.json"));
    Heater heater = new Heater(3);
    for (int k = 0; k < 400; k++) {
      heater.step(design.problem().operatingPoint().input().get(0));
    }
    Controller controller = new Controller(design, SearchOptions.DEFAULT.withMaxNodes(10));
    Actuator actuator = new Actuator(design);
    double[] start = design.problem().operatingPoint().state().toArray();
    start[0] = heater.plate;
    start[start.length - 1] = heater.plate - design.problem().operatingPoint().state().get(0);
    controller.prepare(start);
    for (double target : new double[] {90, 55}) {
      controller.setTarget(new double[] {target});
      for (int k = 0; k < 500; k++) {
        Decision decision = controller.step(new double[] {heater.reading()});
        assertThat(decision.status()).as(decision.reason()).isNotEqualTo(Status.VIOLATED);
        if (decision.send()) {
          actuator.receive(decision.packet());
        }
        heater.step(actuator.step()[0]);
        assertThat(heater.plate).isLessThanOrEqualTo(70);
        if (k >= 300) {
          assertThat(heater.plate).isCloseTo(Math.min(target, 70), within(target > 70 ? 5 : 0.2));
        }
      }
    }

    Heater furred = new Heater(4);
    furred.efficiency = 0.6;
    Run same =
        holdfast("residuals", problem(), file("same.csv", new Heater(4).log(400, 0)), "--json");
    Run changed =
        holdfast(
            "residuals",
            out.resolve("design.json"),
            file("furred.csv", furred.log(400, 0)),
            "--json");
    assertThat(same.json()).containsEntry("holds", true);
    assertThat(changed.json()).containsEntry("holds", false).containsEntry("result", "no");
    assertThat(changed.err()).contains("The plant has changed");
  }

  @Test
  void findsADeadTimeThroughGapsAndMissingCells() throws IOException {
    List<String> log = new Heater(1).log(900, 9);
    for (int row = 7; row < log.size(); row += 13) {
      String[] cells = log.get(row).split(",", -1);
      cells[1 + row % 2] = row % 3 == 0 ? "n/a" : "";
      log.set(row, String.join(",", cells));
    }
    log.subList(200, 230).clear();
    Run found = ofHeater(log, "--order 2 --set network.limit={sends:1,per:8}");
    assertThat(number(found, "dead_time")).isBetween(40.0, 50.0);
    assertThat(number(found, "fit")).isGreaterThan(85);
    assertThat(found.err()).contains("a second day's");
    Problem written = ProblemFile.read(problem());
    assertThat(written.horizon()).isEqualTo(32);
    assertThat(written.labels().inputUnits()).containsExactly("%");
    assertThat(holdfast("residuals", problem(), directory.resolve("log.csv")).status()).isZero();
  }

  @Test
  void takesSeveralInputsOutputsAndLoadsFromAFineAndUnevenLog() throws IOException {
    SplittableRandom random = new SplittableRandom(0);
    List<String> log = new ArrayList<>(List.of("t;\"<b>\";right;outside;y: 1;y #2"));
    double[] x = {20, 20};
    double[] u = new double[2];
    for (int k = 0; k < 12_000; k++) {
      u[0] = k % 300 == 0 ? random.nextInt(10) : u[0];
      u[1] = k % 370 == 0 ? random.nextInt(10) : u[1];
      double load = 10 + 2 * Math.sin(k / 400.0);
      if (random.nextInt(4) > 0) {
        log.add(
            String.format(
                Locale.GERMANY, "%d;%.0f;%.0f;%.2f;%.2f;%.2f", k, u[0], u[1], load, x[0], x[1]));
      }
      x[0] += (load + 3 * u[0] + u[1] - x[0]) / 150;
      x[1] += (load + 2 * u[1] - x[1]) / 200;
    }
    Path file = file("log.csv", log);
    Path page = directory.resolve("page.html");
    Run found =
        identify(
            file, "--input 2 --input right --output 5 --output 6 --load outside --report", page);
    assertThat(number(found, "dt")).isEqualTo(5);
    assertThat(number(found, "fit")).isGreaterThan(97);
    assertThat(page).content().contains("&lt;b&gt;").doesNotContain("<b>");
    Problem written = ProblemFile.read(problem());
    assertThat(written.plant().states()).startsWith("y: 1", "y #2");
    assertThat(written.labels().disturbances()).startsWith("outside");
    assertThat(written.fromData().loadOrigin().get(0)).isCloseTo(10, within(0.01));
    assertThat(holdfast("residuals", problem(), file).status()).isZero();
    log.replaceAll(line -> line.replace(";12,00;", ";12,30;"));
    assertThat(holdfast("residuals", problem(), file("hot.csv", log)).err())
        .contains("The load outside comes to 12");
  }

  private Run ofChangedHeater(UnaryOperator<String> change) throws IOException {
    List<String> log = new Heater(1).log(400, 0);
    log.subList(1, log.size()).replaceAll(change);
    return ofHeater(log, "");
  }

  @Test
  void refusesWithTheCauseAndWritesNoProblem() throws IOException {
    Run still = ofChangedHeater(line -> line.replaceFirst(",\\d+,", ",50,"));
    assertThat(still.status()).isEqualTo(1);
    assertThat(still.err()).contains("power hardly moves", "Step it up and down");
    SplittableRandom random = new SplittableRandom(0);
    Run noise = ofChangedHeater(line -> line.replaceFirst("[^,]+$", "" + random.nextInt(100)));
    assertThat(noise.err()).contains("no better than the mean");
    Run turned =
        ofChangedHeater(
            line ->
                Integer.parseInt(line.split(",", -1)[0]) < 1000
                    ? line
                    : line.replaceFirst("[^,]+$", "3" + random.nextInt(9)));
    assertThat(turned.err()).contains("predicts water no better than the mean", "--load");
    List<String> log = new Heater(1).log(400, 0);
    assertThat(
            ofHeater(log, "--set constraints.state.min[1]=200 --set constraints.state.max[1]=300")
                .err())
        .contains("cannot hold water within 200 to 300");
    Run narrow =
        ofHeater(
            log, "--order 1 --set constraints.state.min[1]=50 --set constraints.state.max[1]=50.1");
    assertThat(narrow.err()).contains("leave no room");
    assertThat(problem()).doesNotExist();
  }

  @Test
  void namesWhatIsWrongWithItsInput() throws IOException {
    List<String> log = new Heater(1).log(400, 0);
    Path file = file("other.csv", log);
    assertThat(identify(file, "--input powr --output 3").err())
        .contains("other.csv", "\"power\" meant");
    assertThat(identify(file, "--input 3 --output water").err()).contains("asked for twice");
    assertThat(ofHeater(log, "--dt 1").err()).contains("a row every 5 s");
    assertThat(ofHeater(log, "--order 4").err()).contains("--order", "1 to 3");
    assertThat(ofHeater(log.subList(0, 40), "").err()).contains("log.csv", "are needed");
    assertThat(ofHeater(log, "--set horizn=9").err()).contains("--set horizn=9", "horizon");
    assertThat(ofChangedHeater(line -> line.replaceFirst("^50,.*", "50,1O,30")).err())
        .contains("log.csv:12", "1O");
    assertThat(holdfast("identify", file, "--input", 2, "--output", 3, "-o", file).err())
        .contains("is the log file itself");
    log.set(0, HEADER.replace("°C", "°F"));
    assertThat(identify(file, "--input 2 --output 3 --check", file("us.csv", log)).err())
        .contains("us.csv", "°F");
    log.replaceAll(line -> line.substring(line.indexOf(',') + 1));
    assertThat(ofHeater(log, "").err()).contains("--dt");
    List<String> bare = IntStream.range(0, 99).mapToObj(k -> k + " " + k % 7 + " 20.5").toList();
    assertThat(identify(file("bare.dat", bare), "--input 2 --output 3 --dt 5").err())
        .contains("may count rows or seconds");
    assertThat(ofHeater(List.of("time,power,water", "46000.25,1,2", "46000.26,2,3"), "").err())
        .contains("a spreadsheet's days");
    assertThat(
            holdfast("run", file("empty.yaml", List.of("plant: {dt: 1}")), "-o", directory).err())
        .contains("plant.A: is missing", "holdfast identify");
    assertThat(problem()).doesNotExist();
  }

  private static List<Path> runs(int run) throws IOException {
    assumeTrue(Files.isDirectory(MEASURED));
    try (Stream<Path> files = Files.list(MEASURED.resolve("tclab-nd"))) {
      return files.filter(it -> it.toString().endsWith("run_" + run + ".csv")).sorted().toList();
    }
  }

  @Test
  void aMeasuredHeaterHasADesignThatHoldsOnAThirdRun() throws IOException {
    List<Object> words = new ArrayList<>(runs(1));
    runs(2).forEach(log -> words.addAll(List.of("--check", log)));
    words.add("--input Q1 --output T1 --dt 5");
    words.add("--set constraints.state.min.T1=25 --set constraints.state.max.T1=80");
    assertThat(number(identify(words.toArray()), "share")).isLessThanOrEqualTo(0.4);
    assertThat(runs(3).stream().filter(log -> holdfast("residuals", problem(), log).status() == 0))
        .hasSizeGreaterThanOrEqualTo(3);
  }

  @Test
  void otherMeasuredPlantsHaveADesignOrARefusal() {
    assumeTrue(Files.isDirectory(MEASURED));
    Run lamp = identify(MEASURED.resolve("lamp/heating_system.dat"), "--input 2 --output 3");
    assertThat(number(lamp, "fit")).isGreaterThan(70);
    assertThat(number(lamp, "share")).isLessThan(1);
    Run house =
        identify(
            MEASURED.resolve("armadillo/armadillo_data_H2.csv"),
            "--input P_hea --output T_int --load T_ext --load I_sol");
    assertThat(number(house, "fit")).isGreaterThan(55);
    assertThat(number(house, "share")).isLessThan(1);
    Run tanks = identify(MEASURED.resolve("tanks/dataBenchmark.csv"), "--input uEst --output yEst");
    assertThat(number(tanks, "share")).isLessThan(1);
    assertThat(
            identify(MEASURED.resolve("building/demo_data.csv"), "--input Ph --output Ti --load Ta")
                .err())
        .contains("no better than the mean");
  }
}
