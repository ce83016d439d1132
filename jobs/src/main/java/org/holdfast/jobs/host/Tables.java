package org.holdfast.jobs.host;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Words;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.Column;
import org.holdfast.workbench.io.ColumnChoice;
import org.holdfast.workbench.io.NamedVector;
import org.holdfast.workbench.io.NumberTable;
import org.holdfast.workbench.io.Units;
import org.holdfast.workbench.series.BusTable;
import org.holdfast.workbench.series.DisturbanceFile;
import org.holdfast.workbench.simulation.RunTables;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.text.TimeText;
import org.holdfast.workbench.text.TimeUnits;
import org.jspecify.annotations.Nullable;

/** Lets Python read its labelled arrays by the rules for tables in files. */
public final class Tables {
  /**
   * Where some entries are in a table.
   *
   * @param places the column of each, from 0
   * @param byName false where they were taken in order
   * @param doubts as {@link Units#requireSame} gives them
   */
  public record Found(List<Integer> places, boolean byName, String doubts) {}

  private Tables() {}

  /**
   * Finds a vector among a table's columns, as {@link ColumnChoice#of} does for every file.
   *
   * @param units the problem's for each entry, or none
   * @param differences whether the entries are differences, for which K and °C are the same
   */
  public static Found find(
      Source file,
      String[] names,
      String[] stems,
      String[] foreign,
      String[] units,
      boolean differences)
      throws IOException {
    NumberTable table = NumberTable.read(file);
    NamedVector signal = new NamedVector(List.of(names), List.of(stems));
    ColumnChoice choice = ColumnChoice.of(table, List.of(signal), List.of(foreign));
    String doubts =
        (differences ? Units.DIFFERENCES : Units.ABSOLUTE)
            .requireSame(table, choice, List.of(units));
    return new Found(
        choice.columns().stream().map(Column::index).toList(), choice.byName(), doubts);
  }

  /** A table of targets, from its first row on, with a row for each step that a plan sees. */
  public static double[][] targetsAhead(Source table, Design design) throws IOException {
    RunTables tables = new RunTables(null, null, table);
    return ahead(
        tables.applyTo(Scenario.DEFAULT, design.problem(), note -> {}).targets().changes(), design);
  }

  /** The same by name, for the loops of a bus that the table has targets for. */
  public static Map<String, double[][]> targetsAhead(Source table, BusDesign bus)
      throws IOException {
    Map<String, SortedMap<Long, Vec>> read =
        BusTable.targets(table, BusProblem.of(bus), null, note -> {});
    Map<String, double[][]> all = new LinkedHashMap<>();
    for (BusDesign.Loop loop : bus.loops()) {
      SortedMap<Long, Vec> changes = read.get(loop.name());
      if (changes != null) {
        all.put(loop.name(), ahead(changes, loop.design()));
      }
    }
    return all;
  }

  private static double[][] ahead(SortedMap<Long, Vec> changes, Design design) {
    PlanningModel.Timing timing = PlanningModel.of(design).timing();
    double[][] rows = new double[1 + timing.delay() + timing.horizon()][];
    for (int i = 0; i < rows.length; i++) {
      Vec changed = changes.get(changes.firstKey() + i);
      rows[i] = changed == null ? rows[i - 1] : changed.toArray();
    }
    return rows;
  }

  /** The d in each row of a forecast; null where the table has w. */
  public static @Nullable Matrix forecast(Source table, Design design) throws IOException {
    return DisturbanceFile.read(table, design.problem(), note -> {}).d();
  }

  /** The same by name, for the loops of a bus that the table has a forecast for. */
  public static Map<String, @Nullable Matrix> forecast(Source table, BusDesign bus)
      throws IOException {
    Map<String, @Nullable Matrix> all = new LinkedHashMap<>();
    BusTable.forecasts(table, BusProblem.of(bus), note -> {})
        .forEach((loop, file) -> all.put(loop, file.d()));
    return all;
  }

  /** What a table calls the entry of C x that has these factors. */
  public static String entryName(double[] factors, String[] states) {
    return Words.combination(factors, List.of(states));
  }

  /** Whether a table would take this text for a date, a time of day or a duration. */
  public static boolean isTime(String text) {
    return TimeText.isTime(text);
  }

  /** The seconds in a time such as {@code 10 ms}; NaN for any other text. */
  public static double seconds(String text) {
    return TimeUnits.seconds(text);
  }
}
