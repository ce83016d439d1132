package org.holdfast.workbench.series;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.Column;
import org.holdfast.workbench.io.ColumnChoice;
import org.holdfast.workbench.io.LoopColumns;
import org.holdfast.workbench.io.NamedVector;
import org.holdfast.workbench.io.NumberTable;
import org.holdfast.workbench.plot.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A table of disturbances, forecasts or targets for the loops of a bus. Each reader gives what it
 * read by the loop's name, and one object to all loops with the same problem and columns.
 */
public final class BusTable {
  private static final int COLUMNS = 5 * Limits.LOOPS;

  private enum Content {
    DISTURBANCES,
    FORECASTS,
    TARGETS;

    boolean suits(Problem problem) {
      return switch (this) {
        case DISTURBANCES -> true;
        case FORECASTS -> problem.objective() == Problem.Objective.EXPECTED;
        case TARGETS -> problem.tracking() != null;
      };
    }
  }

  /** A problem's signals; it has no targets where it has no set-points. */
  private record Signals(
      NamedVector d, NamedVector numberedW, NamedVector w, List<NamedVector> targets) {
    static Signals of(Problem problem) {
      NamedVector w = DisturbanceFile.wOf(problem);
      return new Signals(
          DisturbanceFile.dOf(problem),
          DisturbanceFile.numbered(w),
          w,
          problem.tracking() == null ? List.of() : List.of(TargetFile.signal(problem)));
    }

    LoopColumns.Loop of(BusProblem.Loop loop, Content content) {
      List<NamedVector> sought = content == Content.TARGETS ? targets : List.of(d, w, numberedW);
      return new LoopColumns.Loop(
          loop.name(),
          loop.entry(),
          content.suits(loop.problem()) ? sought : List.of(),
          content == Content.TARGETS ? List.of(d) : targets);
    }
  }

  /** What a loop takes from the table: a column for some entries of one of its signals. */
  private record Pick(Problem problem, NamedVector signal, SortedMap<Integer, Column> columns) {
    ColumnChoice choice() {
      List<Column> own = List.copyOf(columns.values());
      return new ColumnChoice(
          columns.keySet().stream().map(signal.names()::get).toList(), own, true, own);
    }
  }

  private final Source file;
  private final BusProblem bus;
  private final Content content;
  private final Consumer<String> notes;
  private final NumberTable table;
  private final Map<Problem, Signals> signals = new HashMap<>();

  /** Null where the header names nothing, so that each loop reads the table as if alone. */
  private final @Nullable LoopColumns header;

  private final Map<String, Pick> picks = new LinkedHashMap<>();
  private final BitSet read = new BitSet();

  /** The values of the columns that are read, by their index. */
  private final Map<Integer, double[]> values = new HashMap<>();

  private final Set<String> doubts = new LinkedHashSet<>();

  private BusTable(Source file, BusProblem bus, Content content, Consumer<String> notes)
      throws IOException {
    this.file = file;
    this.bus = bus;
    this.content = content;
    this.notes = notes;
    if (bus.loops().stream().noneMatch(loop -> content.suits(loop.problem()))) {
      throw content == Content.TARGETS
          ? new InvalidInputException("target", "needs a loop with set-points ('tracking')")
          : new InvalidInputException("forecast", "needs a loop with 'objective: expected'");
    }
    NumberTable whole = NumberTable.read(file, COLUMNS);
    List<LoopColumns.Loop> loops =
        bus.loops().stream().map(loop -> signalsOf(loop.problem()).of(loop, content)).toList();
    header = LoopColumns.of(whole, loops);
    table = header == null ? whole : header.table;
    for (int i = 0; header != null && i < loops.size(); i++) {
      Problem problem = bus.loops().get(i).problem();
      Pick pick = content.suits(problem) ? pick(header, loops.get(i), problem) : null;
      if (pick != null && (content == Content.DISTURBANCES || !pick.columns.isEmpty())) {
        picks.put(loops.get(i).name(), pick);
        pick.columns.values().forEach(column -> read.set(column.index()));
      }
    }
    readValues();
  }

