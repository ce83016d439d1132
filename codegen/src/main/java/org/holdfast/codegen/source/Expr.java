package org.holdfast.codegen.source;

import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression with its conversions spelled out. Its operands may be evaluated in any order, and
 * one that is an object or an array has no side effect; only the parts of a choice are ordered.
 */
public sealed interface Expr {
  /** The Java type; {@code Void} for the literal null. */
  Class<?> type();

  /** The expressions directly inside this one. */
  default List<Expr> operands() {
    return List.of();
  }

  /** A number, a truth value, an enum's constant or null, perhaps from a static field. */
  record Literal(Class<?> type, @Nullable Object value, @Nullable Field named) implements Expr {
    static Literal of(Class<?> type, @Nullable Object value) {
      return new Literal(type, value, null);
    }
  }

  /** A local variable, a parameter or {@code this}. Its number tells it from one of its name. */
  record Variable(String name, Class<?> type, int number) implements Expr {}

  /** {@code owner.field}. */
  record FieldOf(Expr owner, Field field) implements Expr {
    @Override
    public Class<?> type() {
      return field.getType();
    }

    @Override
    public List<Expr> operands() {
      return List.of(owner);
    }
  }

  /** {@code array[index]}. */
  record ElementOf(Expr array, Expr index) implements Expr {
    @Override
    public Class<?> type() {
      return array.type().getComponentType();
    }

    @Override
    public List<Expr> operands() {
      return List.of(array, index);
    }
  }

  /** An operator of the language, or a method of the JDK that the subset allows. */
  record Operation(Operator operator, Class<?> type, List<Expr> operands) implements Expr {}

  /** {@code condition ? yes : no}, which also stands for {@code &&} and {@code ||}. */
  record Ternary(Class<?> type, Expr condition, Expr yes, Expr no) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(condition, yes, no);
    }
  }

  /** {@code target = value}, which also stands for the compound forms. It is never an operand. */
  record Assignment(Expr target, Expr value) implements Expr {
    @Override
    public Class<?> type() {
      return target.type();
    }

    @Override
    public List<Expr> operands() {
      return List.of(target, value);
    }
  }

  /** A call of a kernel method; the receiver is the first operand. */
  record Invocation(Routine routine, List<Expr> operands) implements Expr {
    @Override
    public Class<?> type() {
      return routine.result();
    }
  }
}
