package org.holdfast.bench;

import static org.holdfast.bench.Table.digits;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.holdfast.jobs.Answer;
import org.holdfast.jobs.IdentifyJob;
import org.holdfast.jobs.ResidualsJob;
import org.holdfast.jobs.Result;
import org.holdfast.workbench.input.Source;

/** What {@code identify} makes of the example's logs, and of public ones where they are at hand. */
final class IdentificationSection {
  private static final Path HEATER = Examples.ROOT.resolve("examples/heater");

  /** They are not ours, and stay out of the repository. */
  private static final Path LOGS = Examples.ROOT.resolve("../shared/data/logs");

  private IdentificationSection() {}

  static String text() throws IOException {
    Table table = new Table("log", "order", "fit", "widening", "share");
    IdentifyJob heater = job("power", "plate", Source.of(HEATER.resolve("monday.csv")));
    heater.check.add(Source.of(HEATER.resolve("friday.csv")));
    heater.overrides.add("constraints.state.max.plate=70");
    add(table, "`examples/heater`, made up", heater);
    String more = "The public logs were not at hand in this run.";
    if (Files.isDirectory(LOGS)) {
      more = addPublic(table);
    } else {
      System.err.println("warning: the public logs are left out, since there is no " + LOGS);
    }
    return """
        [`holdfast identify`](guide/identify.md) fits a model and designs for it. The fit is on held-out data, where the mean would
        score zero. The widening is the factor by which the bounds on the model's errors were enlarged.

        %s
        %s
        """
        .formatted(table, more);
  }

  /** Adds their rows, and gives what is to be said of them. */
  private static String addPublic(Table table) throws IOException {
    IdentifyJob tclab = job("Q1", "T1", tclabRuns(1).toArray(Source[]::new));
    tclab.check.addAll(tclabRuns(2));
    tclab.dt = Duration.ofSeconds(5);
    tclab.overrides.addAll(List.of("constraints.state.min.T1=25", "constraints.state.max.T1=80"));
    String problem = Objects.requireNonNull(add(table, "TCLab heater", tclab).value());
    add(table, "lamp and plate", job("2", "3", log("lamp/heating_system.dat")));
    IdentifyJob house = job("P_hea", "T_int", log("armadillo/armadillo_data_H2.csv"));
    house.load.addAll(List.of("T_ext", "I_sol"));
    add(table, "Armadillo test house", house);
    add(table, "cascaded tanks", job("uEst", "yEst", log("tanks/dataBenchmark.csv")));
    IdentifyJob building = job("Ph", "Ti", log("building/demo_data.csv"));
    building.load.add("Ta");
    add(table, "a building", building);

    List<Source> further = tclabRuns(3);
    int held = 0;
    for (Source run : further) {
      ResidualsJob job = new ResidualsJob(Source.of("tclab.yaml", problem), run);
      held += Examples.done(job, Result.NO).result() == Result.DONE ? 1 : 0;
    }
    return """
        Of %d further runs of the TCLab heater, %d keep within the identified bounds.

        The measured logs are not part of Holdfast. TCLab is by Alexander Dowling's lab (pyomo-doe); the lamp by Roy Smith, UCSB,
        in DaISy of KU Leuven; Armadillo by Loïc Raillon and others, LOCIE (pySIP); the tanks by Schoukens, Mattsson, Wigren and
        Noël; the building by Csaba Zagoni (darkgreybox).
        """
        .formatted(further.size(), held);
  }

  private static Answer<String> add(Table table, String label, IdentifyJob job) throws IOException {
    Answer<String> answer = Examples.done(job, Result.NO);
    boolean designed = answer.result() == Result.DONE;
    table.add(
        label,
        Math.round(number(answer, "order")),
        Math.round(number(answer, "fit")) + "%",
        designed ? digits(number(answer, "inflation"), 2) : "",
        designed ? digits(number(answer, "share"), 2) : "refused");
    return answer;
  }

  private static double number(Answer<?> answer, String field) {
    return ((Number) Objects.requireNonNull(answer.fields().get(field))).doubleValue();
  }

  private static IdentifyJob job(String input, String output, Source... logs) {
    IdentifyJob job = new IdentifyJob(logs);
    job.input.add(input);
    job.output.add(output);
    return job;
  }

  private static Source log(String name) {
    return Source.of(LOGS.resolve(name));
  }

  /** One repeat of each of the heater's experiments. */
  private static List<Source> tclabRuns(int repeat) throws IOException {
    try (Stream<Path> files = Files.list(LOGS.resolve("tclab-nd"))) {
      return files
          .filter(file -> file.toString().endsWith("run_" + repeat + ".csv"))
          .sorted()
          .map(Source::of)
          .toList();
    }
  }
}
