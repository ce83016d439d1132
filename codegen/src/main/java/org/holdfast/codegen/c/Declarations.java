package org.holdfast.codegen.c;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.holdfast.codegen.c.CText.CType;
import org.jspecify.annotations.Nullable;

/** The constants of a file and the members of its state. Only those that code names are written. */
final class Declarations {
  /** With more values than this to set, a table to copy from is smaller than assignments. */
  private static final int ASSIGNED_ONE_BY_ONE = 6;

  private static final Set<String> ZEROS = Set.of("0", "0.0", "false", "INT64_C(0)");

  /** A scalar, or an array of one or two dimensions, with its first values row by row. */
  record Datum(CType type, List<Integer> shape, List<String> values, String comment) {
    long bytes() {
      return shape.stream().mapToLong(n -> n).reduce(type.size(), (a, b) -> a * b);
    }

    String declarator(String name) {
      return shape.stream()
          .map(n -> "[" + n + "]")
          .reduce(type.name() + " " + name, String::concat);
    }

    /** The subscripts of a value, whose place is a number or else the counter i. */
    String subscripts(@Nullable Integer place) {
      if (shape.size() < 2) {
        return shape.isEmpty() ? "" : "[" + Objects.toString(place, "i") + "]";
      }
      int columns = shape.get(1);
      return place == null
          ? "[i / %s][i %% %1$s]".formatted(columns)
          : "[%s][%s]".formatted(place / columns, place % columns);
    }

    String initializer() {
      if (shape.size() < 2) {
        return shape.isEmpty() ? values.get(0) : CText.initializer(values, "");
      }
      List<String> rows = new ArrayList<>();
      for (int at = 0; at < values.size(); at += shape.get(1)) {
        rows.add(CText.initializer(values.subList(at, at + shape.get(1)), "  "));
      }
      return CText.initializer(rows, "");
    }
  }

  private final Identifiers identifiers;
  private final Map<String, Datum> constants = new TreeMap<>();
  private final Map<String, Datum> members = new TreeMap<>();

  Declarations(Identifiers identifiers) {
    this.identifiers = identifiers;
  }

  Code constant(Object key, String wish, Supplier<Datum> datum) {
    String name = identifiers.of(key, wish);
    constants.computeIfAbsent(name, unused -> datum.get());
    return Code.of(name);
  }

  Code member(Object key, Class<?> owner, String wish, Supplier<Datum> datum) {
    String path = identifiers.member(key, owner, wish);
    members.computeIfAbsent(path, unused -> datum.get());
    return Code.of(path);
  }

  /** Forgets all but the given names. */
  void retain(Set<String> used) {
    constants.keySet().retainAll(used);
    members.keySet().retainAll(used);
  }

  /** The statements that give the state its first values. They may add constants. */
  String initialization() {
    StringBuilder text = new StringBuilder("  memset(ram, 0, sizeof *ram);\n");
    members.forEach((path, datum) -> text.append(initialization(path, datum)));
    return text.toString();
  }

  private String initialization(String path, Datum datum) {
    List<String> values = datum.values();
    int[] set =
        IntStream.range(0, values.size()).filter(i -> !ZEROS.contains(values.get(i))).toArray();
    if (set.length <= ASSIGNED_ONE_BY_ONE) {
      StringBuilder text = new StringBuilder();
      for (int i : set) {
        text.append(CText.line("  ", path + datum.subscripts(i) + " = " + values.get(i) + ";"));
      }
      return text.toString();
    }
    boolean same = values.stream().allMatch(values.get(0)::equals);
    if (same || IntStream.range(0, values.size()).allMatch(i -> values.get(i).equals("" + i))) {
      String value = same ? values.get(0) : "(" + datum.type().name() + ")i";
      return "  for (int32_t i = 0; i < %s; i++) {\n    %s%s = %s;\n  }\n"
          .formatted(values.size(), path, datum.subscripts(null), value);
    }
    List<String> head = values.subList(0, set[set.length - 1] + 1);
    String wish = path.substring("ram->".length()).replace(".", "") + "first";
    Code table =
        constant(wish, wish, () -> new Datum(datum.type(), List.of(head.size()), head, ""));
    return CText.line("  ", "memcpy(%s, %s, sizeof %2$s);".formatted(path, table.text()));
  }

  /** The scalars, and then the tables. */
  String constants() {
    StringBuilder scalars = new StringBuilder();
    StringBuilder tables = new StringBuilder();
    constants.forEach(
        (name, datum) ->
            (datum.shape().isEmpty() ? scalars : tables.append('\n'))
                .append(CText.comment(datum.comment(), ""))
                .append(
                    "static const "
                        + datum.declarator(name)
                        + " = "
                        + datum.initializer()
                        + ";\n"));
    return scalars.append(tables).toString();
  }

  long constantBytes() {
    return constants.values().stream()
        .filter(d -> !d.shape().isEmpty())
        .mapToLong(Datum::bytes)
        .sum();
  }

  /** The members by class, each class's from wide to narrow so that none needs padding. */
  private Map<String, Map<String, Datum>> groups() {
    List<Map.Entry<String, Datum>> all = new ArrayList<>(members.entrySet());
    all.sort(Comparator.comparing(member -> -member.getValue().type().size()));
    Map<String, Map<String, Datum>> groups = new TreeMap<>();
    for (Map.Entry<String, Datum> member : all) {
      String[] path = member.getKey().split("->|\\.", -1);
      groups.computeIfAbsent(path[1], g -> new LinkedHashMap<>()).put(path[2], member.getValue());
    }
    return groups;
  }

  /** What stands between the braces of the state's struct. */
  String members() {
    StringBuilder text = new StringBuilder(members.isEmpty() ? "  char unused_;\n" : "");
    for (Map.Entry<String, Map<String, Datum>> group : groups().entrySet()) {
      text.append("  struct {\n");
      for (Map.Entry<String, Datum> member : group.getValue().entrySet()) {
        text.append(CText.comment(member.getValue().comment(), "    "));
        text.append("    " + member.getValue().declarator(member.getKey()) + ";\n");
      }
      text.append("  } " + group.getKey() + ";\n");
    }
    return text.toString();
  }

  /** The size of the state where each type is aligned to its own size, which is the most. */
  long stateBytes() {
    long widest = 1;
    long size = 0;
    for (Map<String, Datum> group : groups().values()) {
      int alignment = group.values().iterator().next().type().size();
      size =
          aligned(size, alignment)
              + aligned(group.values().stream().mapToLong(Datum::bytes).sum(), alignment);
      widest = Math.max(widest, alignment);
    }
    return aligned(Math.max(size, 1), widest);
  }

  private static long aligned(long bytes, long alignment) {
    return (bytes + alignment - 1) / alignment * alignment;
  }
}
