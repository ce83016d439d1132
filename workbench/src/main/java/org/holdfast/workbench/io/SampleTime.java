package org.holdfast.workbench.io;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holdfast.runtime.plan.Words;
import org.holdfast.workbench.text.TimeUnits;
import org.holdfast.workbench.text.Typed;

/** The sample time that a table states above its header, or in a column. */
public final class SampleTime {
  private static final Pattern STATED =
      Pattern.compile(
          "(?i)(?:dt|ts|sampl(?:e|ing)[ _]?(?:time|period|interval))[ _:=\\[(]*+(?<before>\\p{L}*+)"
              + "[ :=\\])]*+(?<number>[\\d.,]++(?:e[-+]?\\d++)?) *+(?<after>\\p{L}*+)");

  /** A stated time is often rounded. */
  private static final double ROUNDING = 0.01;

  private SampleTime() {}

  /**
   * What to add to the sentence about the columns, where it is not the plant's. That is no fault,
   * since Ts and dT may be temperatures.
   *
   * @param spare the columns that hold no signal
   */
  public static String doubt(NumberTable table, List<Column> spare, double dt) {
    return texts(table, spare).stream()
        .filter(text -> Math.abs(seconds(text) / dt - 1) > ROUNDING)
        .findFirst()
        .map(
            text ->
                "; it states " + Typed.quote(text) + ", but plant.dt is " + Words.number(dt) + " s")
        .orElse("");
  }

  /** The seconds that it states, or NaN. */
  public static double stated(NumberTable table, List<Column> spare) {
    return texts(table, spare).stream()
        .mapToDouble(SampleTime::seconds)
        .filter(seconds -> seconds > 0)
        .findFirst()
        .orElse(Double.NaN);
  }

  private static List<String> texts(NumberTable table, List<Column> spare) {
    List<String> texts = new ArrayList<>();
    table.layout.headings.forEach(line -> texts.add(String.join(" ", line.cells().all()).strip()));
    for (Column column : spare) {
      String first = column.label() + " " + table.text(0, column);
      if (STATED.matcher(first).matches() && table.holdsOneValue(column)) {
        texts.add(first);
      }
    }
    return texts;
  }

  /** NaN where the text states no sample time. */
  private static double seconds(String text) {
    Matcher stated = STATED.matcher(text);
    if (!stated.matches()) {
      return Double.NaN;
    }
    String unit = stated.group("before") + stated.group("after");
    return Typed.number(stated.group("number").replace(',', '.'))
        * (unit.isEmpty() ? 1 : TimeUnits.unit(unit));
  }
}
