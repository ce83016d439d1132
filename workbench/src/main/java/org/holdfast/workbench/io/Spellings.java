package org.holdfast.workbench.io;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.holdfast.workbench.text.TimeUnits;

/** The ways in which people write a unit. Those of time are in {@link TimeUnits}. */
final class Spellings {
  /**
   * A unit's symbol and its names.
   *
   * @param plain those that are taken for a unit wherever they stand, as in {@code flow_percent}
   * @param marked those that count only where a unit is expected, as in {@code flow [pct]}
   */
  private record Names(String symbol, String plain, String marked) {}

  private static final List<Names> NAMES =
      List.of(
          new Names("c", "celsius", ""),
          new Names("f", "fahrenheit", ""),
          new Names("k", "kelvin", "kelvins"),
          new Names("deg", "°|degrees?", ""),
          new Names("rad", "", "radians?"),
          new Names("%", "percent", "pct"),
          new Names("m", "met(er|re)s?", ""),
          new Names("in", "inch(es)?", ""),
          new Names("ft", "ft", "f(oo|ee)t"),
          new Names("l", "", "lit(er|re)s?"),
          new Names("g", "", "grams?"),
          new Names("n", "newtons?", ""),
          new Names("pa", "", "pascals?"),
          new Names("j", "", "joules?"),
          new Names("w", "(kilo)?watts?", ""),
          new Names("v", "volts?", ""),
          new Names("a", "amp(ere)?s?", ""));

  private static final Map<String, String> PREFIXES =
      Map.of("micro", "u", "milli", "m", "centi", "c", "kilo", "k", "mega", "M");

  private static final String FACTOR =
      "(?:[nuµμmcdhkMG]?(?:m|s|g|A|V|N|W|Wh|K|Hz|Pa|J|l|L|Nm|rad|bar|mol)|h|min|%|°[CF]"
          + NAMES.stream()
              .map(Names::plain)
              .filter(names -> !names.isEmpty())
              .collect(Collectors.joining("|", "|(?i:deg ?[cf]?|rpm|mph|lbf?|psi[ag]|ppm|", "))"))
          + "(?:\\^?-?[23²³])?";
  private static final Pattern UNIT =
      Pattern.compile("(?:1|%s)(?:[/*·]%s){0,3}(?:(?:/| per )step)?".formatted(FACTOR, FACTOR));

  private static final int LONGEST_UNIT = 200;
  private static final int LONGEST_WORD = 30;
  static final String DEGREE = "(?:Â?[°º˚\uFFFD]|deg(?:rees?)?|grad)\\.?[ _]?";
  private static final Pattern SCALE =
      Pattern.compile("(?i)(?:%s|\\bo)(?=[cfk]\\b|celsius|fahrenheit|kelvin)".formatted(DEGREE));
  private static final Pattern WORD = Pattern.compile("[\\p{L}°]+");

  /** Each line is one unit, first as {@link Units} knows it. */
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
          .map(line -> Stream.of(line.split(" ", -1)).map(Spellings::symbols).toList())
          .toList();

  private Spellings() {}

  /** Whether a word is a unit for certain, even at the end of a name. */
  static boolean isUnit(String word) {
    return word.length() < LONGEST_UNIT
        && !word.equals("1")
        && (UNIT.matcher(word).matches()
            || (word.length() > 1 && !Double.isNaN(TimeUnits.unit(word))));
  }

  /** One spelling for all ways to write a unit. */
  static String canonical(String unit) {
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
    return NAMES.stream()
        .filter(names -> !lower.isEmpty() && lower.matches(names.plain() + "|" + names.marked()))
        .map(Names::symbol)
        .findFirst()
        // Letter case is often lost, but it alone tells MW from mW.
        .orElse(word.matches("M(?!M$).+") ? "M" + lower.substring(1) : lower);
  }
}
