package org.holdfast.codegen.c;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.holdfast.codegen.c.CText.CType;

/** The constants of a file and the members of its state. Only those that code names are written. */
final class Declarations {
  /** With more values than this to set, a table to copy from is smaller than assignments. */
  private static final int ASSIGNED_ONE_BY_ONE = 6;

  /** A scalar, or an array of one or two dimensions, with its first values row by row. */
  record Datum(CType type, List<Integer> shape, Supplier<List<String>> values, String comment) {
    long bytes() {
      return shape.stream().mapToLong(n -> n).reduce(type.size(), (a, b) -> a * b);
    }

    String declarator(String name) {
      return type.name()
          + " "
          + name
          + String.join("", shape.stream().map(n -> "[" + n + "]").toList());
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
    if (!constants.containsKey(name)) {
      constants.put(name, datum.get());
    }
    return Code.of(name);
  }

  Code member(Object key, Class<?> owner, String wish, Supplier<Datum> datum) {
    String path = identifiers.member(key, owner, wish);
    if (!members.containsKey(path)) {
      members.put(path, datum.get());
    }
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
    List<String> values = datum.values().get();
    int[] set =
        IntStream.range(0, values.size())
            .filter(i -> !Set.of("0", "0.0", "false", "INT64_C(0)").contains(values.get(i)))
            .toArray();
    if (set.length <= ASSIGNED_ONE_BY_ONE) {
      StringBuilder text = new StringBuilder();
      for (int i : set) {
        text.append(
            CText.line("  ", path + subscripts(datum, "" + i) + " = " + values.get(i) + ";"));
      }
      return text.toString();
    }
    boolean same = values.stream().allMatch(values.get(0)::equals);
    if (same || IntStream.range(0, values.size()).allMatch(i -> values.get(i).equals("" + i))) {
      String value = same ? values.get(0) : "(" + datum.type().name() + ")i";
      return String.format(
          Locale.ROOT,
          "  for (int32_t i = 0; i < %d; i++) {\n    %s%s = %s;\n  }\n",
          values.size(),
          path,
          subscripts(datum, "i"),
          value);
    }
    List<String> head = values.subList(0, set[set.length - 1] + 1);
    String wish = path.substring("ram->".length()).replace(".", "") + "first";
    Code table =
        constant(wish, wish, () -> new Datum(datum.type(), List.of(head.size()), () -> head, ""));
    return CText.line("  ", "memcpy(%s, %s, sizeof %2$s);".formatted(path, table.text()));
  }

  private static String subscripts(Datum datum, String flat) {
    if (datum.shape().size() < 2) {
      return datum.shape().isEmpty() ? "" : "[" + flat + "]";
    }
    int columns = datum.shape().get(1);
    return flat.equals("i")
        ? String.format(Locale.ROOT, "[i / %d][i %% %1$d]", columns)
        : String.format(
            Locale.ROOT,
            "[%d][%d]",
            Integer.parseInt(flat) / columns,
            Integer.parseInt(flat) % columns);
  }

  String constants() {
    StringBuilder text = new StringBuilder();
    for (boolean scalars : List.of(true, false)) {
      constants.forEach(
          (name, datum) -> {
            if (datum.shape().isEmpty() == scalars) {
              text.append(scalars ? "" : "\n").append(CText.comment(datum.comment(), ""));
              text.append("static const " + datum.declarator(name) + " = " + value(datum) + ";\n");
            }
          });
    }
    return text.toString();
  }

  private static String value(Datum datum) {
    List<String> values = datum.values().get();
    if (datum.shape().size() < 2) {
      return datum.shape().isEmpty() ? values.get(0) : CText.initializer(values, "");
    }
    int columns = datum.shape().get(1);
    List<String> rows = new ArrayList<>();
    for (int at = 0; at < values.size(); at += columns) {
      rows.add(CText.initializer(values.subList(at, at + columns), "  "));
    }
    return CText.initializer(rows, "");
  }

  long constantBytes() {
    return constants.values().stream()
        .filter(d -> !d.shape().isEmpty())
        .mapToLong(Datum::bytes)
        .sum();
  }

  /** The members by class, each class's from wide to narrow so that none needs padding. */
  private Map<String, Map<String, Datum>> groups() {
    Map<String, Map<String, Datum>> groups = new TreeMap<>();
    members.entrySet().stream()
        .sorted(Comparator.comparing(member -> -member.getValue().type().size()))
        .forEach(
            member -> {
              String[] path = member.getKey().split("->|\\.", -1);
              groups
                  .computeIfAbsent(path[1], g -> new LinkedHashMap<>())
                  .put(path[2], member.getValue());
            });
    return groups;
  }

  /** What stands between the braces of the state's struct. */
  String members() {
    StringBuilder text = new StringBuilder(members.isEmpty() ? "  char unused_;\n" : "");
    groups()
        .forEach(
            (group, inside) -> {
              text.append("  struct {\n");
              inside.forEach(
                  (name, datum) ->
                      text.append(
                          CText.comment(datum.comment(), "    ")
                              + "    "
                              + datum.declarator(name)
                              + ";\n"));
              text.append("  } " + group + ";\n");
            });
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
