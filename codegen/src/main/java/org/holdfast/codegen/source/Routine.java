package org.holdfast.codegen.source;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.List;
import org.holdfast.codegen.source.Expr.Variable;

/**
 * A method of the kernel, or one that only returns a field.
 *
 * @param parameters with {@code this} first, unless the method is static
 * @param effects what it may read and write, apart from its own variables
 */
public record Routine(
    Member method,
    Class<?> result,
    String comment,
    List<Variable> parameters,
    List<Stmt> body,
    Effects effects) {
  static Routine getter(Field field) {
    Variable self = new Variable(MethodScope.THIS, field.getDeclaringClass(), 0);
    Expr value = new Expr.FieldOf(self, field);
    List<Stmt> body = List.of(new Stmt.Return(value));
    return new Routine(
        field, field.getType(), "", List.of(self), body, Effects.of(List.of(value)).outside());
  }

  /** Whether the first parameter is {@code this}. */
  public boolean hasReceiver() {
    return !Modifier.isStatic(method.getModifiers());
  }
}
