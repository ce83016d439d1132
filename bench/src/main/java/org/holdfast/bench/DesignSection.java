package org.holdfast.bench;

import static org.holdfast.bench.Table.digits;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.holdfast.jobs.SurveyJob;
import org.holdfast.workbench.problem.ProblemFile;
import org.holdfast.workbench.survey.Survey;

/** How tight designs are, how long they take, and how often one is found. */
final class DesignSection {
  private static final int SURVEYED = 100;

  private DesignSection() {}

  static String text() throws IOException, InterruptedException {
    // The launcher may have to build itself, which is no part of a design's time.
    Programs.output(Examples.LAUNCHER, "--version");
    Table table = new Table("problem", "states", "share", "lower bound", "tube facets", "seconds");
    for (String name :
        List.of("room", "quadrotor", "double-integrator", "cart-pole", "mass-chain")) {
      add(table, name);
    }
    return """
        The time is that of the whole command `holdfast synthesize`, with the exact proof. The share is the largest part of
        any bound that the tube takes, and no rigid tube with the same gain can go below the lower bound.

        %s
        %s
        """
        .formatted(table, survey());
  }

  private static void add(Table table, String name) throws IOException, InterruptedException {
    String file = Examples.file(name).toString();
    try (Programs programs = new Programs()) {
      double seconds =
          programs.time(Examples.LAUNCHER, "synthesize", file, "-o", "d.json", "--json");
      String json = programs.log();
      boolean rigid = json.contains("tube_facets");
      table.add(
          "`" + name + "`",
          ProblemFile.read(Examples.file(name)).states(),
          digits(field(json, "share"), 3),
          rigid ? digits(field(json, "least_share"), 3) : "",
          rigid ? Math.round(field(json, "tube_facets")) : "growing",
          digits(seconds, 2));
    }
  }

  /** The last field of that name, since each bound's own share comes before the design's. */
  private static double field(String json, String name) throws IOException {
    return Programs.reported(".*\"" + name + "\": *([^,}]+)", json);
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
