package org.holdfast.codegen.source;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.List;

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
    Stmt.Braces body,
    Effects effects) {

  static Routine getter(Field field) {
    Variable self = new Variable(MethodScope.THIS, field.getDeclaringClass());
    Expr value = new Expr.FieldOf(new Expr.Local(self), field);
    Stmt.Braces body = new Stmt.Braces(List.of(new Stmt.Return(value)));
    return new Routine(
        field, field.getType(), "", List.of(self), body, Effects.outside(List.of(value)));
  }

  /** Whether the first parameter is {@code this}. */
  public boolean hasReceiver() {
    return !Modifier.isStatic(method.getModifiers());
  }
}
