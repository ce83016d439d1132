package org.holdfast.workbench.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Dates, times of day and durations, as loggers, spreadsheets, pandas and MATLAB write them: {@code
 * 2024-03-05T10:15:00.1Z}, {@code 2024-03-05 10:15:00 +0100 CET}, {@code 05.03.2024 10:15}, {@code
 * 3/5/24 10:15 AM}, {@code 05-Mar-2024 10:15:00}, {@code 10:15:00} or {@code 0.1 sec}.
 */
public final class TimeText {
  private static final double DAY = 86_400;
  private static final int LONGEST = 100;
  private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec";
  private static final String DATE =
      "(?:\\p{L}{3,9},? )??(?<p>\\d{1,4}|\\p{L}{3,9})[-./ ] ?(?<q>\\d\\d?|\\p{L}{3,9})(?:[-./]|,? )"
          + " ?(?<r>\\d{1,4}+)(?!:)";

  /** A zone's name adds nothing to its offset. Go follows it with a reading of another clock. */
  private static final String AFTER_OFFSET =
      "(?: [a-z]{3,5}| [-+]\\d{2,4}| ?[\\[(][\\p{L}\\d/_ +-]++[\\])])?(?: m=[-+][\\d.]++)?";

  private static final String CLOCK =
      "(?<h>\\d{1,4}):(?<m>\\d\\d?)(?::(?<s>\\d\\d?))?(?:[.,:](?<f>\\d{1,12}))? ?(?<half>[ap]m)?"
          + " ?(?<zone>z|utc|gmt|[a-z]{1,3}t)? ?(?:(?<zh>[-+]\\d\\d):?(?<zm>\\d\\d)?%s)?"
              .formatted(AFTER_OFFSET);
  private static final Pattern STAMP =
      Pattern.compile("(?:(?<days>\\d{1,6}) days?|%s)?[t, _]{0,3}(?:%s)?".formatted(DATE, CLOCK));

