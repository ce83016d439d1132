package org.holdfast.workbench.io;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
          "(?i:%s[cfk](?!\\p{L})|celsius|fahrenheit|kelvin)|[℃℉]|(?<=[_ ,])[CFK]$|(?<=..[_ ,])[cfk]$|(?<=\\p{Ll})[CFK]$"
              .formatted(DEGREE));

  /** As in x(k) and u(t), which are in neither kelvins nor tonnes. */
  private static final Pattern OF_TIME = Pattern.compile(".*\\S\\([kt]\\)");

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
          "([numck]?m|ft)/<[^>]*>\\d?|mph",
          "(m?rad|deg)/<[^>]*>\\d?|rpm");

  private static final String KNOWN_FACTOR =
      "(?:[numcdhkM]?(?:m|g|l|a|v|w|wh|n|nm|j|pa|bar|rad|mol|hz|ohm)|<[^>]*>|[cfkt%]|°r|deg|rpm|in|ft"
          + "|yd|mi|mph|knots?|lbf?|oz|gal|cfm|psi[ag]?|atm|torr|(?:mm|in)hg|btu|hp|pp[mb])[23]?";

  /** Only these can be told to differ. Any other text may be a remark, or another spelling. */
  private static final Pattern KNOWN =
      Pattern.compile("(?:1|%s)(?:/%s){0,3}".formatted(KNOWN_FACTOR, KNOWN_FACTOR));

  /** Each line is one unit, first as {@link #KNOWN} has it. */
  private static final List<List<String>> EQUALS =
      Stream.of(
              "Hz 1/s",
              "rpm 1/min r/min rev/min",
              "m/s mps",
              "km/h kph kmh",
              "m/s2 m/s/s",
              "Pa N/m2",
              "hPa mbar",
              "l dm3",
              "ml cm3",
              "l/min lpm",
              "gal/min gpm",
              "W J/s",
              "J Nm")
          .map(line -> Stream.of(line.split(" ", -1)).map(Units::symbols).toList())
          .toList();

  /**
   * Refuses a column whose unit is not the problem's.
   *
   * @param units one for each chosen column; empty where the problem states none
   * @return what to add to the sentence about the columns, of units that could not be compared
   */
  public String requireSame(NumberTable table, ColumnChoice choice, List<String> units) {
    StringBuilder doubts = new StringBuilder();
    for (int i = 0; i < units.size(); i++) {
      Column column = choice.columns().get(i);
      // What ends an unknown name need not be a unit, as in T_rad.
      boolean stated = choice.byName() || !column.text().matches(".*[_ ]\\p{L}+");
      String clash = clash(column, stated, choice.names().get(i), units.get(i), "the problem");
      if (clash != null) {
        throw table.fault("its column " + clash);
      } else if (stated && differ(of(column, choice.names().get(i)), units.get(i))) {
        doubts.append("; %s is taken to be in %s".formatted(column.describe(), units.get(i)));
      }
    }
    return doubts.toString();
  }

  /**
   * Why a column cannot hold what has this name and unit elsewhere; null where it can.
   *
   * @param stated false to let its unit count only where it measures the same quantity
   */
  public @Nullable String clash(
      Column column, boolean stated, String name, String unit, String elsewhere) {
    String theirs = of(column, name);
    // In "x_m [mm]" the m is a part of the name.
    boolean inName = unit.isEmpty() && !Column.key(column.name()).equals(Column.key(name));
    String ours = inName ? of(Column.of(0, name, ""), "") : unit;
    boolean sure = stated && !unit.isEmpty() && theirs.equals(column.unit());
    String p = spelt(theirs);
    String q = spelt(ours);
    boolean comparable =
        QUANTITIES.stream().anyMatch(it -> p.matches(it) && q.matches(it))
            || (sure && KNOWN.matcher(p).matches() && KNOWN.matcher(q).matches())
            || (sure && unprefixed(p).equals(unprefixed(q)));
    if (!comparable || !differ(theirs, ours)) {
      return null;
    }
    return "%s is in %s, but %s has %s in %s; convert it, or head it \"%s [%s]\" if that is meant"
        .formatted(column.describe(), theirs, elsewhere, name, ours, name, ours);
  }

  private boolean differ(String first, String second) {
    String p = spelt(first);
    String q = spelt(second);
    return !p.isEmpty()
        && !q.isEmpty()
        && !(this == DIFFERENCES
            ? p.replaceAll("\\bk\\b", "c").equals(q.replaceAll("\\bk\\b", "c"))
            : p.equals(q));
  }

  private static String unprefixed(String unit) {
    return unit.replaceFirst("^[numcdhkM](?=..)", "");
  }

  /** The unit that a column shows beyond the name that it is to have; empty where it shows none. */
  public static String of(Column column, String name) {
    if (Column.key(column.text()).equals(Column.key(name))) {
      return column.unit().equals(Column.of(0, column.text(), "").unit()) ? "" : column.unit();
    }
    Matcher scale = SCALE_IN_NAME.matcher(column.text());
    String unit = column.unit().isEmpty() && scale.find() ? scale.group() : column.unit();
    return unit.equals("-") || OF_TIME.matcher(column.text()).matches() ? "" : unit;
  }

  /** Whether a unit is °C, °F or K in some spelling. */
  public static boolean isTemperature(String unit) {
    return spelt(unit).matches("[cfk]");
  }

  /** One spelling for all ways to write a unit. */
  private static String spelt(String unit) {
    String text = symbols(unit.replaceFirst("(, .*| ?(/|per )(step|sample))$", ""));
    return EQUALS.stream().filter(it -> it.contains(text)).findAny().orElse(List.of(text)).get(0);
  }

  private static String symbols(String unit) {
    String text =
        Normalizer.normalize(SCALE.matcher(unit).replaceAll(""), Normalizer.Form.NFKC)
            .replaceAll("°(?=[CF])", "")
            .replaceAll("(?i)centigrade", "C")
            .replace("Ω", "ohm")
            .replace('μ', 'u')
            .replace('−', '-')
            .replaceAll(" per ", "/")
            .replaceAll("[ *·⋅.](\\p{L}+)\\^?-(\\d)", "/$1$2")
            .replaceAll("(?<=\\p{L})\\^?1$", "");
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
