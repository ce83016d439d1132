package org.holdfast.serve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.holdfast.workbench.io.Json;
import org.jspecify.annotations.Nullable;

/**
 * One topic, and how its payload differs from ours. Their number is ours times the scale, plus the
 * offset. Paths are dotted.
 *
 * @param field the path of our payload within theirs, or a path for each name; null for all of it
 * @param time the path of the time at which a reading was taken, or null
 * @param when what a message must hold at some paths, or it is meant for someone else
 * @param lasts the seconds for which a reading stands, where that is more than a step
 * @param payload theirs, with $NAME for each value of ours; null sends our own
 * @param words what they write for some of our values
 */
record Route(
    Kind kind,
    String topic,
    @Nullable Object field,
    @Nullable String time,
    Map<?, ?> when,
    double lasts,
    @Nullable Object payload,
    Map<?, ?> words,
    double scale,
    double offset) {
  /** Enough for any actuator, and few enough to hide the rounding of a scale. */
  private static final MathContext DIGITS = new MathContext(15);

  static Route plain(Kind kind, String topic) {
    return new Route(kind, topic, null, null, Map.of(), 0, null, Map.of(), 1, 0);
  }

  /** The value at a path of keys and of list indices from 0; null where there is none. */
  static @Nullable Object at(@Nullable Object json, String path) {
    if (json instanceof Map<?, ?> map && map.containsKey(path)) {
      return map.get(path);
    } else if (json instanceof List<?> list && path.matches("\\d{1,6}")) {
      return Integer.parseInt(path) < list.size() ? list.get(Integer.parseInt(path)) : null;
    }
    int dot = path.indexOf('.');
    return dot < 0 ? null : at(at(json, path.substring(0, dot)), path.substring(dot + 1));
  }

  boolean accepts(@Nullable Object json) {
    return when.entrySet().stream()
        .allMatch(it -> isSame(at(json, it.getKey().toString()), it.getValue()));
  }

  private static boolean isSame(@Nullable Object first, @Nullable Object second) {
    return (first instanceof Number one && second instanceof Number other)
        ? one.doubleValue() == other.doubleValue()
        : Objects.equals(first, second);
  }

  /** Our payload within theirs. */
  @Nullable Object pick(@Nullable Object json) {
    if (field instanceof Map<?, ?> paths) {
      Map<Object, Object> named = new LinkedHashMap<>();
      paths.forEach((name, path) -> named.put(name, require(json, path)));
      return named;
    }
    return field == null ? json : require(json, field);
  }

  static Object require(@Nullable Object json, Object path) {
    Object found = at(json, path.toString());
    if (found == null) {
      throw new Unusable("malformed: it has no " + path);
    }
    return found;
  }

  /** A number of theirs in our units. */
  double ours(double theirs) {
    return (theirs - offset) / scale;
  }

  /**
   * A message for this topic.
   *
   * @param own our payload
   * @param values what each $NAME stands for
   */
  Outlet.Message write(Object own, Map<String, ? extends @Nullable Object> values) {
    Object filled = payload == null ? own : fill(payload, values);
    return new Outlet.Message(topic, filled instanceof String text ? text : Json.write(filled));
  }

  private @Nullable Object fill(
      @Nullable Object part, Map<String, ? extends @Nullable Object> values) {
    if (part instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> filled = new LinkedHashMap<>();
      map.forEach((key, value) -> filled.put(key, fill(value, values)));
      return filled;
    } else if (part instanceof List<?> list) {
      return list.stream().map(item -> fill(item, values)).toList();
    }
    return part instanceof String text && text.startsWith("$")
        ? theirs(values.get(text.substring(1)))
        : part;
  }

  private @Nullable Object theirs(@Nullable Object value) {
    for (Map.Entry<?, ?> word : words.entrySet()) {
      if (!(value instanceof Long) && isSame(word.getKey(), value)) {
        return word.getValue();
      }
    }
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).mapToObj(this::theirs).toList();
    } else if (value instanceof Double number) {
      // Devices that take whole numbers often refuse 40.0.
      BigDecimal rounded = new BigDecimal(number * scale + offset, DIGITS).stripTrailingZeros();
      return rounded.scale() <= 0 ? rounded.toBigInteger() : (Object) rounded.doubleValue();
    }
    return value;
  }
}
