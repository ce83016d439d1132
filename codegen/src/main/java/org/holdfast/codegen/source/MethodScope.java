package org.holdfast.codegen.source;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.type.ArrayType;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import com.github.javaparser.ast.type.PrimitiveType;
import com.github.javaparser.ast.type.Type;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** What names mean at a point of a method. */
final class MethodScope {
  static final String THIS = "this";

  final KernelSource kernel;
  final SourceFile file;
  final Method method;
  final Map<Field, Stmt.Declare> ownArrays = new LinkedHashMap<>();
  private final List<Variable> visible = new ArrayList<>();

  MethodScope(KernelSource kernel, SourceFile file, Method method) {
    this.kernel = kernel;
    this.file = file;
    this.method = method;
  }

  Class<?> owner() {
    return method.getDeclaringClass();
  }

  Variable declare(String name, Class<?> type, Node where) {
    if (!kernel.isAllowed(type)) {
      throw new OutsideSubsetException(where, "the kernel has no type " + type.getSimpleName());
    }
    Variable variable = new Variable(name, type);
    visible.add(variable);
    return variable;
  }

  /**
   * A field of {@code this}. A final array of primitives is read once into a variable, since in C
   * finding it can take a look-up.
   */
  Expr ownField(Expr self, Field field) {
    Expr access = new Expr.FieldOf(self, field);
    Class<?> type = field.getType();
    if (!Modifier.isFinal(field.getModifiers())
        || !type.isArray()
        || !type.getComponentType().isPrimitive()) {
      return access;
    }
    Stmt.Declare once =
        ownArrays.computeIfAbsent(
            field,
            unused -> new Stmt.Declare(new Variable("self_" + field.getName(), type), access));
    return new Expr.Local(once.variable());
  }

  /** Reads something whose declarations end with it. */
  <T> T nested(Supplier<T> reading) {
    int outer = visible.size();
    T result = reading.get();
    visible.subList(outer, visible.size()).clear();
    return result;
  }

  Optional<Expr> local(String name) {
    return visible.stream().filter(v -> v.name().equals(name)).findAny().map(Expr.Local::new);
  }

  static Optional<Field> field(Class<?> owner, String name) {
    return Arrays.stream(owner.getDeclaredFields()).filter(f -> f.getName().equals(name)).findAny();
  }

  Class<?> type(Type written) {
    if (written instanceof ArrayType array) {
      return type(array.getComponentType()).arrayType();
    } else if (written instanceof ClassOrInterfaceType named) {
      return file.resolve(named.getNameWithScope())
          .orElseThrow(() -> OutsideSubsetException.of(written));
    } else if (written instanceof PrimitiveType primitive) {
      return switch (primitive.getType()) {
        case BOOLEAN -> boolean.class;
        case BYTE -> byte.class;
        case SHORT -> short.class;
        case INT -> int.class;
        case LONG -> long.class;
        case DOUBLE -> double.class;
        case CHAR, FLOAT -> throw OutsideSubsetException.of(written);
      };
    }
    throw OutsideSubsetException.of(written);
  }
}
