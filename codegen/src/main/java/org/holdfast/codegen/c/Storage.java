package org.holdfast.codegen.c;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.codegen.c.CText.CType;
import org.holdfast.codegen.c.Declarations.Datum;
import org.holdfast.codegen.flow.FlowAnalysis;
import org.holdfast.codegen.flow.Memory;
import org.holdfast.codegen.flow.ObjectGraph;
import org.holdfast.codegen.flow.ValueSet;
import org.holdfast.codegen.source.Fields;
import org.holdfast.codegen.source.KernelSource;
import org.holdfast.runtime.kernel.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * Where each field and array lives. A field is one column over its class's bank, and a bank of
 * arrays is one C array. What any code writes is a member of the state, and the rest is constant.
 * Handles that rise evenly are computed rather than looked up.
 */
final class Storage {
  private final KernelSource kernel;
  private final ObjectGraph graph;
  private final Memory memory;
  private final Banks banks;
  private final Declarations declarations;
  private final Map<Integer, Shelf> shelves = new HashMap<>();

  /** A bank of arrays, with the place at which each starts if they are laid end to end. */
  private final class Shelf {
    final List<Integer> arrays;
    final int[] starts;
    final boolean even;
    final boolean written;
    final Field field;
    final Class<?> element;
    final String name;

    Shelf(List<Integer> arrays) {
      this.arrays = arrays;
      starts = new int[arrays.size() + 1];
      for (int i = 0; i < arrays.size(); i++) {
        starts[i + 1] = starts[i] + graph.length(arrays.get(i));
      }
      even = arrays.stream().allMatch(array -> graph.length(array) == starts[1]);
      written = arrays.stream().anyMatch(memory::isWritten);
      field = Objects.requireNonNull(graph.origin(arrays.get(0)));
      element = graph.object(arrays.get(0)).getClass().getComponentType();
      name = Identifiers.name(field) + (element.isArray() ? "_rows" : "");
    }

    int total() {
      return starts[arrays.size()];
    }

    Code data() {
      // C has no empty array.
      List<Integer> shape =
          isGrid() ? List.of(arrays.size(), starts[1]) : List.of(Math.max(total(), 1));
      String comment = element.isArray() ? "" : kernel.comment(field);
      Supplier<Datum> datum = () -> new Datum(storedType(element), shape, values(), comment);
      Scratch scratch = field.getAnnotation(Scratch.class);
      return scratch != null && written && element == double.class
          ? declarations.declareScratch(this, name, scratch.value(), datum)
          : declarations.declare(this, name, written, datum);
    }

    boolean isGrid() {
      return even && arrays.size() > 1 && total() > 0;
    }

    List<String> values() {
      List<String> values = new ArrayList<>();
      for (int array : arrays) {
        for (int i = 0; i < graph.length(array); i++) {
          values.add(stored(Array.get(graph.object(array), i)));
        }
      }
      return values.isEmpty() ? List.of("0") : values;
    }

    Code lookUp(String what, IntUnaryOperator ofHandle, Code handle) {
      if (handle.text().matches("\\d+")) {
        return Code.of(ofHandle.applyAsInt(Integer.parseInt(handle.text())));
      }
      int[] numbers = IntStream.range(0, arrays.size()).map(ofHandle).toArray();
      CType type = holding(Arrays.stream(numbers).max().orElse(0));
      List<String> values = Arrays.stream(numbers).mapToObj(CText::literal).toList();
      Datum table = new Datum(type, List.of(numbers.length), values, "");
      String wish = name + "_" + what;
      return declarations.declare(List.of(this, what), wish, false, () -> table).at(handle);
    }

    Code start(Code handle) {
      return even
          ? scaled(handle, arrays.size() == 1 ? 0 : starts[1])
          : lookUp("start", h -> starts[h], handle);
    }
  }

  Storage(KernelSource kernel, FlowAnalysis analysis, Banks banks, Declarations declarations) {
    this.kernel = kernel;
    this.banks = banks;
    this.declarations = declarations;
    graph = analysis.graph;
    memory = analysis.memory;
  }

  private Shelf shelf(ValueSet arrays) {
    List<Integer> bank = banks.bank(arrays.objects()[0]);
    return shelves.computeIfAbsent(bank.get(0), unused -> new Shelf(bank));
  }

  private CType storedType(Class<?> type) {
    return type.isPrimitive() ? CText.type(type) : holding(banks.largest);
  }

  private static CType holding(int most) {
    return CText.type(most <= Short.MAX_VALUE ? short.class : int.class);
  }

