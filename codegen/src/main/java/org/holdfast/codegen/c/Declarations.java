package org.holdfast.codegen.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holdfast.codegen.c.CText.CType;
import org.holdfast.runtime.kernel.Scratch;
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

  /** By their task, the doubles that lie in one union. They have no first values. */
  private final Map<String, Map<String, Datum>> scratch = new TreeMap<>();

  Declarations(Identifiers identifiers) {
    this.identifiers = identifiers;
  }

  /**
   * A member of the state, if code writes it, or else a constant. A member's name ends in an
   * underscore, since the user's program sees it among its own macros.
   */
  Code declare(Object key, String wish, boolean written, Supplier<Datum> datum) {
    String name = written ? identifiers.unique(key, wish, "_") : identifiers.of(key, wish);
    (written ? members : constants).computeIfAbsent(name, unused -> datum.get());
    return Code.of(written ? "ram->" + name : name);
  }

  /** A member that holds its doubles only while a task runs. */
  Code declareScratch(Object key, String wish, Scratch.Task task, Supplier<Datum> datum) {
    String name = identifiers.unique(key, wish, "_");
    String part = task.name().toLowerCase(Locale.ROOT) + "_";
    scratch
        .computeIfAbsent(part, unused -> new TreeMap<>())
        .computeIfAbsent(name, unused -> datum.get());
    return Code.of("ram->scratch_." + part + "." + name);
  }

  /** Forgets all but the given names. */
  void retain(Set<String> used) {
    constants.keySet().retainAll(used);
    members.keySet().retainAll(used);
    scratch.values().forEach(task -> task.keySet().retainAll(used));
    scratch.values().removeIf(Map::isEmpty);
  }

  /** The statements that give the state its first values. They may add constants. */
  String initialization() {
    StringBuilder text = new StringBuilder("  memset(ram, 0, sizeof *ram);\n");
    members.forEach((name, datum) -> text.append(initialization(name, datum)));
    return text.toString();
  }

  private String initialization(String name, Datum datum) {
    String path = "ram->" + name;
    List<String> values = datum.values();
    int[] set =
        IntStream.range(0, values.size()).filter(i -> !ZEROS.contains(values.get(i))).toArray();
    if (set.length <= ASSIGNED_ONE_BY_ONE) {
      return Arrays.stream(set)
          .mapToObj(i -> CText.line("  ", path + datum.subscripts(i) + " = " + values.get(i) + ";"))
          .collect(Collectors.joining());
    }
    boolean same = values.stream().allMatch(values.get(0)::equals);
    if (same || IntStream.range(0, values.size()).allMatch(i -> values.get(i).equals("" + i))) {
      String value = same ? values.get(0) : "(" + datum.type().name() + ")i";
      return "  for (int32_t i = 0; i < %s; i++) {\n    %s%s = %s;\n  }\n"
          .formatted(values.size(), path, datum.subscripts(null), value);
    }
    List<String> head = values.subList(0, set[set.length - 1] + 1);
    String wish = name + "first";
    Datum first = new Datum(datum.type(), List.of(head.size()), head, "");
    String table = declare(wish, wish, false, () -> first).text();
    return CText.line("  ", "memcpy(%s, %s, sizeof %2$s);".formatted(path, table));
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

  /**
   * The scalars come first, where short offsets reach them, and then the arrays. Each kind goes
   * from wide to narrow, so that only its end needs padding.
   */
  private List<Map.Entry<String, Datum>> layout() {
    Comparator<Datum> scalarsFirst = Comparator.comparing(datum -> !datum.shape().isEmpty());
    return members.entrySet().stream()
        .sorted(
            Map.Entry.comparingByValue(scalarsFirst.thenComparing(datum -> -datum.type().size())))
        .toList();
  }

  /** What stands between the braces of the state's struct. */
  String members() {
    StringBuilder text = new StringBuilder(members.isEmpty() ? "  char unused_;\n" : "");
    layout().forEach(member -> text.append(declaration(member, "  ")));
    if (!scratch.isEmpty()) {
      text.append("  union {\n");
      scratch.forEach(
          (task, own) -> {
            text.append("    struct {\n");
            own.entrySet().forEach(member -> text.append(declaration(member, "      ")));
            text.append("    } " + task + ";\n");
          });
      text.append("  } scratch_;\n");
    }
    return text.toString();
  }

  private static String declaration(Map.Entry<String, Datum> member, String indent) {
    Datum datum = member.getValue();
    return CText.comment(datum.comment(), indent)
        + indent
        + datum.declarator(member.getKey())
        + ";\n";
  }

  /** The size of the state where each type is aligned to its own size, which is the most. */
  long stateBytes() {
    long widest = 1;
    long size = 0;
    for (Map.Entry<String, Datum> member : layout()) {
      int alignment = member.getValue().type().size();
      size = aligned(size, alignment) + member.getValue().bytes();
      widest = Math.max(widest, alignment);
    }
    long shared =
        scratch.values().stream()
            .mapToLong(task -> task.values().stream().mapToLong(Datum::bytes).sum())
            .max()
            .orElse(0);
    return aligned(Math.max(size, 1), shared > 0 ? Double.BYTES : widest) + shared;
  }

  private static long aligned(long bytes, long alignment) {
    return (bytes + alignment - 1) / alignment * alignment;
  }
}
