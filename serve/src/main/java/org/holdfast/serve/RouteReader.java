package org.holdfast.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.text.TimeUnits;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/** Reads one entry of a map of topics, for one loop or for the server itself. */
final class RouteReader {
  private static final int LONGEST_TOPIC = 1000;

  private final String key;
  private final Kind kind;
  private final @Nullable ServedLoop loop;

  /** The $NAMEs of the payloads that go out; or the entries of the readings that come in. */
  private final Set<String> used = new HashSet<>();

  RouteReader(String key, Kind kind, @Nullable ServedLoop loop) {
    this.key = key;
    this.kind = kind;
    this.loop = loop;
  }

  static Map<?, ?> mapping(String key, @Nullable Object value, @Nullable Collection<String> known) {
    if (!(value instanceof Map<?, ?> map)) {
      throw new InvalidInputException(key, "must be a mapping of keys to values");
    }
    for (Object name : map.keySet()) {
      if (known != null && !known.contains(String.valueOf(name))) {
        throw unknown(key, String.valueOf(name), known);
      }
    }
    return map;
  }

  private static InvalidInputException unknown(String key, String name, Collection<String> known) {
    String near = Typed.nearest(name, known);
    String advice =
        near == null
            ? "; there are " + String.join(", ", known.stream().limit(12).toList())
            : "; is " + near + " meant?";
    return new InvalidInputException(key, Typed.quote(name) + " is not known" + advice);
  }

  static void requireTopic(String key, String topic) {
    if (!topic.matches("[^$+#\\p{C}][^+#\\p{C}]*")
        || topic.getBytes(UTF_8).length > LONGEST_TOPIC) {
      throw new InvalidInputException(
          key,
          "must be a topic of 1 to %s bytes, with no + or #, and no $ in front"
              .formatted(LONGEST_TOPIC));
    }
  }

  /** The entry is {@code none}, a route or a list of routes; a route may be just its topic. */
  List<Route> read(@Nullable Object entry) {
    List<?> entries =
        entry == null || entry.equals("none")
            ? List.of()
            : entry instanceof List<?> list ? list : List.of(entry);
    List<Route> routes = entries.stream().map(this::route).toList();
    if (routes.isEmpty() && Set.of(Kind.READING, Kind.COMMAND, Kind.TICK).contains(kind)) {
      throw new InvalidInputException(key, "needs a topic");
    } else if (routes.size() > 1 && kind == Kind.ONLINE) {
      throw new InvalidInputException(key, "takes one topic, as MQTT has one last will");
    } else if (loop != null && kind == Kind.READING) {
      requireAll(
          loop.signals.readings, routes.stream().anyMatch(it -> !(it.field() instanceof Map)));
    } else if (loop != null && kind == Kind.COMMAND) {
      requireWholeCommand(loop.signals, routes);
    }
    return routes;
  }

  private void requireAll(Signals.Names names, boolean whole) {
    for (int j = 0; j < names.size() && !whole; j++) {
      if (!used.contains(names.own().get(j)) && !used.contains(names.numbered().get(j))) {
        throw new InvalidInputException(key, "leaves out " + names.own().get(j));
      }
    }
  }

  private void requireWholeCommand(Signals signals, List<Route> routes) {
    if (used.contains("packet") || routes.stream().anyMatch(it -> it.payload() == null)) {
      return;
    } else if (signals.network.link() != null || signals.predicts) {
      throw new InvalidInputException(key, "needs $packet for a link or a predictive actuator");
    } else if (signals.ramps && !used.contains("slope")) {
      throw new InvalidInputException(key, "needs $slope for a ramp");
    }
    requireAll(signals.inputs, used.contains("input"));
  }

