package org.holdfast.workbench.series;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Labels;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.ColumnChoice;
import org.holdfast.workbench.io.NamedVector;
import org.holdfast.workbench.io.NumberTable;
import org.holdfast.workbench.io.TimeColumn;
import org.holdfast.workbench.io.Units;

/** Logged states and inputs, one row per step, perhaps with gaps. */
public final class PlantLog {
  /** What a column may be called that holds something near to a state, but no state. */
  private static final List<String> NO_STATE =
      List.of(
          "w1 d1 r1 ref reference setpoint sp target desired deviation next noise disturbance xbar ubar"
              .split(" ", -1));

  /** The file. */
  public final NumberTable table;

  /** The state and then the input, for each row. */
  public final double[][] rows;

  /** The rows that are followed by the very next step. */
  public final int[] starts;

  /** Which column was read as what. */
  public final String columns;

  /** Reads a log. */
  public PlantLog(Source file, Problem.Plant plant, Labels labels) throws IOException {
    table = NumberTable.read(file).forVectors(plant.states().size() + plant.inputs().size());
    List<String> foreign =
        Stream.concat(NO_STATE.stream(), labels.disturbances().stream()).toList();
    NamedVector states = new NamedVector(plant.states(), List.of("x", "state"));
    ColumnChoice choice = ColumnChoice.of(table, List.of(states, inputs(plant)), foreign);
    String doubts = Units.ABSOLUTE.requireSame(table, choice, units(plant, labels));
    boolean timed = TimeColumn.among(table, choice.others()).stream().anyMatch(TimeColumn::sure);
    String advice =
        timed
            ? "; delete such rows, and the clock will show them as gaps"
            : "; add a column k of steps and then delete such rows, so that they count as gaps";
    rows =
        table.isTrace()
            ? byRow(table.readings(choice.columns()))
            : table.values(choice.columns(), states.size(), advice);
    if (rows.length < 2) {
      throw table.fault("needs at least two rows");
    }
    RowSpacing spacing = new RowSpacing(table, choice, plant.dt(), false);
    starts =
        IntStream.range(0, rows.length - 1)
            .filter(k -> !spacing.breaks.get(k + 1))
            .filter(k -> has(rows[k], rows[k].length) && has(rows[k + 1], states.size()))
            .toArray();
    if (starts.length == 0) {
      throw table.fault("has no two rows that are one step apart");
    }
    columns = "Read " + choice.describe() + spacing.describe() + doubts + ".";
  }

  private static double[][] byRow(double[][] columns) {
    return IntStream.range(0, columns[0].length)
        .mapToObj(row -> Arrays.stream(columns).mapToDouble(column -> column[row]).toArray())
        .toArray(double[][]::new);
  }

  private static boolean has(double[] row, int entries) {
    return Arrays.stream(row, 0, entries).allMatch(Double::isFinite);
  }

  /** The units of the states and then the inputs; empty where they are not given. */
  public static List<String> units(Problem.Plant plant, Labels labels) {
    List<String> units = new ArrayList<>(padded(labels.stateUnits(), plant.states().size()));
    units.addAll(padded(labels.inputUnits(), plant.inputs().size()));
    return units;
  }

  private static List<String> padded(List<String> units, int count) {
    return units.isEmpty() ? Collections.nCopies(count, "") : units;
  }

  static NamedVector inputs(Problem.Plant plant) {
    return new NamedVector(plant.inputs(), List.of("u", "input"));
  }
}
