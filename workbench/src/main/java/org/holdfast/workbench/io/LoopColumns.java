package org.holdfast.workbench.io;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table are for which loop of a bus: {@code axis3.load} is for one, {@code
 * axis.load} for all of that entry, and {@code load} for all that have it.
 */
public final class LoopColumns {
  /**
   * What a table may hold for a loop.
   *
   * @param name the loop's
   * @param entry that of its entry
   * @param sought what is read from this table
   * @param spare what may stand beside that, since one table may serve for targets and disturbances
   */
  public record Loop(String name, String entry, List<NamedVector> sought, List<NamedVector> spare) {
    /** The prefixes of its columns, the least particular first. */
    private List<String> prefixes() {
      return List.of("", folded(entry), folded(name));
    }
  }

  /**
   * The columns of a signal.
   *
   * @param columns by entry, for those that have one; their names have no prefix
   * @param rank higher where one of them is more particular, and 0 where there is none
   */
  public record Found(SortedMap<Integer, Column> columns, int rank) {}

  /** Most loops have the same names after their prefix, so these are compared once. */
  private record Search(List<String> header, NamedVector signal) {}

  private static final Pattern DOTTED = Pattern.compile("([^.\\[(]++)\\.(.+)");

  /** MATLAB and databases put another mark in the place of a dot. */
  private static final Pattern MARK = Pattern.compile("[_:/ -]");

  /** The table, as it is read under this header. */
  public final NumberTable table;

  private final List<Column> header;
  private final Map<String, List<Loop>> loops = new LinkedHashMap<>();
  private final Map<String, List<Column>> columns = new LinkedHashMap<>();
  private final Map<Search, Map<Integer, Integer>> places = new HashMap<>();
  private final BitSet sought = new BitSet();
  private final BitSet known = new BitSet();

  private LoopColumns(NumberTable table, List<Column> header, List<Loop> all) {
    this.table = table;
    this.header = header;
    for (Loop loop : all) {
      loop.prefixes().stream()
          .distinct()
          .forEach(prefix -> loops.computeIfAbsent(prefix, it -> new ArrayList<>()).add(loop));
    }
    List<String> names = namesOf(all);
    header.forEach(column -> sort(column, names));
    for (Loop loop : all) {
      for (String prefix : loop.prefixes()) {
        loop.sought.forEach(signal -> mark(prefix, signal, sought));
        loop.spare.forEach(signal -> mark(prefix, signal, known));
      }
    }
    known.or(sought);
  }

  /**
   * Sorts a table's columns.
   *
   * @return null where none has a prefix, or a name that is sought
   * @throws InvalidInputException for a column that seems meant for a loop, and fits none
   */
  public static @Nullable LoopColumns of(NumberTable whole, List<Loop> loops) {
    // Under a single name, 0,5 is one number.
    NumberTable table = whole.named().size() == 1 ? whole.forVectors(1) : whole;
    LoopColumns likeliest = null;
    for (Header candidate : table.headers) {
      LoopColumns sorted = new LoopColumns(table, candidate.columns(), loops);
      if (!sorted.sought.isEmpty()) {
        table.requireNoRowLongerThan(candidate.columns());
        sorted.requireKnown();
        sorted.requireNoSlip();
        return sorted;
      }
      likeliest = likeliest == null ? sorted : likeliest;
    }
    if (likeliest != null && !table.header().isEmpty()) {
      // A prefix must never be lost by taking the columns in order.
      likeliest.known.clear();
      likeliest.requireKnown();
    }
    return null;
  }

