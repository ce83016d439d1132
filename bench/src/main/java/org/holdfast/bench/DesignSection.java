package org.holdfast.bench;

import static org.holdfast.bench.Table.digits;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.holdfast.jobs.SurveyJob;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.workbench.problem.ProblemFile;
import org.holdfast.workbench.survey.Survey;

/** How tight designs are, how long they take, and how often one is found. */
final class DesignSection {
  private static final int MOST_MASSES = 4;
  private static final int SURVEYED = 100;

  private DesignSection() {}

  static String text() throws IOException, InterruptedException {
    // The launcher may have to build itself, which is no part of a design's time.
    Programs.output(Examples.LAUNCHER, "--version");
    Table table = new Table("problem", "states", "share", "lower bound", "tube facets", "seconds");
    for (String name :
        List.of("room", "quadrotor", "double-integrator", "cart-pole", "mass-chain")) {
      add(table, "`" + name + "`", name, List.of());
    }
    add(table, "a longer chain", "mass-chain", chain(MOST_MASSES));
    return """
        The time is that of the whole command `holdfast synthesize`, with the exact proof. The share is the largest part of
        any bound that the tube takes, and no rigid tube with the same gain can go below the lower bound.

        %s
        %s
        """
        .formatted(table, survey());
  }

  private static void add(Table table, String label, String name, List<String> overrides)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(Examples.LAUNCHER, "synthesize"));
    command.addAll(List.of(Examples.file(name).toString(), "-o", "design.json", "--json"));
    overrides.forEach(override -> command.addAll(List.of("--set", override)));
    try (Programs programs = new Programs()) {
      double seconds = programs.time(command.toArray(String[]::new));
      Map<String, Double> fields = numbers(programs.log());
      Double least = fields.get("least_share");
      Double facets = fields.get("tube_facets");
      table.add(
          label,
          ProblemFile.read(Examples.file(name), overrides).states(),
          digits(Objects.requireNonNull(fields.get("share")), 3),
          least == null ? "" : digits(least, 3),
          facets == null ? "growing" : "%,.0f".formatted(facets),
          digits(seconds, 2));
    }
  }

  /** The numbers among the fields of the JSON object in a command's output. */
  private static Map<String, Double> numbers(String output) throws IOException {
    Map<String, Double> numbers = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(output.substring(output.indexOf('{')))) {
      json.nextToken();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        if (json.nextToken().isNumeric()) {
          numbers.put(name, json.getDoubleValue());
        }
        json.skipChildren();
      }
    }
    return numbers;
  }

  /** The example's chain with another number of masses, pushed at both ends. */
  private static List<String> chain(int masses) {
    int n = 2 * masses;
    double[][] a = new double[n][n];
    for (int i = 0; i < masses; i++) {
      a[i][masses + i] = 1;
      a[masses + i][masses + i] = -0.1;
      for (int j = Math.max(0, i - 1); j < Math.min(masses, i + 2); j++) {
        a[masses + i][j] = i == j ? -2 : 1;
      }
    }
    Matrix b = Matrix.of(n, Math.min(2, masses), (i, j) -> i == (j == 0 ? masses : n - 1) ? 1 : 0);
    return List.of(
        "plant.A=" + Matrix.of(a), "plant.B=" + b, "initial.state=" + Collections.nCopies(n, 0));
  }

  private static String survey() throws IOException {
    SurveyJob job = new SurveyJob();
    job.count = SURVEYED;
    job.variations = true;
    // So long that the counts do not depend on the machine.
    job.timeLimit = Duration.ofMinutes(10);
    Survey survey = Objects.requireNonNull(Examples.done(job).value());
    var states = survey.entries().stream().mapToInt(Survey.Entry::states).summaryStatistics();
    String endings =
        survey.counts().entrySet().stream()
            .sorted(Collections.reverseOrder(Map.Entry.comparingByValue()))
            .map(ending -> "%d `%s`".formatted(ending.getValue(), ending.getKey()))
            .collect(Collectors.joining(", "));
    return """
        `holdfast survey --count %d --variations` designs for random problems of %d to %d states, with options mixed in.
        The endings are %s.
        """
        .formatted(job.count, states.getMin(), states.getMax(), endings);
  }
}
