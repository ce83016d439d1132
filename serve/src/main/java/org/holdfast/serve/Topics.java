package org.holdfast.serve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.holdfast.serve.Outlet.Message;
import org.jspecify.annotations.Nullable;

/** Every topic of a server: who hears each that comes in, and the messages that go out. */
final class Topics {
  /** A route of a loop, or with no loop of the server itself. */
  record Use(@Nullable ServedLoop loop, Route route) {}

  private record Sender(@Nullable ServedLoop loop, Kind kind) {}

  private final Map<String, List<Use>> incoming = new LinkedHashMap<>();
  private final Map<Sender, List<Route>> outgoing = new HashMap<>();

  Topics(List<Use> uses) {
    for (Use use : uses) {
      if (use.route.kind().comesIn()) {
        incoming.computeIfAbsent(use.route.topic(), it -> new ArrayList<>()).add(use);
      } else {
        Sender sender = new Sender(use.loop, use.route.kind());
        outgoing.computeIfAbsent(sender, it -> new ArrayList<>()).add(use.route);
      }
    }
  }

  /** Those to subscribe to. None has a wildcard. */
  Set<String> heard() {
    return incoming.keySet();
  }

  List<Use> usesOf(String topic) {
    return incoming.getOrDefault(topic, List.of());
  }

  List<Message> command(ServedLoop loop, Map<String, Object> fields) {
    Map<String, Object> values = new HashMap<>();
    Signals.Names inputs = loop.signals.inputs;
    if (fields.get("input") instanceof double[] input) {
      for (int j = 0; j < input.length; j++) {
        values.put(inputs.numbered().get(j), input[j]);
      }
      for (int j = 0; j < input.length; j++) {
        values.put(inputs.own().get(j), input[j]);
      }
    }
    values.putAll(fields);
    return write(loop, Kind.COMMAND, fields, values);
  }

  List<Message> status(
      ServedLoop loop, long step, ServedLoop.Outcome outcome, @Nullable String warning) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("step", step);
    fields.put("status", outcome.status().name().toLowerCase(Locale.ROOT));
    fields.put("guaranteed", outcome.guaranteed());
    fields.put("reason", outcome.reason());
    if (warning != null) {
      fields.put("warning", warning);
    }
    return write(loop, Kind.STATUS, fields, fields);
  }

  List<Message> online(boolean online) {
    return write(null, Kind.ONLINE, online, Map.of("online", online));
  }

  List<Message> done(long step) {
    return write(null, Kind.DONE, step, Map.of("step", step));
  }

  private List<Message> write(
      @Nullable ServedLoop loop,
      Kind kind,
      Object own,
      Map<String, ? extends @Nullable Object> values) {
    return outgoing.getOrDefault(new Sender(loop, kind), List.of()).stream()
        .map(route -> route.write(own, values))
        .toList();
  }
}
