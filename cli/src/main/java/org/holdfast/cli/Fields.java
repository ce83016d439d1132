package org.holdfast.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A nested JSON object, whose fields keep their order. */
record Fields(Map<String, @Nullable Object> map) {
  static Fields of(String name, @Nullable Object value) {
    return new Fields(new LinkedHashMap<>()).and(name, value);
  }

  Fields and(String name, @Nullable Object value) {
    map.put(name, value);
    return this;
  }
}
