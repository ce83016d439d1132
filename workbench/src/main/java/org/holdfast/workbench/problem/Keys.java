package org.holdfast.workbench.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/**
 * Finds the way in the {@link KeyTable}. A key is a dotted path; the whole file is the empty key,
 * and an item of a list has its number, as in {@code plant.variants.2.B}.
 */
final class Keys {
  static final List<String> RULES =
      List.of("network.bucket", "network.window", "network.sliding", "network.limit");

  /** The keys at the top of a bus file. */
  static final List<String> BUS_TOP = List.of("name", "bus", "loops");

  private static final Pattern ITEM = Pattern.compile("\\.\\d++");
  private static final Map<String, List<String>> NAMES =
      Stream.concat(
              KeyTable.KEYS.keySet().stream(),
              KeyTable.BUS_KEYS.keySet().stream().filter(key -> key.contains(".")))
          .filter(key -> !key.isEmpty())
          .collect(
              Collectors.groupingBy(
                  Keys::parent, Collectors.mapping(Keys::lastName, Collectors.toList())));

  private Keys() {}

  static Key row(String key) {
    String path = unnumbered(key);
    return Objects.requireNonNull(
        KeyTable.KEYS.getOrDefault(path, KeyTable.BUS_KEYS.get(path)), key);
  }

  private static String unnumbered(String key) {
    return ITEM.matcher(key).replaceAll("");
  }

  /** Whether there are keys below this one. */
  static boolean isSection(String key) {
    return !names(key).isEmpty();
  }

  /** Whether the keys below this one are the numbers of its items. */
  static boolean isList(String key) {
    return row(key).type == Key.Type.LIST && !lastName(key).matches("\\d++");
  }

  /** The names directly under a key; none where it holds a value. */
  static List<String> names(String key) {
    return NAMES.getOrDefault(unnumbered(key), List.of());
  }

  /** The same, in a bus file or a problem file. */
  static List<String> names(String key, boolean ofBus) {
    return ofBus && key.isEmpty() ? BUS_TOP : names(key);
  }

  /**
   * The matrices beside a key, if it has a row or an entry for each row of the first of them that
   * is given.
   */
  static List<String> alongRowsOf(String key) {
    if (!row(key).axes.contains("rows") && !key.equals("constraints.soft.weight")) {
      return List.of();
    }
    return below(parent(key)).stream()
        .filter(other -> row(other).axes.size() == 2 && row(other).axes.contains("rows"))
        .toList();
  }

  /** Every key below one, level by level. */
  static List<String> below(String key) {
    List<String> keys = new ArrayList<>(List.of(key));
    for (int i = 0; i < keys.size(); i++) {
      for (String name : names(keys.get(i))) {
        keys.add(join(keys.get(i), name));
      }
    }
    return keys.subList(1, keys.size());
  }

  static String join(String section, String name) {
    return section.isEmpty() ? name : section + "." + name;
  }

  static String parent(String key) {
    return key.substring(0, Math.max(0, key.lastIndexOf('.')));
  }

  static String lastName(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }

  /** The key that a name, typed in any letter case, has in a section. */
  static String resolve(String section, String typed, Node.Provenance origin, boolean ofBus) {
    if (isList(section)) {
      if (!typed.strip().matches("[1-9]\\d{0,3}")) {
        throw origin.fault(
            section, "is a list; name an item, counted from 1, as in " + section + "[1]");
      }
      return join(section, typed.strip());
    }
    for (String name : names(section, ofBus)) {
      if (name.equalsIgnoreCase(typed.strip())) {
        return join(section, name);
      }
    }
    String shown = typed.length() > 60 ? Typed.quote(typed) : typed;
    throw origin.fault(
        join(section, shown), "unknown key; " + advice(section, typed.strip(), ofBus));
  }

  private static String advice(String section, String typed, boolean ofBus) {
    if (typed.contains(":")) {
      return "put a space after the colon";
    } else if (!Double.isNaN(Typed.number(typed))) {
      return "write decimals with a point, and a list in brackets";
    } else if (ofBus) {
      return busAdvice(section, typed);
    }
    String known = KeyTable.MISTAKES.get(join(section, typed).toLowerCase(Locale.ROOT));
    if (known != null) {
      return known;
    }
    String meant = meant(section, typed);
    if (meant != null) {
      return "did you mean " + meant + "?";
    }
    return isSection(section)
        ? "the keys here are " + String.join(", ", names(section))
        : section + " has no keys";
  }

  private static String busAdvice(String section, String typed) {
    String lower = typed.toLowerCase(Locale.ROOT);
    List<String> names = names(section, true);
    if (names("").contains(lower) && !lower.equals("name")) {
      return "a key of a loop's problem goes in that file, or in the loop's set: {"
          + lower
          + ": ...}";
    }
    String meant =
        Stream.concat(
                below(section).stream().filter(key -> !section.isEmpty()),
                KeyTable.BUS_KEYS.keySet().stream())
            .filter(key -> lastName(key).equals(lower) || row(key).otherNames.contains(lower))
            .findFirst()
            .orElse(null);
    String near = Typed.nearest(typed, names);
    if (meant != null || near != null) {
      return "did you mean " + (near != null ? join(section, near) : meant) + "?";
    }
    return names.isEmpty()
        ? section + " has no keys"
        : "the keys here are " + String.join(", ", names);
  }

  /**
   * A key of that very name or alias comes before a likeness, unless that is a slip of a letter.
   */
  private static @Nullable String meant(String section, String typed) {
    String near = Typed.nearest(typed, names(section));
    if (near != null && typed.length() > 2 && Math.abs(near.length() - typed.length()) <= 1) {
      return join(section, near);
    }
    List<String> candidates = new ArrayList<>(below(section));
    candidates.addAll(below(""));
    String lower = typed.toLowerCase(Locale.ROOT);
    return Stream.concat(
            candidates.stream().filter(key -> row(key).otherNames.contains(lower)),
            candidates.stream().filter(key -> lastName(key).equalsIgnoreCase(typed)))
        .findFirst()
        .orElse(near == null || typed.length() == 1 ? null : join(section, near));
  }
}
