package org.holdfast.workbench.io;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holdfast.workbench.text.TimeUnits;
import org.jspecify.annotations.Nullable;

/** Holds the units in a header against those of the problem. Values are never converted. */
public enum Units {
  /** For readings, where 20 K is not 20 °C. */
  ABSOLUTE,
  /** For differences, such as a disturbance, where it is. */
  DIFFERENCES;

  private static final int LONGEST_WORD = 30;
  private static final String DEGREE = "(?:Â?[°º˚\uFFFD]|deg(?:rees?)?|grad)\\.?[ _]?";
  private static final Pattern SCALE =
      Pattern.compile("(?i)(?:%s|\\bo)(?=[cfk]\\b|celsius|fahrenheit|kelvin)".formatted(DEGREE));
  private static final Pattern SCALE_IN_NAME =
      Pattern.compile(
          "(?i:%s[cfk](?!\\p{L})|celsius|fahrenheit|kelvin)|[℃℉]|(?<=[_ ,])[CFKcfk]$|(?<=\\p{Ll})[CFK]$"
              .formatted(DEGREE));
  private static final Pattern WORD = Pattern.compile("[\\p{L}°]+");

  /** Each symbol, and its other spellings. */
  private static final Map<String, String> SPELLINGS =
      Map.ofEntries(
          Map.entry("c", "celsius"),
          Map.entry("f", "fahrenheit"),
          Map.entry("k", "kelvins?"),
          Map.entry("deg", "°|degrees?"),
          Map.entry("rad", "radians?"),
          Map.entry("%", "percent|pct"),
          Map.entry("m", "met(er|re)s?"),
          Map.entry("in", "inch(es)?"),
          Map.entry("ft", "f(oo|ee)t"),
          Map.entry("l", "lit(er|re)s?"),
          Map.entry("g", "grams?"),
          Map.entry("n", "newtons?"),
          Map.entry("pa", "pascals?"),
          Map.entry("j", "joules?"),
          Map.entry("w", "watts?"),
          Map.entry("v", "volts?"),
          Map.entry("a", "amp(ere)?s?"));

  private static final Map<String, String> PREFIXES =
      Map.of("micro", "u", "milli", "m", "centi", "c", "kilo", "k", "mega", "M");

  /** Units of one quantity, or of a few that are near enough. */
  private static final List<String> QUANTITIES =
      List.of(
          "[cfk]",
          "[numck]?m|in|ft",
          "m?rad|deg",
          "[hkM]?pa|m?bar|psi[ag]?",
          "[umk]?g|[mkM]?n|lbf?",
          "[umkM]?w",
          "[mkM]?(j|wh)",
          "[umk]?v",
          "[umk]?a",
          "[umcdh]?l",
          "([numck]?m|ft)/<.*|mph",
          "(m?rad|deg)/<.*|rpm");

  /**
   * Refuses a column whose unit is not the problem's.
   *
   * @param units one for each chosen column; empty where the problem states none
   */
  public void requireSame(NumberTable table, ColumnChoice choice, List<String> units) {
    for (int i = 0; i < units.size(); i++) {
      Column column = choice.columns().get(i);
      // What ends an unknown name need not be a unit, as in T_rad.
      boolean stated = choice.byName() || !column.text().matches(".*[_ ]\\p{L}+");
      String clash = clash(column, stated, choice.names().get(i), units.get(i), "the problem");
      if (clash != null) {
        throw table.fault("its column " + clash);
      }
    }
  }

  /**
   * Why a column cannot hold what has this name and unit elsewhere; null where it can.
   *
   * @param stated false to let its unit count only where it measures the same quantity
   */
  public @Nullable String clash(
      Column column, boolean stated, String name, String unit, String elsewhere) {
    String theirs = of(column, name);
    String ours = unit.isEmpty() ? of(Column.of(0, name, ""), "") : unit;
    boolean sure = stated && !unit.isEmpty() && theirs.equals(column.unit());
    String p = spelt(theirs);
    String q = spelt(ours);
    if (p.isEmpty()
        || q.isEmpty()
        || p.equals(q)
        || (this == DIFFERENCES
            && p.replaceAll("\\bk\\b", "c").equals(q.replaceAll("\\bk\\b", "c")))
        || !(sure || QUANTITIES.stream().anyMatch(it -> p.matches(it) && q.matches(it)))) {
      return null;
    }
    return "%s is in %s, but %s has %s in %s; convert it, or head it \"%s [%s]\" if that is meant"
        .formatted(column.describe(), theirs, elsewhere, name, ours, name, ours);
  }

  /** The unit that a column shows beyond the name that it is to have; empty where it shows none. */
  public static String of(Column column, String name) {
    if (Column.key(column.text()).equals(Column.key(name))) {
      return column.unit().equals(Column.of(0, column.text(), "").unit()) ? "" : column.unit();
    }
    Matcher scale = SCALE_IN_NAME.matcher(column.text());
    String unit = column.unit().isEmpty() && scale.find() ? scale.group() : column.unit();
    return unit.equals("-") ? "" : unit;
  }

  /** Whether a unit is °C, °F or K in some spelling. */
  public static boolean isTemperature(String unit) {
    return spelt(unit).matches("[cfk]");
  }

  /** One spelling for all ways to write a unit. */
  private static String spelt(String unit) {
    String text =
        Normalizer.normalize(SCALE.matcher(unit).replaceAll(""), Normalizer.Form.NFKC)
            .replaceAll("°(?=[CF])", "")
            .replace('μ', 'u')
            .replace('−', '-')
            .replaceAll(" per ", "/")
            .replaceAll("[ *·⋅.](\\p{L}+)\\^?-(\\d)", "/$1$2")
            .replaceAll("(?<=\\p{L})\\^?1$", "")
            .replaceAll("^(1|r|rev)/min$", "rpm");
    return WORD.matcher(text).replaceAll(word -> symbol(word.group())).replaceAll("[\\s*·⋅.^]", "");
  }

  private static String symbol(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    if (word.length() > LONGEST_WORD) {
      return lower;
    } else if (TimeUnits.unit(word) > 0) {
      return "<" + TimeUnits.unit(word) + ">";
    }
    for (Map.Entry<String, String> prefix : PREFIXES.entrySet()) {
      if (lower.startsWith(prefix.getKey())) {
        return prefix.getValue() + symbol(lower.substring(prefix.getKey().length()));
      }
    }
    return SPELLINGS.entrySet().stream()
        .filter(spellings -> lower.matches(spellings.getValue()))
        .map(Map.Entry::getKey)
        .findFirst()
        // Letter case is often lost, but it alone tells MW from mW.
        .orElse(word.matches("M(?!M$).+") ? "M" + lower.substring(1) : lower);
  }
}