  private static String folded(String name) {
    return Normalizer.normalize(name.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  private static List<String> namesOf(List<Loop> loops) {
    return loops.stream()
        .flatMap(loop -> Stream.concat(loop.sought.stream(), loop.spare.stream()))
        .flatMap(signal -> signal.names().stream())
        .distinct()
        .toList();
  }

  /** Puts a column under its prefix. A signal's own name may look as if it had one. */
  private void sort(Column column, List<String> names) {
    String text = column.text();
    Matcher dotted = DOTTED.matcher(text);
    int end = dotted.matches() ? dotted.end(1) : -1;
    for (Matcher mark = MARK.matcher(text); end < 0 && mark.find(); ) {
      if (mark.start() > 0
          && loops.containsKey(folded(text.substring(0, mark.start())))
          && isAmong(after(column, mark.start()), names)) {
        end = mark.start();
      }
    }
    String prefix = end < 0 ? "" : folded(text.substring(0, end));
    boolean own =
        end < 0 || names.stream().anyMatch(it -> startsLike(it, prefix) && column.isNamed(it));
    columns
        .computeIfAbsent(own ? "" : prefix, it -> new ArrayList<>())
        .add(own ? column : after(column, end));
  }

  private static boolean startsLike(String name, String prefix) {
    return name.length() > prefix.length() && folded(name).startsWith(prefix);
  }

  private static boolean isAmong(Column column, List<String> names) {
    return names.stream().anyMatch(column::isNamed);
  }

  /** The column less its prefix, with the unit that a row of units gave it. */
  private static Column after(Column column, int mark) {
    boolean inText = column.unit().equals(Column.of(0, column.text(), "").unit());
    String rest = column.text().substring(mark + 1).strip();
    return Column.of(column.index(), rest, inText ? "" : column.unit());
  }

  private void mark(String prefix, NamedVector signal, BitSet marks) {
    under(prefix, signal).values().forEach(column -> marks.set(column.index()));
  }

  private Map<Integer, Column> under(String prefix, NamedVector signal) {
    List<Column> own = columns.getOrDefault(prefix, List.of());
    Map<Integer, Column> found = new HashMap<>();
    try {
      places
          .computeIfAbsent(
              new Search(own.stream().map(Column::text).toList(), signal),
              search -> ColumnChoice.places(table, own, signal))
          .forEach((entry, place) -> found.put(entry, own.get(place)));
    } catch (InvalidInputException e) {
      throw prefix.isEmpty() ? e : table.fault(e.reason() + " for " + prefix);
    }
    return found;
  }

  private void requireKnown() {
    columns.forEach(
        (prefix, own) -> {
          for (Column column : prefix.isEmpty() ? List.<Column>of() : own) {
            Column whole = header.get(column.index());
            List<Loop> meant = loops.get(prefix);
            if (meant != null && !known.get(column.index())) {
              throw table.fault(
                  "its column %s names nothing that this table can give %s; %s"
                      .formatted(whole.describe(), prefix, signalsOf(meant, column)));
            } else if (meant == null && holdsValues(whole)) {
              throw table.fault(
                  "its column %s is for %s, which is no loop or entry; %s"
                      .formatted(whole.describe(), Typed.quote(prefix), loopsLike(prefix)));
            }
          }
        });
  }

  /** Clocks and remarks may have a dot in their names. */
  private boolean holdsValues(Column column) {
    return table.hasNumbers(column)
        && TimeColumn.among(table, List.of(column)).stream().noneMatch(TimeColumn::isNoValue);
  }

  /** Other columns may stand among ours, but a misspelt one would leave its signal out. */
  private void requireNoSlip() {
    List<Column> plain = columns.getOrDefault("", List.of());
    for (String name : soughtNames(loops.getOrDefault("", List.of()))) {
      for (Column column : name.length() > 2 ? plain : List.<Column>of()) {
        if (!known.get(column.index())
            && Typed.isSlip(folded(column.name()), folded(name))
            && plain.stream().noneMatch(other -> other.isNamed(name))
            && holdsValues(column)) {
          throw table.fault(
              "its column %s names nothing; did you mean %s, or LOOP.%s for one loop?"
                  .formatted(column.describe(), name, name));
        }
      }
    }
  }

  private static List<String> soughtNames(List<Loop> loops) {
    return loops.stream()
        .flatMap(loop -> loop.sought.stream())
        .flatMap(signal -> signal.names().stream())
        .distinct()
        .toList();
  }

  private static String signalsOf(List<Loop> meant, Column column) {
    List<String> names = soughtNames(meant);
    String near = Typed.nearest(column.name(), names);
    if (names.isEmpty()) {
      return "targets need a problem with 'tracking', and a forecast 'objective: expected'";
    }
    return near == null || column.isNamed(near)
        ? "it takes " + listed(names)
        : "did you mean " + near + "?";
  }

  private String loopsLike(String prefix) {
    String near = Typed.nearest(prefix, loops.keySet().stream().skip(1).toList());
    if (near != null && !near.replaceAll("\\d", "").equals(prefix.replaceAll("\\d", ""))) {
      return "did you mean " + near + "?";
    }
    Map<String, String> first = new HashMap<>();
    Map<String, String> ranges = new LinkedHashMap<>();
    for (Loop loop : loops.getOrDefault("", List.of())) {
      String from = first.putIfAbsent(loop.entry, loop.name);
      ranges.put(loop.entry, from == null ? loop.name : from + " to " + loop.name);
    }
    return "the loops are " + listed(List.copyOf(ranges.values()));
  }

  /** The first few of a list, for a message. */
  public static String listed(List<String> all) {
    return all.size() <= 6
        ? String.join(", ", all)
        : String.join(", ", all.subList(0, 4)) + " and " + (all.size() - 4) + " more";
  }

  /** The most particular column for each entry of a loop's signal. */
  public Found find(Loop loop, NamedVector signal) {
    SortedMap<Integer, Column> found = new TreeMap<>();
    List<String> prefixes = loop.prefixes();
    int rank = 0;
    for (int i = 0; i < prefixes.size(); i++) {
      Map<Integer, Column> own = under(prefixes.get(i), signal);
      found.putAll(own);
      rank = own.isEmpty() ? rank : i + 1;
    }
    return new Found(found, rank);
  }

  /**
   * All columns that name something of some loop, as the header has them. The rest may be clocks.
   */
  public ColumnChoice known() {
    List<Column> named = known.stream().mapToObj(header::get).toList();
    return new ColumnChoice(
        named.stream().map(Column::text).toList(), named, true, header.subList(0, table.columns()));
  }

  /** Which columns were read, and which others hold values. */
  public String describe(BitSet read) {
    List<String> unused =
        header.stream()
            .filter(it -> !read.get(it.index()) && (known.get(it.index()) || holdsValues(it)))
            .map(Column::describe)
            .toList();
    return listed(read.stream().mapToObj(j -> header.get(j).describe()).toList())
        + (unused.isEmpty() ? "" : " (not used: " + listed(unused) + ")");
  }
}
