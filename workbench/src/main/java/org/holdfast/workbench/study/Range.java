package org.holdfast.workbench.study;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.InvalidInputException;

/**
 * A key of the problem file and the values that a sweep gives it.
 *
 * @param key a dotted key such as {@code network.max_interval}
 * @param values each as it would be written in the file
 */
public record Range(String key, List<String> values) {
  private static final Map<String, String> SHORT_NAMES =
      Map.of(
          "h", "network.max_interval",
          "max_interval", "network.max_interval",
          "bucket", "network.bucket.size",
          "w", "disturbance.scale",
          "delay", "network.delay",
          "price", "cost.send");

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})([eE][+-]?\\d{1,2})?");

  /** Takes short names such as {@code H} and {@code W} to their keys, and drops repeated values. */
  public Range {
    key = SHORT_NAMES.getOrDefault(key.strip().toLowerCase(Locale.ROOT), key.strip());
    values = values.stream().distinct().toList();
    if (values.isEmpty() || values.contains("")) {
      throw new InvalidInputException(key, "has an empty value; write values as 3,4,5 or 3:8");
    }
  }

  /**
   * Reads {@code KEY=VALUES}. Values are parted by commas, and each is one value, {@code FROM:TO}
   * in steps of 1, or {@code FROM:STEP:TO} as in MATLAB.
   *
   * @throws InvalidInputException for anything else
   */
  public static Range parse(String text) {
    int equals = text.indexOf('=');
    if (equals < 1) {
      throw new InvalidInputException(
          "--vary", "needs KEY=VALUES, such as H=3:8 or W=0.5,1,2, not '" + text + "'");
    }
    String key = text.substring(0, equals);
    List<String> items = items(text.substring(equals + 1).replace('−', '-'));
    return new Range(key, items.stream().flatMap(item -> expand(key, item).stream()).toList());
  }

  /** Splits at the commas outside brackets, so that a value may be a list or a matrix. */
  private static List<String> items(String text) {
    List<String> items = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : ',';
      depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
      if (c == ',' && (depth <= 0 || i == text.length())) {
        items.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    return items;
  }

  private static List<String> expand(String key, String item) {
    List<String> parts = Stream.of(item.split(":|\\.\\.", -1)).map(String::strip).toList();
    if (!isNumber(parts.get(0))) {
      return List.of(item);
    } else if (parts.size() > 3 || !parts.stream().allMatch(Range::isNumber)) {
      throw new InvalidInputException(key, "'" + item + "' is neither FROM:TO nor FROM:STEP:TO");
    }
    BigDecimal from = new BigDecimal(parts.get(0));
    BigDecimal step = parts.size() == 3 ? new BigDecimal(parts.get(1)) : BigDecimal.ONE;
    BigDecimal span = new BigDecimal(parts.get(parts.size() - 1)).subtract(from);
    if (step.signum() == 0
        || span.signum() == -step.signum()
        || (span.signum() != 0 && step.abs().compareTo(span.abs()) > 0)) {
      throw new InvalidInputException(
          key, "'" + item + "' does not lead from its start to its end; write FROM:STEP:TO");
    }
    BigDecimal strides = span.divide(step, 0, RoundingMode.FLOOR);
    if (strides.compareTo(BigDecimal.valueOf(Sweep.MAX_POINTS)) >= 0) {
      throw new InvalidInputException(
          key, "'" + item + "' has more values than the limit of " + Sweep.MAX_POINTS);
    }
    return IntStream.rangeClosed(0, strides.intValue())
        .mapToObj(i -> from.add(step.multiply(BigDecimal.valueOf(i))))
        .map(value -> value.stripTrailingZeros().toPlainString())
        .toList();
  }

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }
}
