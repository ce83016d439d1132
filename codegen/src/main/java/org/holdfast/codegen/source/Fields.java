package org.holdfast.codegen.source;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reflection on the fields of the runtime, which is open to this module. */
public final class Fields {
  private Fields() {}

  static Optional<Field> find(Class<?> owner, String name) {
    return Arrays.stream(owner.getDeclaredFields()).filter(f -> f.getName().equals(name)).findAny();
  }

  /** The present value of a field; a static one needs no object. */
  public static @Nullable Object read(@Nullable Object object, Field field) {
    try {
      field.trySetAccessible();
      return field.get(object);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(field + " is not open to the generator", e);
    }
  }

  /** The object of a type that one of the runtime's public classes keeps to itself. */
  public static <T> T heldBy(Object shell, Class<T> type) {
    return Arrays.stream(shell.getClass().getDeclaredFields())
        .filter(field -> field.getType() == type)
        .map(field -> type.cast(read(shell, field)))
        .findAny()
        .orElseThrow();
  }
}
