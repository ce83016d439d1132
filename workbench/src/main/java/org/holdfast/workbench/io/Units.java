package org.holdfast.workbench.io;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Holds the units in a header against those of the problem. Values are never converted. */
public enum Units {
  /** For readings, where 20 K is not 20 °C. */
  ABSOLUTE,
  /** For differences, such as a disturbance, where it is. */
  DIFFERENCES;

  private static final Pattern SCALE_IN_NAME =
      Pattern.compile(
          "(?i:%s[cfk](?!\\p{L})|celsius|fahrenheit|kelvin)|[℃℉]|(?<=[_ ,])[CFK]$|(?<=..[_ ,])[cfk]$|(?<=\\p{Ll})[CFK]$"
              .formatted(Spellings.DEGREE));

  /** As in x(k) and u(t), which are in neither kelvins nor tonnes. */
  private static final Pattern OF_TIME = Pattern.compile(".*\\S\\([kt]\\)");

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
    String p = Spellings.canonical(theirs);
    String q = Spellings.canonical(ours);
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
    String p = Spellings.canonical(first);
    String q = Spellings.canonical(second);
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
    return Spellings.canonical(unit).matches("[cfk]");
  }
}
