package org.holdfast.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.workbench.problem.ProblemFile;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;

/** The example problems, their designs and their runs. */
final class Examples {
  /** The checkout. */
  static final Path ROOT = Path.of(System.getProperty("holdfast.root", ".")).toAbsolutePath();

  /** Its command, which builds itself on its first call. */
  static final String LAUNCHER = ROOT.resolve("holdfast").toString();

  private Examples() {}

  /** An example's problem file. */
  static Path file(String name) {
    return ROOT.resolve("testdata/problems/" + name + ".yaml");
  }

  /** The design for an example's name followed by overrides, all separated by spaces. */
  static Design design(String description) throws IOException {
    List<String> words = List.of(description.split(" ", -1));
    Problem problem = ProblemFile.read(file(words.get(0)), words.subList(1, words.size()));
    return designed(problem, SynthesisOptions.DEFAULT).design();
  }

  static Outcome.Designed designed(Problem problem, SynthesisOptions options) {
    Outcome outcome = Synthesizer.synthesize(problem, options);
    if (outcome instanceof Outcome.Designed designed) {
      return designed;
    }
    throw new IllegalStateException(problem.name() + " has no design: " + outcome);
  }

  /** A run under extreme disturbances. */
  static Scenario extreme(int steps) {
    return Scenario.DEFAULT.withSteps(steps).withDisturbance(Disturbance.Pattern.EXTREME);
  }

  /** The states and the inputs of a run, by the step. */
  @SuppressWarnings("ArrayRecordComponent") // Runs are never compared.
  record Run(double[][] states, double[][] inputs) {}

  /** Records a run under extreme disturbances. */
  static Run run(Design design, SearchOptions options, int steps) {
    double[][] states = new double[steps][design.problem().states()];
    double[][] inputs = new double[steps][design.problem().inputs()];
    new Simulator(design, extreme(steps).withSearch(options))
        .run(
            step -> {
              Arrays.setAll(states[(int) step.index()], step::state);
              Arrays.setAll(inputs[(int) step.index()], step::input);
            });
    return new Run(states, inputs);
  }
}
