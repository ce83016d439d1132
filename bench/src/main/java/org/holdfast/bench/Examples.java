package org.holdfast.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.holdfast.jobs.Answer;
import org.holdfast.jobs.Job;
import org.holdfast.jobs.Result;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.workbench.problem.ProblemFile;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Scenario;

/** The example problems, their designs and their runs. */
final class Examples {
  /** The checkout. */
  static final Path ROOT = Path.of(System.getProperty("holdfast.root", ".")).toAbsolutePath();

  /** Its command, which builds itself on its first call. */
  static final String LAUNCHER = ROOT.resolve("holdfast").toString();

  /** A week of the room's disturbances. */
  static final Path WEATHER = ROOT.resolve("testdata/problems/weather.csv");

  static final Path BUSES = ROOT.resolve("testdata/buses");

  private Examples() {}

  /** An example's problem file. */
  static Path file(String name) {
    return ROOT.resolve("testdata/problems/" + name + ".yaml");
  }

  /** The design for an example's name followed by overrides, all separated by spaces. */
  static Design design(String description) throws IOException {
    List<String> words = List.of(description.split(" ", -1));
    Problem problem = ProblemFile.read(file(words.get(0)), words.subList(1, words.size()));
    Outcome outcome = Synthesizer.synthesize(problem);
    if (outcome instanceof Outcome.Designed designed) {
      return designed.design();
    }
    throw new IllegalStateException(problem.name() + " has no design: " + outcome);
  }

  /** A run under extreme disturbances. */
  static Scenario extreme(int steps) {
    return Scenario.DEFAULT.withSteps(steps).withDisturbance(Disturbance.Pattern.EXTREME);
  }

  /** The answer of a job, which must succeed or end in one of the other ways given. */
  static <T> Answer<T> done(Job<T> job, Result... allowed) throws IOException {
    Answer<T> answer = job.run();
    if (answer.result() != Result.DONE && !List.of(allowed).contains(answer.result())) {
      throw new IOException(String.join("\n", answer.complaints()));
    }
    return answer;
  }
}
