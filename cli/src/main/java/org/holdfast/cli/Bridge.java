package org.holdfast.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Words;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.Column;
import org.holdfast.workbench.io.ColumnChoice;
import org.holdfast.workbench.io.NumberTable;
import org.holdfast.workbench.io.Signal;
import org.holdfast.workbench.io.Units;
import org.holdfast.workbench.simulation.Targets;
import org.holdfast.workbench.text.TimeText;
import org.holdfast.workbench.text.TimeUnits;
import picocli.CommandLine;

/** The commands for a host in the same process, such as the Python package. Not for Java users. */
public final class Bridge {
  /**
   * One answer in both of its forms.
   *
   * @param status the exit status
   * @param json what the command prints with {@code --json}
   * @param text what it prints on standard output without
   */
  public record Reply(int status, String json, String text) {}

  /**
   * Where some entries are in a table.
   *
   * @param places the column of each, from 0
   * @param byName false where they were taken in order
   * @param doubts as {@link Units#requireSame} gives them
   */
  public record Found(List<Integer> places, boolean byName, String doubts) {}

  private Bridge() {}

  /** Runs a command line on this thread. An interrupt of the thread stops it. */
  public static Reply run(String[] args) {
    Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
    Answer answer;
    try {
      answer = Main.answer(Main.parser(args).parseArgs(args));
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      answer = Failures.explain(e);
    }
    StringWriter json = new StringWriter();
    StringWriter text = new StringWriter();
    PrintWriter unheard = new PrintWriter(Writer.nullWriter());
    int status = answer.print(true, new PrintWriter(json), unheard);
    answer.print(false, new PrintWriter(text), unheard);
    return new Reply(status, json.toString(), text.toString());
  }

  /**
   * The budget that flags such as {@code --max-nodes=5} stand for.
   *
   * @throws IllegalArgumentException with the command's own message
   */
  public static SearchOptions search(String[] flags) {
    try {
      return CommandLine.populateCommand(new BudgetOptions(), flags).search();
    } catch (CommandLine.ParameterException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /**
   * Finds a vector among a table's columns, as {@link ColumnChoice#of} does for every file.
   *
   * @param units the problem's for each entry, or none
   * @param differences whether the entries are differences, for which K and °C are the same
   */
  public static Found find(
      Path file,
      String[] names,
      String[] stems,
      String[] foreign,
      String[] units,
      boolean differences)
      throws IOException {
    NumberTable table = NumberTable.read(Source.of(file));
    Signal signal = new Signal(List.of(names), List.of(stems));
    ColumnChoice choice = ColumnChoice.of(table, List.of(signal), List.of(foreign));
    String doubts =
        (differences ? Units.DIFFERENCES : Units.ABSOLUTE)
            .requireSame(table, choice, List.of(units));
    return new Found(
        choice.columns().stream().map(Column::index).toList(), choice.byName(), doubts);
  }

  /** A table of targets, from its first row on, with a row for each step that a plan sees. */
  public static double[][] targetsAhead(Path table, Design design) throws IOException {
    SortedMap<Long, Vec> changes = Targets.read(table, design.problem()).changes();
    PlanningModel.Timing timing = PlanningModel.of(design).timing();
    double[][] rows = new double[1 + timing.delay() + timing.horizon()][];
    for (int i = 0; i < rows.length; i++) {
      Vec changed = changes.get(changes.firstKey() + i);
      rows[i] = changed == null ? rows[i - 1] : changed.toArray();
    }
    return rows;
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
