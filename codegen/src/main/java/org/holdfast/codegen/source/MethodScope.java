package org.holdfast.codegen.source;

import com.github.javaparser.ast.Node;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.holdfast.codegen.source.Expr.Variable;

/** What names mean at a point of a method. */
final class MethodScope {
  static final String THIS = "this";

  final KernelSource kernel;
  final SourceFile file;
  final Method method;
  final Map<Field, Stmt.Declare> ownArrays = new LinkedHashMap<>();
  private final List<Variable> visible = new ArrayList<>();
  private int declared;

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
    Variable variable = new Variable(name, type, declared++);
    visible.add(variable);
    return variable;
  }

  /**
   * A constant, or a field of {@code this}. A final array of primitives is read once into a
   * variable, since in C finding it can take a look-up.
   */
  private Expr ownField(Field field, Node where) {
    if (Modifier.isStatic(field.getModifiers())) {
      return constant(field, where);
    }
    Expr access = new Expr.FieldOf(self(where), field);
    Class<?> type = field.getType();
    if (!Modifier.isFinal(field.getModifiers())
        || !type.isArray()
        || !type.getComponentType().isPrimitive()) {
      return access;
    }
    Variable once = new Variable("self_" + field.getName(), type, 0);
    return ownArrays.computeIfAbsent(field, unused -> new Stmt.Declare(once, access)).variable();
  }

  /** Reads something whose declarations end with it. */
  <T> T nested(Supplier<T> reading) {
    int outer = visible.size();
    T result = reading.get();
    visible.subList(outer, visible.size()).clear();
    return result;
  }

  Expr self(Node where) {
    return named(THIS, where).orElseThrow(() -> OutsideSubsetException.of(where));
  }

  /** The variable, or else the field, that a simple name means. */
  Optional<Expr> named(String name, Node where) {
    for (Variable variable : visible) {
      if (variable.name().equals(name)) {
        return Optional.of(variable);
      }
    }
    return Fields.find(owner(), name)
        .or(() -> Fields.find(owner().getNestHost(), name))
        .map(field -> ownField(field, where));
  }

  /** The value of a static field. */
  Expr constant(Field field, Node where) {
    Class<?> type = field.getType();
    if (!Modifier.isFinal(field.getModifiers())
        || !(type.isPrimitive() || field.isEnumConstant())
        || !kernel.isAllowed(type)) {
      throw OutsideSubsetException.of(where);
    }
    return new Expr.Literal(type, Fields.read(null, field), field);
  }
}
