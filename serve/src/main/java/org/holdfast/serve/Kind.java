package org.holdfast.serve;

import java.util.List;
import java.util.Locale;

/** The kinds of topic. */
enum Kind {
  READING,
  TARGET,
  TARGETS,
  FORECAST,
  ACK,
  TICK,
  COMMAND("step", "input", "packet"),
  STATUS("step", "status", "guaranteed", "reason"),
  ONLINE("online"),
  DONE("step");

  /** What a payload that goes out can hold; nothing for one that comes in. */
  @SuppressWarnings("ImmutableEnumChecker")
  final List<String> fields;

  Kind(String... fields) {
    this.fields = List.of(fields);
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean comesIn() {
    return fields.isEmpty();
  }

  boolean isForALoop() {
    return this != TICK && this != ONLINE && this != DONE;
  }
}
