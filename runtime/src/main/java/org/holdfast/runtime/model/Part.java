package org.holdfast.runtime.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One entry in the list of a problem's {@link Parts}: its default, and its form in a design file.
 * It is changed only while that list is made.
 */
final class Part<T> {
  /**
   * An option that changes how a design runs, so that an older runtime must refuse the design.
   *
   * @param rank its place in the design file's "requires"; a new option comes last
   */
  record Requirement(int rank, String name, Predicate<Parts> isUsed) {}

  final int index;

  /** Its dotted key, as in a problem file. */
  final String key;

  final List<Requirement> requirements = new ArrayList<>();
  private final BiFunction<JsonNode, Parts, @Nullable T> reader;
  private final Map<String, BiFunction<T, Parts, @Nullable Object>> fields = new LinkedHashMap<>();
  private Function<Parts, @Nullable T> byDefault = parts -> null;
  private boolean optional;

  /** The reader may use the parts that come earlier in the list. */
  Part(int index, String key, BiFunction<JsonNode, Parts, @Nullable T> reader) {
    this.index = index;
    this.key = key;
    this.reader = reader;
  }

  /**
   * A field under its key, which null leaves out; the empty name is the key itself. A part with no
   * fields is written as it is. A file with a field of no part is refused.
   */
  Part<T> field(String name, BiFunction<T, Parts, @Nullable Object> value) {
    fields.put(name.isEmpty() ? key : JsonNode.key(key, name), value);
    return this;
  }

  Part<T> field(String name, Function<T, @Nullable Object> value) {
    return field(name, (whole, parts) -> value.apply(whole));
  }

  /** Its value unless given, which may depend on the plant. */
  Part<T> byDefault(Function<Parts, @Nullable T> value) {
    byDefault = value;
    return this;
  }

  /** Files leave it out while it has its default, which is null unless stated. */
  Part<T> optional() {
    optional = true;
    return this;
  }

  /** A design requires the option whenever this part differs from its default. */
  Part<T> requires(int rank, String name) {
    requirements.add(new Requirement(rank, name, this::isGiven));
    return this;
  }

  Part<T> requires(int rank, String name, Predicate<T> isUsed) {
    requirements.add(new Requirement(rank, name, parts -> isUsed.test(parts.get(this))));
    return this;
  }

  /** The dotted keys that it may have in a file. */
  Set<String> keys() {
    return fields.isEmpty() ? Set.of(key) : fields.keySet();
  }

  void setDefault(Parts parts) {
    parts.set(this, byDefault.apply(parts));
  }

  void requireValue(Parts parts) {
    Checks.require(optional || parts.find(this) != null, key, "is missing");
  }

  void read(JsonNode node, Parts parts) {
    if (optional && !node.isPresent()) {
      setDefault(parts);
    } else {
      parts.set(this, reader.apply(node, parts));
    }
  }

  void write(Parts parts, JsonFields problem) {
    if (!optional || isGiven(parts)) {
      T whole = parts.get(this);
      problem.with(key, fields.isEmpty() ? whole : null);
      fields.forEach((name, value) -> problem.with(name, value.apply(whole, parts)));
    }
  }

  private boolean isGiven(Parts parts) {
    return !Objects.equals(parts.find(this), byDefault.apply(parts));
  }
}
