package org.holdfast.jobs;

import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;

/** A nested JSON object, whose fields keep their order. */
final class Fields extends LinkedHashMap<String, @Nullable Object> {
  static Fields of(String name, @Nullable Object value) {
    return new Fields().and(name, value);
  }

  Fields and(String name, @Nullable Object value) {
    put(name, value);
    return this;
  }
}
