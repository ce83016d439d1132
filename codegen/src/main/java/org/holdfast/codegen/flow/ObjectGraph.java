package org.holdfast.codegen.flow;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.codegen.source.Fields;
import org.holdfast.codegen.source.KernelSource;
import org.jspecify.annotations.Nullable;

/**
 * The objects and arrays that a kernel's root leads to, numbered so that the elements of an array
 * follow one another. Kernel code allocates nothing, so these are all that it will ever see.
 */
public final class ObjectGraph {
  static final int NULL = 0;

  /** Stands for every array that a caller passes in. */
  public static final int FOREIGN = 1;

  private final KernelSource kernel;
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private final List<Object> objects = new ArrayList<>(List.of(new Object(), new Object()));
  private final List<@Nullable Field> origins = new ArrayList<>(Arrays.asList(null, null));

  ObjectGraph(KernelSource kernel, Object root) {
    this.kernel = kernel;
    add(root, null);
    explore(root, null);
  }

  private boolean add(@Nullable Object object, @Nullable Field origin) {
    if (object == null || numbers.putIfAbsent(object, objects.size()) != null) {
      return false;
    }
    objects.add(object);
    origins.add(origin);
    return true;
  }

  private void explore(Object object, @Nullable Field origin) {
    if (object instanceof Object[] elements && origin != null) {
      List<Object> found = new ArrayList<>();
      for (Object element : elements) {
        if (add(element, origin)) {
          found.add(element);
        }
      }
      found.forEach(element -> explore(element, origin));
    } else if (KernelSource.isJavaOnly(object.getClass())) {
      throw new IllegalArgumentException(
          "C has no clock; limit its work or its nodes, not its time");
    } else if (kernel.contains(object.getClass()) && !(object instanceof Enum)) {
      // The order of reflection is not specified, and the C must be the same everywhere.
      Field[] fields = object.getClass().getDeclaredFields();
      Arrays.sort(fields, Comparator.comparing(Field::getName));
      for (Field field : fields) {
        if (!field.getType().isPrimitive() && !Modifier.isStatic(field.getModifiers())) {
          Object value = Fields.read(object, field);
          if (value != null && add(value, field)) {
            explore(value, field);
          }
        }
      }
    }
  }

  /** The number of an object; an enum's constant gets one when it is first asked for. */
  public int number(@Nullable Object object) {
    add(object, null);
    return numbers.getOrDefault(object, NULL);
  }

  /** The object of a number. */
  public Object object(int number) {
    return objects.get(number);
  }

  /** The field through which an object was first found; null for the root. */
  public @Nullable Field origin(int number) {
    return origins.get(number);
  }

  /** The length of an array. */
  public int length(int array) {
    return Array.getLength(object(array));
  }

  ValueSet exactly(Class<?> type, @Nullable Object value) {
    return type.isPrimitive() && value != null
        ? ValueSet.primitive(value)
        : ValueSet.objects(IntStream.of(number(value)));
  }

  ValueSet elements(int number) {
    if (number == FOREIGN) {
      return ValueSet.ANY;
    } else if (object(number) instanceof Object[] references) {
      return ValueSet.objects(Arrays.stream(references).mapToInt(this::number));
    }
    ValueSet all = ValueSet.NOTHING;
    for (int i = 0; i < length(number) && !all.varies(); i++) {
      all = all.or(ValueSet.primitive(Array.get(object(number), i)));
    }
    return all;
  }
}
