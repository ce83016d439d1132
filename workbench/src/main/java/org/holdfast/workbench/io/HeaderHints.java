package org.holdfast.workbench.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/** Finds in a header that has none of our names a reason not to take its columns in order. */
final class HeaderHints {
  private static final Pattern NUMBERED = Pattern.compile("(\\D*+)(\\d{1,9})");
  private static final Pattern LETTERED =
      Pattern.compile("(?i)(?:col|column|ch|channel|signal)[ _](.)");
  private static final List<Set<String>> SYNONYMS =
      List.of(
          Set.of("position", "pos", "distance", "displacement", "location", "angle", "theta"),
          Set.of("velocity", "vel", "speed", "spd", "omega"),
          Set.of("level", "lvl", "height", "depth"),
          Set.of("u", "input", "control", "ctrl", "command", "cmd", "action", "actuator"));

  private HeaderHints() {}

  /** The reason, or null where there is none. */
  static @Nullable String against(
      List<Column> columns, List<NamedVector> signals, List<String> foreign) {
    List<String> names = new ArrayList<>();
    List<List<String>> words = new ArrayList<>();
    for (NamedVector signal : signals) {
      for (String name : signal.names()) {
        names.add(name);
        words.add(Column.words(name + " " + String.join(" ", signal.stems())));
      }
    }
    if (isLettered(columns)) {
      int[] letters = columns.stream().mapToInt(column -> letter(column).charAt(0)).toArray();
      return Arrays.equals(letters, Arrays.stream(letters).sorted().toArray())
          ? null
          : "its header's letters are not in order";
    }
    Map<String, Integer> lastNumber = new HashMap<>();
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      Matcher numbered = NUMBERED.matcher(Column.key(column.name()));
      if (numbered.matches()) {
        int number = Integer.parseInt(numbered.group(2));
        Integer before = lastNumber.put(numbered.group(1), number);
        if (before != null && before > number) {
          return "its column " + column.describe() + " comes after a higher number";
        }
      }
      for (String other : foreign) {
        if (!words.get(j).contains(Column.key(other))
            && (suggests(column, other)
                || (likeness(column, words.get(j)) == 0 && isSynonym(column, other)))) {
          return "its column %s does not sound like %s".formatted(column.describe(), names.get(j));
        }
      }
      for (int i = 0; i < names.size() && !isOneSeries(columns); i++) {
        if (likeness(column, words.get(i)) > likeness(column, words.get(j))) {
          return "its column %s sounds like %s but stands in the place of %s"
              .formatted(column.describe(), names.get(i), names.get(j));
        }
      }
    }
    return null;
  }

  /** Whether the names are a stretch of the alphabet in any order, perhaps after one stem. */
  static boolean isLettered(List<Column> columns) {
    List<String> keys = columns.stream().map(HeaderHints::letter).sorted().toList();
    return IntStream.range(0, keys.size())
        .allMatch(
            j ->
                keys.get(j).matches("[a-z]") && keys.get(j).charAt(0) == keys.get(0).charAt(0) + j);
  }

  private static String letter(Column column) {
    Matcher lettered = LETTERED.matcher(column.text());
    return Column.key(lettered.matches() ? lettered.group(1) : column.name());
  }

  /** Whether the names differ only in their numbers, as v1, v2, v3 do. */
  private static boolean isOneSeries(List<Column> columns) {
    return columns.stream().map(column -> Column.words(column.name())).distinct().count() == 1;
  }

  private static boolean suggests(Column column, String name) {
    return column.bears(name, Column.Match.ANY_MARKS)
        || (name.length() > 1 && Column.words(column.name()).contains(Column.key(name)));
  }

  private static boolean isSynonym(Column column, String name) {
    return SYNONYMS.stream()
        .filter(same -> !same.contains("u") && same.contains(Column.key(name)))
        .anyMatch(same -> Column.words(column.name()).stream().anyMatch(same::contains));
  }

  private static int likeness(Column column, List<String> words) {
    return Column.words(column.name()).stream()
        .mapToInt(typed -> words.stream().mapToInt(it -> likeness(typed, it)).max().orElse(0))
        .sum();
  }

  private static int likeness(String typed, String word) {
    if (typed.equals(word)) {
      return 2;
    }
    boolean alike =
        word.startsWith(typed)
            || (word.length() > 2 && typed.contains(word))
            || (word.length() > 3 && typed.length() > 3 && Typed.isSlip(typed, word))
            || SYNONYMS.stream().anyMatch(same -> same.contains(typed) && same.contains(word));
    return alike ? 1 : 0;
  }
}
