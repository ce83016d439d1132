package org.holdfast.workbench.simulation;

import static org.holdfast.synthesis.algebra.Decompositions.pseudoInverse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.plot.Wording;
import org.holdfast.workbench.series.DisturbanceFile;
import org.jspecify.annotations.Nullable;

/** Where a simulation's disturbances come from. */
public sealed interface Disturbance {
  /** A short name for reports. */
  String label();

  /** Disturbances drawn from the problem's set. All but {@link #WORST} depend on the seed alone. */
  enum Pattern implements Disturbance {
    /** None. */
    ZERO,
    /** w = E d, with d uniform in its set, plus a uniform part of the margin. */
    UNIFORM,
    /** A random vertex of W at each step. */
    EXTREME,
    /** The vertex of W that pushes hardest towards the nearest bound. */
    WORST,
    /** A random vertex in the first 10 of every 100 steps, and a tenth of one in the others. */
    BURSTY;

    @Override
    public String label() {
      return Wording.word(this);
    }
  }

  /**
   * Given disturbances. They may leave W, to see how the controller copes.
   *
   * @param label their name
   * @param rows one w for each step
   * @param channels the d of each w = E d, where it was given; a run then takes w from it
   */
  record Recorded(String label, Matrix rows, @Nullable Matrix channels) implements Disturbance {
    /** Disturbances that are given as w. */
    public Recorded(String label, Matrix rows) {
      this(label, rows, null);
    }

    /** Each row's d: as given, or else the least that explains w best. */
    IntFunction<double[]> channelsFor(Matrix e) {
      if (channels != null) {
        return channels::row;
      }
      Matrix back = pseudoInverse(e);
      return row -> back.times(rows.row(row));
    }

    void requireFit(Problem problem) {
      int size = problem.disturbance().e().columns();
      if (rows.columns() != problem.states()) {
        throw new InvalidInputException(
            label, "has %s columns, but w has %s".formatted(rows.columns(), problem.states()));
      } else if (channels != null
          && (channels.columns() != size || channels.rows() != rows.rows())) {
        throw new InvalidInputException(
            label, "needs one d of %s entries for each w".formatted(size));
      }
    }
  }

  /**
   * The pattern with this name, or else the file.
   *
   * @throws InvalidInputException where it is neither, or the file does not fit the problem
   */
  static Disturbance of(String text, Problem problem, Consumer<String> notes) throws IOException {
    Pattern named = named(text);
    return named != null ? named : read(Path.of(text), problem, notes);
  }

  /** The same, but null for a file, which is left unread. */
  static @Nullable Pattern named(String text) {
    for (Pattern pattern : Pattern.values()) {
      if (pattern.label().equalsIgnoreCase(text)) {
        return pattern;
      }
    }
    if (!Files.exists(Path.of(text))) {
      throw new InvalidInputException(
          "--disturbance",
          "'" + text + "' is neither a file nor one of zero, uniform, extreme, worst and bursty");
    }
    return null;
  }

  /**
   * Reads a table with one w, or one d, in each row. A trace can be replayed as it is.
   *
   * @throws InvalidInputException where the table does not fit the problem
   */
  static Recorded read(Path file, Problem problem) throws IOException {
    return read(file, problem, note -> {});
  }

  /** The same, and tells a listener which column was read as what. */
  static Recorded read(Path file, Problem problem, Consumer<String> notes) throws IOException {
    return RunTables.recorded(DisturbanceFile.read(Source.of(file), problem, notes));
  }
}
