package org.holdfast.workbench.series;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.Column;
import org.holdfast.workbench.io.ColumnChoice;
import org.holdfast.workbench.io.NamedVector;
import org.holdfast.workbench.io.NumberTable;
import org.holdfast.workbench.io.Units;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/**
 * A file of disturbances or of their forecast, with a row for each step.
 *
 * @param w w in each row
 * @param d d in each row, where the file gave it or E is the identity
 * @param file what it was read from
 * @param choice its columns
 * @param start the time of its first row, where it has one
 */
public record DisturbanceFile(
    Matrix w, @Nullable Matrix d, Source file, ColumnChoice choice, @Nullable Start start) {
  private static final List<String> NO_DISTURBANCE =
      List.of("u0", "u1", "input", "control", "target", "ref", "reference", "setpoint", "lost");

  static final String NO_GAPS = "; each step needs its values";
  static final String LIKE_A_LOG =
      "has states and inputs, like a log; 'holdfast residuals -o' turns a log into"
          + " disturbances. If these are disturbances, name the columns w1, w2, ...";

  /**
   * Reads the columns of w or of d.
   *
   * @param notes is told which column was read as what
   */
  public static DisturbanceFile read(Source file, Problem problem, Consumer<String> notes)
      throws IOException {
    return of(NumberTable.read(file), file, problem, notes);
  }

  static DisturbanceFile of(
      NumberTable whole, Source file, Problem problem, Consumer<String> notes) {
    NamedVector w = wOf(problem);
    NamedVector d = dOf(problem);
    NumberTable table =
        whole.forVectors(
            w.size() == 2 && whole.header().isEmpty() ? 2 : Math.min(w.size(), d.size()));
    boolean givesD =
        givesD(table, w, d, !isDirect(problem) && !problem.labels().disturbances().isEmpty());
    List<String> foreign = new ArrayList<>(NO_DISTURBANCE);
    foreign.addAll(problem.plant().inputs());
    ColumnChoice choice = ColumnChoice.of(table, List.of(givesD ? d : w), foreign);
    if (!givesD
        && choice.byName()
        && !has(table, numbered(w))
        && has(table, PlantLog.inputs(problem.plant()))) {
      throw table.fault(LIKE_A_LOG);
    }
    String doubts = requireUnits(table, choice, problem, givesD);
    List<Column> columns = choice.columns();
    Matrix rows = Matrix.of(table.values(columns, columns.size(), NO_GAPS));
    RowSpacing spacing = spacing(table, choice, problem.plant().dt());
    String found = choice.describe() + spacing.describe() + doubts;
    notes.accept(
        "Read %s from %s: %s.".formatted(givesD ? "d" : "w", file.path().getFileName(), found));
    return of(rows, givesD, problem, file, choice, spacing.start);
  }

  static DisturbanceFile of(
      Matrix rows,
      boolean ofD,
      Problem problem,
      Source file,
      ColumnChoice choice,
      @Nullable Start start) {
    Matrix e = problem.disturbance().e();
    return ofD
        ? new DisturbanceFile(rows.times(e.transpose()), rows, file, choice, start)
        : new DisturbanceFile(rows, isDirect(problem) ? rows : null, file, choice, start);
  }

  static NamedVector wOf(Problem problem) {
    return new NamedVector(problem.plant().states(), List.of("w"));
  }

  static NamedVector dOf(Problem problem) {
    List<String> names = problem.labels().disturbances();
    int size = problem.disturbance().e().columns();
    return new NamedVector(names.isEmpty() ? Typed.numbered("d", size) : names, List.of("d"));
  }

  /** Whether d is w. */
  static boolean isDirect(Problem problem) {
    return problem.disturbance().e().equals(Matrix.identity(problem.states()));
  }

  static RowSpacing spacing(NumberTable table, ColumnChoice choice, @Nullable Double dt) {
    RowSpacing spacing = new RowSpacing(table, choice, dt, true);
    if (!spacing.breaks.isEmpty()) {
      throw table.fault(
          spacing.breaks.nextSetBit(0),
          "is not one step after the row before it; give a row for each step, since a gap could"
              + " mean 0 or the last value");
    }
    return spacing;
  }

  /** As {@link Units#requireSame}, for some or all entries of d or of w. */
  static String requireUnits(NumberTable table, ColumnChoice choice, Problem problem, boolean ofD) {
    return Units.DIFFERENCES.requireSame(table, choice, units(problem, choice, ofD));
  }

  /** A problem states no units for d, but its temperatures are all on one scale. */
  private static List<String> units(Problem problem, ColumnChoice choice, boolean ofD) {
    List<String> known = PlantLog.units(problem.plant(), problem.labels());
    if (!ofD || isDirect(problem)) {
      List<String> entries = (ofD ? dOf(problem) : wOf(problem)).names();
      return choice.names().stream().map(name -> known.get(entries.indexOf(name))).toList();
    }
    List<String> scales = known.stream().filter(Units::isTemperature).distinct().toList();
    List<String> units = new ArrayList<>();
    for (int i = 0; i < choice.columns().size(); i++) {
      String name = choice.names().get(i);
      boolean warm = Units.isTemperature(Units.of(choice.columns().get(i), name));
      boolean named = !Units.of(Column.of(0, name, ""), "").isEmpty();
      units.add(warm && !named && scales.size() == 1 ? scales.get(0) : "");
    }
    return units;
  }

  /**
   * This forecast from the row that has the time of the first disturbance.
   *
   * @param notes is told of a shift
   */
  public DisturbanceFile alignedWith(
      DisturbanceFile real, @Nullable Double dt, Consumer<String> notes) {
    requireUnitsOf(real);
    if (start == null || real.start == null) {
      return this;
    }
    double early = -start.stepsAfter(real.start, dt);
    long skipped = Math.round(early);
    if (skipped < 0 || skipped >= w.rows()) {
      throw start.fault(real.start, "the forecast has no row for that time; let it cover the run");
    } else if (Math.abs(early - skipped) > Strides.JITTER) {
      throw start.fault(real.start, "its rows fall between the steps; give it at the same times");
    } else if (skipped == 0) {
      return this;
    }
    notes.accept(
        "The run starts at %s, so the first %d rows of %s are left out."
            .formatted(real.start.text(), skipped, file.path().getFileName()));
    return new DisturbanceFile(
        from(w, skipped), d == null ? null : from(d, skipped), file, choice, real.start);
  }

  /** Refuses this forecast where it gives an entry in another unit than the disturbance does. */
  public void requireUnitsOf(DisturbanceFile real) {
    for (int i = 0; i < choice.names().size(); i++) {
      String name = choice.names().get(i);
      int theirs = real.choice.names().indexOf(name);
      String unit = theirs < 0 ? "" : Units.of(real.choice.columns().get(theirs), name);
      boolean stated = choice.byName() && real.choice.byName();
      String clash =
          Units.DIFFERENCES.clash(choice.columns().get(i), stated, name, unit, "" + real.file);
      if (theirs >= 0 && clash != null) {
        throw new InvalidInputException(file.toString(), "", "its column " + clash);
      }
    }
  }

  private static Matrix from(Matrix rows, long first) {
    return Matrix.of(Arrays.copyOfRange(rows.toArray(), (int) first, rows.rows()));
  }

  /**
   * Names decide, first those of w; with none, the number of columns does, and w wins a tie.
   *
   * @param named whether d has names of its own, so that words in a header are likely meant for it
   */
  private static boolean givesD(NumberTable table, NamedVector w, NamedVector d, boolean named) {
    if (has(table, numbered(w)) || has(table, d) || has(table, w)) {
      return !has(table, numbered(w)) && has(table, d);
    } else if (ColumnChoice.mentions(table, w) || ColumnChoice.mentions(table, d)) {
      return ColumnChoice.mentions(table, d);
    }
    List<Column> columns = ColumnChoice.inOrder(table, w.size());
    if (columns.size() != w.size()) {
      return named || ColumnChoice.inOrder(table, d.size()).size() == d.size();
    } else if (named && columns.stream().anyMatch(it -> it.name().matches(".*\\p{L}\\p{L}"))) {
      throw table.fault(
          "its header names neither d nor w; name the columns %s, or %s"
              .formatted(String.join(", ", d.names()), String.join(", ", numbered(w).names())));
    }
    return false;
  }

  static NamedVector numbered(NamedVector w) {
    return new NamedVector(Typed.numbered("w", w.size()), w.stems());
  }

  private static boolean has(NumberTable table, NamedVector signal) {
    return ColumnChoice.named(table, List.of(signal)) != null;
  }
}
