package org.holdfast.workbench.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.io.NumberTable;

/** Where a simulation's disturbances come from. */
public sealed interface Disturbance {
  /** A short name for reports. */
  String label();

  /** Disturbances drawn from the problem's set. All but {@link #WORST} depend on the seed alone. */
  enum Pattern implements Disturbance {
    /** None. */
    ZERO,
    /** w = E d, with d uniform in its set. */
    UNIFORM,
    /** A random vertex of W at each step. */
    EXTREME,
    /** The vertex of W that pushes hardest towards the nearest bound. */
    WORST,
    /** A random vertex in the first 10 of every 100 steps, and a tenth of one in the others. */
    BURSTY;

    @Override
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Given disturbances. They may leave W, to see how the controller copes.
   *
   * @param label their name
   * @param rows one w for each step
   */
  record Recorded(String label, Matrix rows) implements Disturbance {}

  /**
   * Reads a table with one w in each row. Under a header, the columns {@code w1..wn} or those with
   * the states' names are taken, so a trace can be replayed.
   *
   * @throws InvalidInputException where the table does not fit the problem
   */
  static Recorded read(Path file, Problem problem) throws IOException {
    double[][] rows = NumberTable.read(file).vectors("w", problem.plant().states());
    return new Recorded(String.valueOf(file.getFileName()), Matrix.of(rows));
  }
}
