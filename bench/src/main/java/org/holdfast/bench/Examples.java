package org.holdfast.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.workbench.problem.ProblemFile;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;

/** The example problems, their designs and their runs. */
public final class Examples {
  /** The checkout. */
  public static final Path ROOT = Path.of(System.getProperty("holdfast.root", "."));

  private Examples() {}

  /** An example's problem file. */
  public static Path file(String name) {
    return ROOT.resolve("testdata/problems/" + name + ".yaml");
  }

  /** The design for an example's name followed by overrides, all separated by spaces. */
  public static Design design(String description) throws IOException {
    List<String> words = List.of(description.split(" ", -1));

    Outcome outcome =
        Synthesizer.synthesize(
            ProblemFile.read(file(words.get(0)), words.subList(1, words.size())));
    if (outcome instanceof Outcome.Designed designed) {
      return designed.design();
    }
    throw new IllegalStateException(description + " has no design: " + outcome);
  }

  /** The states of a run under extreme disturbances. */
  public static double[][] states(Design design, int steps) {
    double[][] states = new double[steps][design.problem().states()];
    new Simulator(
            design, Scenario.DEFAULT.withSteps(steps).withDisturbance(Disturbance.Pattern.EXTREME))
        .run(step -> Arrays.setAll(states[(int) step.index()], step::state));
    return states;
  }
}
