package org.holdfast.workbench.io;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/**
 * Which column of a table holds which entry of some signals.
 *
 * @param names the entries
 * @param columns the column of each
 * @param byName false where they were taken in order
 * @param header all columns, as the header that was used names them
 */
public record ColumnChoice(
    List<String> names, List<Column> columns, boolean byName, List<Column> header) {
  /**
   * The columns that bear the entries' names. Where none does, they are all but the clocks and the
   * remarks, in order, unless the header speaks against that.
   *
   * @param foreign names and words of things that the table must not hold in their place
   */
  public static ColumnChoice of(
      NumberTable table, List<NamedVector> signals, List<String> foreign) {
    ColumnChoice named = named(table, signals);
    if (named != null) {
      return named;
    }
    List<String> names = namesOf(signals);
    List<Column> columns = inOrder(table, names.size());
    Column stacked = Stacking.labels(table, columns.size() < names.size());
    if (stacked != null) {
      throw table.fault(
          ("seems to have its signals stacked, with a row for each value of %s; pivot it to a row"
                  + " for each step, with a column for each signal: %s")
              .formatted(stacked.describe(), String.join(", ", names)));
    } else if (signals.stream().anyMatch(signal -> mentions(table, signal))) {
      throw table.fault(missing(table, signals));
    } else if (columns.size() != names.size()) {
      throw table.fault(
          0,
          "has %d columns of values but needs %d: %s, in this order or named so in a header"
              .formatted(columns.size(), names.size(), String.join(", ", names)));
    }
    String doubt = HeaderHints.against(columns, signals, foreign);
    if (doubt != null) {
      throw table.fault(
          "%s, so the columns are not taken in order; name them %s"
              .formatted(doubt, String.join(", ", names)));
    }
    return new ColumnChoice(names, columns, false, table.allColumns());
  }

  /** The columns that a user has asked for, each by its name, or as 3 or column3 by its number. */
  public static ColumnChoice picked(NumberTable table, List<String> wanted) {
    List<Column> header = table.allColumns();
    if (!table.named().isEmpty() && 2 * table.named().size() > table.columns()) {
      table.requireNoRowLongerThan(table.named());
    }
    List<Column> columns = new ArrayList<>();
    for (String name : wanted) {
      Column column = find(table, header, name).orElseGet(() -> numbered(table, name));
      if (columns.contains(column)) {
        throw table.fault(column.describe() + " is asked for twice");
      }
      columns.add(column);
    }
    return new ColumnChoice(wanted, columns, true, header);
  }

  private static Column numbered(NumberTable table, String name) {
    String digits = name.strip().replaceFirst("^column", "");
    int number = digits.matches("\\d{1,6}") ? Integer.parseInt(digits) : 0;
    if (number >= 1 && number <= table.columns()) {
      return table.allColumns().get(number - 1);
    }
    if (find(table, table.named(), name).isPresent()) {
      throw table.fault("has no numbers under " + Typed.quote(name));
    }
    String near = Typed.nearest(name, table.allColumns().stream().map(Column::name).toList());
    throw table.fault(
        "has no column %s%s; give a name from its header, or a number from 1 to %d"
            .formatted(
                Typed.quote(name),
                near == null ? "" : " (is " + Typed.quote(near) + " meant?)",
                table.columns()));
  }

  /** The choice where a header names every entry, or else null. */
  public static @Nullable ColumnChoice named(NumberTable table, List<NamedVector> signals) {
    List<String> names = namesOf(signals);
    for (Header candidate : table.headers) {
      List<Column> header = candidate.columns();
      List<Column> columns =
          signals.stream().flatMap(signal -> named(table, header, signal).stream()).toList();
      if (columns.stream().distinct().count() == names.size()) {
        table.requireNoRowLongerThan(header);
        return new ColumnChoice(names, columns, true, header.subList(0, table.columns()));
      }
    }
    return null;
  }

  private static List<Column> named(NumberTable table, List<Column> header, NamedVector signal) {
    for (List<String> naming : signal.namings()) {
      List<Column> columns = found(table, header, naming);
      if (columns.size() == naming.size()) {
        for (String stem : signal.stems()) {
          if (naming.equals(Typed.numbered(stem, naming.size()))
              && !found(table, header, List.of(stem + 0)).isEmpty()) {
            throw table.fault(
                "has the columns %s0 to %s%d, one more than is needed; remove the one that is not meant"
                    .formatted(stem, stem, naming.size()));
          }
        }
        return columns;
      }
    }
    return List.of();
  }

  /** The place among some columns of each entry that they name, in the way that names the most. */
  static Map<Integer, Integer> places(NumberTable table, List<Column> header, NamedVector signal) {
    Map<Integer, Integer> best = Map.of();
    for (List<String> naming : signal.namings()) {
      Map<Integer, Integer> places = new HashMap<>();
      for (int i = 0; i < naming.size(); i++) {
        Optional<Column> column = find(table, header, naming.get(i));
        if (column.isPresent() && !places.containsValue(header.indexOf(column.get()))) {
          places.put(i, header.indexOf(column.get()));
        }
      }
      best = places.size() > best.size() ? places : best;
    }
    return best;
  }

  private static List<Column> found(NumberTable table, List<Column> header, List<String> names) {
    return names.stream().flatMap(name -> find(table, header, name).stream()).toList();
  }

  private static Optional<Column> find(NumberTable table, List<Column> header, String name) {
    for (Column.Match match : Column.Match.values()) {
      List<Column> found = header.stream().filter(column -> column.bears(name, match)).toList();
      if (found.size() > 1) {
        throw table.fault("has two columns named " + Typed.quote(name));
      } else if (found.size() == 1) {
        return Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }

  /** Whether the header names some entry of a signal, by its own name or its first stem. */
  public static boolean mentions(NumberTable table, NamedVector signal) {
    return new NamedVector(signal.names(), signal.stems().stream().limit(1).toList())
        .namings().stream()
            .filter(naming -> !isLetterOfAlphabet(table, naming, signal))
            .anyMatch(naming -> !found(table, table.named(), naming).isEmpty());
  }

  /** Among columns lettered a, b, c, d, the d is not our d. */
  private static boolean isLetterOfAlphabet(
      NumberTable table, List<String> naming, NamedVector signal) {
    return signal.stems().containsAll(naming)
        && table.named().size() > 1
        && HeaderHints.isLettered(table.named());
  }

  /** Blames the way of naming that the header comes nearest to. */
  private static String missing(NumberTable table, List<NamedVector> signals) {
    List<Column> header = table.named();
    List<String> needed = new ArrayList<>();
    for (NamedVector signal : signals) {
      needed.addAll(
          signal.namings().stream()
              .max(
                  Comparator.<List<String>>comparingInt(it -> found(table, header, it).size())
                      .thenComparing(signal.names()::equals))
              .orElseThrow());
    }
    List<Column> spare = new ArrayList<>(header);
    spare.removeAll(found(table, header, needed));
    String all = "; it needs " + String.join(", ", needed);
    for (String name : needed) {
      if (find(table, header, name).isEmpty()) {
        String near = Typed.nearest(name, spare.stream().map(Column::text).toList());
        String hint = near == null ? "" : " (is " + Typed.quote(near) + " meant?)";
        return "has no column " + Typed.quote(name) + hint + all;
      }
    }
    return "has one column for two entries" + all;
  }

  /**
   * The columns of values: those that may be a clock are left out only where there are too many.
   */
  public static List<Column> inOrder(NumberTable table, int wanted) {
    List<Column> columns = new ArrayList<>(table.allColumns());
    List<TimeColumn> clocks = TimeColumn.among(table, columns);
    clocks.stream().filter(TimeColumn::isNoValue).forEach(it -> columns.remove(it.column()));
    if (columns.size() > wanted) {
      clocks.stream().filter(it -> it.isLikely(table)).forEach(it -> columns.remove(it.column()));
      columns.removeIf(column -> !table.header().isEmpty() && !table.hasNumbers(column));
    }
    if (columns.size() > wanted && table.rows() > 2) {
      columns.removeIf(column -> isStatedOnce(table, column));
    }
    return columns;
  }

  private static boolean isStatedOnce(NumberTable table, Column column) {
    return IntStream.range(1, table.rows()).allMatch(row -> table.text(row, column).isEmpty());
  }

  private static List<String> namesOf(List<NamedVector> signals) {
    return signals.stream().flatMap(signal -> signal.names().stream()).toList();
  }

  /** The columns that were not chosen. */
  public List<Column> others() {
    Set<Column> chosen = Set.copyOf(columns);
    return header.stream().filter(column -> !chosen.contains(column)).toList();
  }

  /** Which column was read as what. */
  public String describe() {
    return IntStream.range(0, names.size())
        .mapToObj(i -> columns.get(i).describe() + " as " + names.get(i))
        .collect(Collectors.joining(", ", "", byName ? "" : " (by their order)"));
  }
}