  /** Every loop's disturbances. */
  public static Map<String, DisturbanceFile> disturbances(
      Source file, BusProblem bus, Consumer<String> notes) throws IOException {
    return new BusTable(file, bus, Content.DISTURBANCES, notes).disturbances();
  }

  /** The forecasts of the loops that have one. */
  public static Map<String, DisturbanceFile> forecasts(
      Source file, BusProblem bus, Consumer<String> notes) throws IOException {
    return new BusTable(file, bus, Content.FORECASTS, notes).disturbances();
  }

  /** The targets of the loops that have some, as {@link TargetFile#read} gives them. */
  public static Map<String, SortedMap<Long, Vec>> targets(
      Source file, BusProblem bus, @Nullable Start run, Consumer<String> notes) throws IOException {
    return new BusTable(file, bus, Content.TARGETS, notes).targets(run);
  }

  private Signals signalsOf(Problem problem) {
    return signals.computeIfAbsent(problem, Signals::of);
  }

  /**
   * Of w1, w2, ... and d, the more particular wins. The states' names yield to d, as they may be
   * there for targets.
   */
  private Pick pick(LoopColumns named, LoopColumns.Loop loop, Problem problem) {
    Signals own = signalsOf(problem);
    if (content == Content.TARGETS) {
      return new Pick(problem, own.targets.get(0), named.find(loop, own.targets.get(0)).columns());
    }
    LoopColumns.Found d = named.find(loop, own.d);
    LoopColumns.Found w = named.find(loop, own.w);
    boolean numbered = named.find(loop, own.numberedW).rank() == w.rank();
    if (w.rank() == 0 || (numbered ? w.rank() < d.rank() : d.rank() > 0)) {
      return new Pick(problem, own.d, d.columns());
    } else if (w.columns().size() < own.w.size() && !DisturbanceFile.isDirect(problem)) {
      throw table.fault(
          "has only a part of w for %s; give %s, or all of %s"
              .formatted(
                  loop.name(), String.join(", ", own.d.names()), String.join(", ", own.w.names())));
    } else if (!numbered && named.find(loop, PlantLog.inputs(problem.plant())).rank() > 0) {
      throw table.fault(DisturbanceFile.LIKE_A_LOG);
    }
    return new Pick(problem, own.w, w.columns());
  }

  /** All at once, since a doubt about decimals needs a pass over the text. */
  private void readValues() {
    List<Column> columns = read.stream().mapToObj(j -> Column.of(j, "", "")).toList();
    String advice = content == Content.TARGETS ? "" : DisturbanceFile.NO_GAPS;
    double[][] rows = table.values(columns, columns.size(), advice);
    for (int j = 0; j < columns.size(); j++) {
      double[] column = new double[rows.length];
      for (int i = 0; i < rows.length; i++) {
        column[i] = rows[i][j];
      }
      values.put(columns.get(j).index(), column);
    }
  }

  private Map<String, DisturbanceFile> disturbances() {
    if (header == null) {
      return asIfAlone((problem, told) -> DisturbanceFile.of(table, file, problem, told));
    }
    RowSpacing spacing = DisturbanceFile.spacing(table, header.known(), dt());
    Map<String, DisturbanceFile> tables =
        forEachPick(
            pick -> {
              boolean givesD = pick.signal.equals(signalsOf(pick.problem).d);
              doubt(DisturbanceFile.requireUnits(table, pick.choice(), pick.problem, givesD));
              Matrix rows = rows(pick, new double[pick.signal.size()]);
              return DisturbanceFile.of(
                  rows, givesD, pick.problem, file, pick.choice(), spacing.start);
            });
    report(header, spacing.describe(), "0");
    return tables;
  }

