package org.holdfast.codegen.c;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Gives each thing of a file a name of its own. These all hold an underscore, which keeps them
 * apart from Java's names for variables; one that starts as the user's names do also ends in one.
 */
final class Identifiers {
  /** Words that Java leaves free and C, C++ or their standard headers do not. */
  private static final Set<String> RESERVED =
      Set.of(
          ("and asm auto bitand bitor bool compl complex concept constexpr decltype delete errno"
                  + " explicit export extern fabs friend inline isfinite isnan linux major memcpy"
                  + " memmove memset minor mutable namespace noexcept not nullptr operator or ram"
                  + " register requires restrict self signed sizeof sqrt struct template typedef"
                  + " typeid typename typeof union unix unsigned using virtual xor")
              .split(" ", -1));

  private final String userPrefix;
  private final Map<Object, String> given = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  Identifiers(String userName) {
    userPrefix = userName.toLowerCase(Locale.ROOT) + "_";
  }

  static String local(String javaName) {
    return javaName.equals("this")
        ? "self"
        : RESERVED.contains(javaName) ? javaName + "_" : javaName;
  }

  /** {@code Class_CONSTANT} for a static field, and {@code class_field} for any other. */
  static String name(Field field) {
    String name = field.getDeclaringClass().getSimpleName() + "_" + field.getName();
    return Modifier.isStatic(field.getModifiers())
        ? name
        : Character.toLowerCase(name.charAt(0)) + name.substring(1);
  }

  /** The name of a thing: the wish, unless another has it. */
  String of(Object thing, String wish) {
    return unique(thing, wish, wish.toLowerCase(Locale.ROOT).startsWith(userPrefix) ? "_" : "");
  }

  String unique(Object thing, String wish, String end) {
    return given.computeIfAbsent(
        thing,
        unused -> {
          String name = wish + end;
          for (int copy = 2; !taken.add(name); copy++) {
            name = wish + "_" + copy + end;
          }
          return name;
        });
  }
}