  private Route route(@Nullable Object entry) {
    List<String> keys = new ArrayList<>(List.of("topic", "scale", "offset"));
    keys.addAll(kind.comesIn() ? List.of("field", "when") : List.of("payload", "words"));
    keys.addAll(kind == Kind.READING ? List.of("time", "lasts") : List.of());
    Map<?, ?> map =
        entry instanceof String topic ? Map.of("topic", topic) : mapping(key, entry, keys);
    String topic = text(map, "topic");
    if (topic == null) {
      throw new InvalidInputException(key + ".topic", "is missing");
    }
    topic = loop == null ? topic : topic.replace("$loop", loop.name);
    requireTopic(key + ".topic", topic);
    double scale = number(map, "scale", 1);
    if (scale == 0) {
      throw new InvalidInputException(key + ".scale", "must not be 0");
    } else if (!kind.comesIn() && !map.containsKey("payload") && map.size() > 1) {
      throw new InvalidInputException(key + ".payload", "is needed to change what is sent");
    }
    return new Route(
        kind,
        topic,
        map.get("field") instanceof Map<?, ?> paths ? paths(paths) : text(map, "field"),
        text(map, "time"),
        table(map, "when"),
        lasts(map),
        template(map.get("payload")),
        table(map, "words"),
        scale,
        number(map, "offset", 0));
  }

  private Map<?, ?> paths(Map<?, ?> paths) {
    Signals.Names names = loop == null ? null : loop.signals.of(kind);
    for (Map.Entry<?, ?> path : paths.entrySet()) {
      String name = String.valueOf(path.getKey());
      // A map for a whole bus may give a forecast that only some loops can use.
      if (names != null && names.size() > 0 && names.indexOf(name) < 0) {
        throw unknown(key + ".field", name, names.own());
      } else if (!(path.getValue() instanceof String)) {
        throw new InvalidInputException(key + ".field." + name, "must be text");
      }
      used.add(name);
    }
    return paths;
  }

  /** Checks each $NAME, and puts the loop's name in. */
  private @Nullable Object template(@Nullable Object part) {
    if (part instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> checked = new LinkedHashMap<>();
      map.forEach((name, value) -> checked.put(String.valueOf(name), template(value)));
      return checked;
    } else if (part instanceof List<?> list) {
      return list.stream().map(this::template).toList();
    } else if (loop != null && "$loop".equals(part)) {
      return loop.name;
    } else if (part instanceof String text && text.startsWith("$")) {
      List<String> known = new ArrayList<>(kind.fields);
      if (loop != null && kind == Kind.COMMAND) {
        known.addAll(loop.signals.ramps ? List.of("slope") : List.of());
        known.addAll(loop.signals.inputs.own());
        known.addAll(loop.signals.inputs.numbered());
      }
      if (!known.contains(text.substring(1))) {
        throw unknown(key + ".payload", text, known.stream().map(it -> "$" + it).toList());
      }
      used.add(text.substring(1));
    }
    return part;
  }

  private @Nullable String text(Map<?, ?> map, String name) {
    Object value = map.get(name);
    if (map.containsKey(name) && !(value instanceof String)) {
      throw new InvalidInputException(key + "." + name, "must be text");
    }
    return (String) value;
  }

  private Map<?, ?> table(Map<?, ?> map, String name) {
    return map.containsKey(name) ? mapping(key + "." + name, map.get(name), null) : Map.of();
  }

  private double number(Map<?, ?> map, String name, double absent) {
    double number = map.containsKey(name) ? Typed.number(String.valueOf(map.get(name))) : absent;
    if (!Double.isFinite(number)) {
      throw new InvalidInputException(key + "." + name, "must be a number");
    }
    return number;
  }

  private double lasts(Map<?, ?> map) {
    double seconds = map.containsKey("lasts") ? TimeUnits.seconds("" + map.get("lasts")) : 0;
    if (!(seconds >= 0 && seconds <= TimeUnits.unit("week"))) {
      throw new InvalidInputException(key + ".lasts", "must be a time such as 1 h, up to a week");
    }
    return seconds;
  }
}