  private Map<String, SortedMap<Long, Vec>> targets(@Nullable Start run) {
    if (header == null) {
      return asIfAlone((problem, told) -> TargetFile.of(table, file, problem, run, told));
    }
    TargetFile timing = new TargetFile(table, header.known(), dt(), run);
    Map<String, SortedMap<Long, Vec>> targets =
        forEachPick(
            pick -> {
              Problem problem = pick.problem;
              doubt(TargetFile.requireUnits(table, pick.choice(), problem));
              Matrix c = Objects.requireNonNull(problem.tracking()).c();
              double[] rest = c.times(problem.operatingPoint().state().toArray());
              return timing.changes(rows(pick, rest).toArray());
            });
    report(header, timing.describe(), "the operating point's");
    return targets;
  }

  private @Nullable Double dt() {
    return bus.loops().get(0).problem().plant().dt();
  }

  private Matrix rows(Pick pick, double[] otherwise) {
    double[][] columns = new double[otherwise.length][];
    pick.columns.forEach((entry, column) -> columns[entry] = values.get(column.index()));
    return Matrix.of(
        table.rows(), columns.length, (i, j) -> columns[j] == null ? otherwise[j] : columns[j][i]);
  }

  private <T> Map<String, T> forEachPick(Function<Pick, T> reader) {
    Map<Pick, T> shared = new HashMap<>();
    Map<String, T> all = new LinkedHashMap<>();
    picks.forEach(
        (loop, pick) ->
            all.put(
                loop, shared.computeIfAbsent(pick, it -> forLoop(loop, () -> reader.apply(it)))));
    return all;
  }

  private <T> Map<String, T> asIfAlone(BiFunction<Problem, Consumer<String>, T> reader) {
    Map<Problem, T> shared = new HashMap<>();
    Map<String, T> all = new LinkedHashMap<>();
    Set<String> told = new LinkedHashSet<>();
    for (BusProblem.Loop loop : bus.loops()) {
      if (content.suits(loop.problem())) {
        all.put(
            loop.name(),
            shared.computeIfAbsent(
                loop.problem(), it -> forLoop(loop.name(), () -> reader.apply(it, told::add))));
      }
    }
    told.stream().limit(3).forEach(notes);
    reportLoopsWithout(all.keySet());
    return all;
  }

  /** Reads something, and names the loop in a fault. */
  private static <T> T forLoop(String loop, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(e.source(), e.key(), "for " + loop + ", " + e.reason());
    }
  }

  private void doubt(String ofUnits) {
    if (!ofUnits.isEmpty() && doubts.size() < 3) {
      doubts.add(ofUnits);
    }
  }

  private void report(LoopColumns named, String timing, String otherwise) {
    notes.accept(
        "Read %s from %s: %s%s%s."
            .formatted(
                word(),
                file.path().getFileName(),
                named.describe(read),
                timing,
                String.join("", doubts)));
    List<String> missing = new ArrayList<>();
    picks.forEach(
        (loop, pick) -> {
          for (int entry = 0; entry < pick.signal.size(); entry++) {
            if (!pick.columns.containsKey(entry)) {
              missing.add(loop + "." + pick.signal.names().get(entry));
            }
          }
        });
    if (!missing.isEmpty()) {
      notes.accept(
          "%s has no column for %s, so %s %s."
              .formatted(
                  file.path().getFileName(),
                  LoopColumns.listed(missing),
                  missing.size() == 1 ? "that is" : "each is",
                  otherwise));
    }
    reportLoopsWithout(picks.keySet());
  }

  private void reportLoopsWithout(Set<String> served) {
    List<String> others =
        bus.loops().stream().map(BusProblem.Loop::name).filter(it -> !served.contains(it)).toList();
    if (!others.isEmpty()) {
      notes.accept(
          "%s gives no %s to %s."
              .formatted(file.path().getFileName(), word(), LoopColumns.listed(others)));
    }
  }

  private String word() {
    return Wording.word(content);
  }
}