  private static final Pattern LIKENESS =
      Pattern.compile(
          "\\d[:h]\\d\\d|\\d{4}\\D\\d\\d?\\D\\d|\\d\\D\\d\\d?\\D\\d{4}|\\d{8}T\\d|^PT\\d");
  private static final Pattern COMPACT =
      Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)[t_ -](\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("^\\p{L}{3} (\\p{L}{3}) +(\\d\\d?) (\\d\\d:.*) (\\d{4})$");

  private TimeText() {}

  /** Whether a cell holds a date, a time of day or a duration. */
  public static boolean isTime(String text) {
    return !readings(List.of(text)).stream().allMatch(reading -> Double.isNaN(reading[0]));
  }

  /** Whether it holds a date with no time of day. */
  public static boolean isDateAlone(String text) {
    return isTime(text) && !text.contains(":") && Double.isNaN(TimeUnits.seconds(text));
  }

  /** Whether it holds a date, with or without a time of day. */
  public static boolean hasDate(String text) {
    Matcher stamp = stamp(text.toLowerCase(Locale.ROOT));
    return stamp != null && stamp.group("p") != null;
  }

  /** "utc" where a time has an offset or is in UTC; else the name of its zone, or "". */
  public static String zone(String text) {
    Matcher stamp = stamp(text.toLowerCase(Locale.ROOT));
    String zone = stamp == null || stamp.group("zone") == null ? "" : stamp.group("zone");
    return zone.matches("z|gmt") || (stamp != null && stamp.group("zh") != null) ? "utc" : zone;
  }

  /** Whether a cell seems meant as a date or a time, whether or not it can be read. */
  public static boolean looksLikeTime(String text) {
    return text.length() <= LONGEST && LIKENESS.matcher(text).find();
  }

  /**
   * The distinct ways to read cells as seconds: 03/04 may have the day or the month first, and
   * 10:15 may be hours or minutes. A cell that one way cannot read is NaN there.
   */
  public static List<double[]> readings(List<String> cells) {
    double[][] ways = new double[4][cells.size()];
    double[] midnights = new double[ways.length];
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i).length() > LONGEST ? "" : cells.get(i).toLowerCase(Locale.ROOT);
      Matcher stamp = stamp(cell);
      boolean dated = stamp != null && (stamp.group("p") != null || stamp.group("days") != null);
      if (stamp == null) {
        for (double[] way : ways) {
          way[i] = TimeUnits.seconds(cell);
        }
        continue;
      }
      double[] days = {days(stamp, true), days(stamp, false)};
      boolean twoParts = !dated && stamp.group("s") == null;
      double asHours = clock(stamp, false);
      for (int way = 0; way < ways.length; way++) {
        boolean minutes = twoParts && (way > 1 || stamp.group("f") != null);
        double seconds = days[way % 2] * DAY + (minutes ? clock(stamp, true) : asHours);
        // A clock with no date starts again at midnight, or on the hour if it shows no hours.
        double round = minutes ? 3600 : DAY;
        if (!dated && i > 0 && seconds + midnights[way] < ways[way][i - 1] - round / 2) {
          midnights[way] += round;
        }
        ways[way][i] = seconds + midnights[way];
      }
    }
    List<double[]> distinct = new ArrayList<>();
    for (double[] way : ways) {
      if (distinct.stream().noneMatch(earlier -> Arrays.equals(earlier, way))) {
        distinct.add(way);
      }
    }
    return distinct;
  }

  private static @Nullable Matcher stamp(String cell) {
    Matcher stamp = STAMP.matcher(cell);
    if (!stamp.matches()) {
      String spaced = COMPACT.matcher(cell).replaceFirst("$1-$2-$3 $4:$5:$6");
      if (!stamp.reset(YEAR_LAST.matcher(spaced).replaceFirst("$1 $2 $4 $3")).matches()) {
        return null;
      }
    }
    return stamp.group("p") != null || stamp.group("h") != null ? stamp : null;
  }

  private static double days(Matcher stamp, boolean dayFirst) {
    String p = stamp.group("p");
    if (p == null) {
      return number(stamp, "days");
    }
    String q = stamp.group("q");
    String r = stamp.group("r");
    if (p.length() == 4 && isDigits(p)) {
      return day(p, q, r);
    }
    boolean monthFirst = !isDigits(p) || (isDigits(q) && !dayFirst);
    return monthFirst ? day(r, p, q) : day(r, q, p);
  }

  private static double day(String year, String month, String day) {
    int named = isDigits(month) ? -1 : MONTHS.indexOf(month.substring(0, 3));
    if (!isDigits(day) || (!isDigits(month) && named % 4 != 0)) {
      return Double.NaN;
    }
    try {
      return (double)
          LocalDate.of(
                  Integer.parseInt(year) + (year.length() <= 2 ? 2000 : 0),
                  isDigits(month) ? Integer.parseInt(month) : named / 4 + 1,
                  Integer.parseInt(day))
              .toEpochDay();
    } catch (DateTimeException noSuchDay) {
      return Double.NaN;
    }
  }

  private static boolean isDigits(String text) {
    return Character.isDigit(text.charAt(0));
  }

  private static double clock(Matcher stamp, boolean minutes) {
    double first = number(stamp, "h");
    double fraction = stamp.group("f") == null ? 0 : Double.parseDouble("0." + stamp.group("f"));
    if (minutes) {
      return 60 * first + number(stamp, "m") + fraction;
    }
    String half = stamp.group("half");
    double hours = half == null ? first : first % 12 + (half.equals("pm") ? 12 : 0);
    double zone = number(stamp, "zh");
    double offset = 60 * zone + Math.copySign(number(stamp, "zm"), zone);
    return 60 * (60 * hours + number(stamp, "m") - offset) + number(stamp, "s") + fraction;
  }

  private static double number(Matcher stamp, String group) {
    String digits = stamp.group(group);
    return digits == null ? 0 : Double.parseDouble(digits);
  }
}