  @SuppressWarnings("EnumOrdinal") // C sees an enum as its ordinal.
  private int handle(@Nullable Object object) {
    return object instanceof Enum<?> named ? named.ordinal() : banks.handle(graph.number(object));
  }

  private String stored(@Nullable Object value) {
    return CText.literal(
        value instanceof Number || value instanceof Boolean ? value : handle(value));
  }

  /** The handle of a reference that is constant. An enum's has its name. */
  Code handle(ValueSet constant) {
    if (constant.canBeNull()) {
      return Code.of("JAVA_NULL");
    }
    Object object = graph.object(constant.objects()[0]);
    if (object instanceof Enum<?> named) {
      String wish = named.getDeclaringClass().getSimpleName() + "_" + named.name();
      return scalar(wish, named, named.getDeclaringClass(), Code.of(handle(named)), "");
    }
    return Code.of(handle(object));
  }

  /** A name for the value of a static field, or of a field that is the same in every object. */
  Code named(Field field, Code value) {
    return scalar(Identifiers.name(field), field, field.getType(), value, kernel.comment(field));
  }

  private Code scalar(String wish, Object key, Class<?> type, Code value, String comment) {
    Datum datum = new Datum(CText.type(type), List.of(), List.of(value.text()), comment);
    return declarations.declare(List.of(key, value), wish, false, () -> datum);
  }

  boolean isWritten(Field field) {
    return memory.uses(field).stream().anyMatch(ValueSet::varies);
  }

  Code field(ValueSet owners, Code owner, Field field) {
    int[] objects = owners.objects();
    IntUnaryOperator target = object -> handle(Fields.read(graph.object(object), field));
    if (!isWritten(field) && !field.getType().isPrimitive() && objects.length > 1) {
      int first = target.applyAsInt(objects[0]);
      int step =
          (target.applyAsInt(objects[1]) - first)
              / (banks.handle(objects[1]) - banks.handle(objects[0]));
      int base = first - step * banks.handle(objects[0]);
      if (Arrays.stream(objects)
          .allMatch(o -> target.applyAsInt(o) == base + step * banks.handle(o))) {
        return shifted(scaled(owner, step), base);
      }
    }
    List<Integer> bank = banks.bank(objects[0]);
    Stream<String> values =
        bank.stream().map(object -> stored(Fields.read(graph.object(object), field)));
    List<Integer> shape = bank.size() == 1 ? List.of() : List.of(bank.size());
    Supplier<Datum> datum =
        () -> new Datum(storedType(field.getType()), shape, values.toList(), kernel.comment(field));
    String name = Identifiers.name(field) + (field.getType().isArray() ? "_handle" : "");
    Code column = declarations.declare(field, name, isWritten(field), datum);
    return shape.isEmpty() ? column : column.at(owner);
  }

  Code element(ValueSet arrays, Code array, Code index) {
    Shelf shelf = shelf(arrays);
    int[] objects = arrays.objects();
    if (!shelf.written && graph.object(objects[0]) instanceof Object[]) {
      Set<Integer> offsets = new HashSet<>();
      for (int object : objects) {
        int place = shelf.starts[banks.handle(object)];
        for (Object element : (Object[]) graph.object(object)) {
          offsets.add(handle(element) - place++);
        }
      }
      if (offsets.size() == 1) {
        return shifted(shelf.start(array), offsets.iterator().next()).plus(index);
      }
    }
    return shelf.isGrid()
        ? shelf.data().at(array).at(index)
        : shelf.data().at(shelf.start(array).plus(index));
  }

  Code pointer(ValueSet arrays, Code array) {
    Shelf shelf = shelf(arrays);
    return shelf.isGrid() ? shelf.data().at(array) : shelf.data().plus(shelf.start(array));
  }

  Code length(ValueSet arrays, Code array) {
    Shelf shelf = shelf(arrays);
    return shelf.lookUp("length", h -> shelf.starts[h + 1] - shelf.starts[h], array);
  }

  /** The type in which the elements of an array are kept. */
  String elementType(Class<?> array) {
    return storedType(array.getComponentType()).name();
  }

  private static Code scaled(Code handle, int factor) {
    if (handle.text().matches("\\d+")) {
      return Code.of(Long.parseLong(handle.text()) * factor);
    }
    return factor == 0 ? Code.of(0) : factor == 1 ? handle : handle.infix("*", Code.of(factor));
  }

  private static Code shifted(Code handle, int offset) {
    if (handle.text().matches("\\d+")) {
      return Code.of(Long.parseLong(handle.text()) + offset);
    }
    return offset < 0 ? handle.infix("-", Code.of(-offset)) : handle.plus(Code.of(offset));
  }
}
