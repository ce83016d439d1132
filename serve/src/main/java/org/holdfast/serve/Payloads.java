package org.holdfast.serve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/** Reads the payloads of one route. What cannot be read is {@link Unusable}. */
final class Payloads {
  /** No number that the controller is given is larger. */
  private static final double LARGEST = 1e30;

  /** The last step; a double still counts exactly well beyond it. */
  private static final double LAST_STEP = 1e15;

  /** A time below this counts seconds from step 0; one above the next, milliseconds from 1970. */
  private static final double RECENT = 1e9;

  private static final double IN_MILLISECONDS = 1e11;

  /** Names are not kept, as a flood could bring new ones for ever. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(32).build())
          .build();

  private final Route route;
  private final Signals.Names names;

  Payloads(Route route, Signals.Names names) {
    this.route = route;
    this.names = names;
  }

  static @Nullable Object parse(byte[] payload) {
    if (payload.length > PayloadLimit.BYTES) {
      throw new Unusable("too large: it has more than " + PayloadLimit.BYTES + " bytes");
    }
    try (JsonParser parser = FACTORY.createParser(payload)) {
      Object json = JSON.std.anyFrom(parser);
      if (parser.nextToken() == null) {
        return json;
      }
    } catch (IOException notJson) {
      // Its message would repeat the payload.
    }
    throw new Unusable("malformed: it is not JSON");
  }

  /** Some devices put their numbers in quotes. */
  private static double number(@Nullable Object json, String name) {
    double number =
        json instanceof Number it
            ? it.doubleValue()
            : json instanceof String text && text.length() < 100 ? Typed.number(text) : Double.NaN;
    if (!(Math.abs(number) <= LARGEST)) {
      throw new Unusable("malformed: " + name + " is not a finite number");
    }
    return number;
  }

  static long step(@Nullable Object json) {
    double step = number(json, "the step");
    if (step < 0 || step > LAST_STEP || step != Math.rint(step)) {
      throw new Unusable("malformed: the step is not a whole number from 0");
    }
    return (long) step;
  }

  /** The seconds of a time in ISO 8601 with its zone, or of a number. */
  static double seconds(@Nullable Object json) {
    if (json instanceof String text && text.contains(":")) {
      try {
        return OffsetDateTime.parse(text.replace(' ', 'T')).toInstant().toEpochMilli() / 1e3;
      } catch (DateTimeParseException | ArithmeticException e) {
        throw new Unusable("malformed: its time is not like 2030-01-31T08:00:00Z");
      }
    }
    double number = number(json, "the time");
    return number > IN_MILLISECONDS ? number / 1e3 : number;
  }

  /** A field such as the step, unless an entry has that name. */
  @Nullable Object extra(@Nullable Object json, String name) {
    return json instanceof Map<?, ?> map && names.indexOf(name) < 0 ? map.get(name) : null;
  }

  /** A list, an object by names, or one number. NaN stands for each name that an object lacks. */
  double[] someOfRow(@Nullable Object json) {
    Object wrapped = extra(json, "value");
    if (wrapped != null) {
      return someOfRow(wrapped);
    }
    double[] row = new double[names.size()];
    if (json instanceof Map<?, ?> map) {
      Arrays.fill(row, Double.NaN);
      map.forEach((name, value) -> put(row, names.indexOf(name), value));
      if (Arrays.stream(row).allMatch(Double::isNaN)) {
        throw new Unusable("malformed: it has no " + String.join(" or ", names.own()));
      }
      return row;
    }
    List<?> list = json instanceof List<?> it ? it : Arrays.asList(json);
    if (list.size() != row.length) {
      throw new Unusable(
          "malformed: it needs %s numbers, not %s".formatted(row.length, list.size()));
    }
    for (int j = 0; j < row.length; j++) {
      put(row, j, list.get(j));
    }
    return row;
  }

  private void put(double[] row, int index, @Nullable Object value) {
    if (index >= 0) {
      String name = names.own().get(index);
      row[index] = number(route.ours(number(value, name)), name);
    }
  }

  /** The same with every entry. A forecast may leave some out, which are then 0. */
  double[] row(@Nullable Object json) {
    double[] row = someOfRow(json);
    for (int j = 0; j < row.length; j++) {
      if (Double.isNaN(row[j]) && route.kind() != Kind.FORECAST) {
        throw new Unusable("malformed: it has no " + names.own().get(j));
      }
      row[j] = Double.isNaN(row[j]) ? 0 : row[j];
    }
    return row;
  }

  /** Rows from the next step on, or each with its {@code step} or {@code time}. */
  Schedule schedule(@Nullable Object json, @Nullable Double dt) {
    List<?> rows = json instanceof List<?> list && !isOneRow(list) ? list : Arrays.asList(json);
    if (rows.isEmpty()) {
      throw new Unusable("malformed: it has no rows");
    }
    Schedule.Count count = countOf(rows.get(0));
    double[] starts = new double[rows.size()];
    double[] values = new double[rows.size() * names.size()];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = startOf(rows.get(i), i, dt);
      if (countOf(rows.get(i)) != count || (i > 0 && starts[i] <= starts[i - 1])) {
        throw new Unusable("malformed: row %s does not follow the one before".formatted(i + 1));
      }
      System.arraycopy(row(rows.get(i)), 0, values, i * names.size(), names.size());
    }
    return new Schedule(count, starts, values);
  }

  private boolean isOneRow(List<?> list) {
    return route.kind() == Kind.TARGET
        || (names.size() > 1 && list.stream().anyMatch(Number.class::isInstance));
  }

  private Schedule.Count countOf(@Nullable Object row) {
    Object time = route.kind() == Kind.TARGET ? null : extra(row, "time");
    if (time != null) {
      return seconds(time) < RECENT ? Schedule.Count.STEPS : Schedule.Count.SECONDS;
    }
    boolean numbered = route.kind() != Kind.TARGET && extra(row, "step") != null;
    return numbered ? Schedule.Count.STEPS : Schedule.Count.AHEAD;
  }

  private double startOf(@Nullable Object row, int index, @Nullable Double dt) {
    Object time = extra(row, "time");
    if (countOf(row) == Schedule.Count.AHEAD) {
      return index;
    } else if (time == null) {
      return (double) step(extra(row, "step"));
    } else if (dt == null) {
      throw new Unusable("malformed: a time needs a design with plant.dt");
    }
    double seconds = seconds(time);
    // In floats, 0.3 s can lie just after step 3 of 0.1 s.
    return seconds < RECENT ? seconds / dt - 1e-6 : seconds;
  }
}
