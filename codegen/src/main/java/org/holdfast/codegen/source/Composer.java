package org.holdfast.codegen.source;

import com.github.javaparser.ast.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds expressions by Java's rules of promotion. Java evaluates operands from left to right and C
 * in any order, so one in which that could matter is refused.
 */
final class Composer {
  private Composer() {}

  static Class<?> promoted(Class<?> left, Class<?> right) {
    for (Class<?> wide : List.of(double.class, long.class, boolean.class)) {
      if (left == wide || right == wide) {
        return wide;
      }
    }
    return int.class;
  }

  /** The conversion of an assignment or an argument. */
  static Expr converted(Expr value, Class<?> type) {
    if (value.type() == type || !type.isPrimitive()) {
      return value;
    }
    boolean widens = promoted(value.type(), type) == type;
    return new Expr.Operation(widens ? Operator.PROMOTE : Operator.CAST, type, List.of(value));
  }

  static Expr binary(Operator operator, Expr left, Expr right, Node where) {
    Class<?> type = promoted(left.type(), operator.shifts() ? int.class : right.type());
    boolean comparesArrays = left.type().isArray() && right.type().isArray();
    if (comparesArrays || (operator == Operator.REMAINDER && type == double.class)) {
      throw OutsideSubsetException.of(where);
    }
    List<Expr> operands =
        left.type().isPrimitive()
            ? List.of(converted(left, type), operator.shifts() ? right : converted(right, type))
            : List.of(left, right);
    return new Expr.Operation(
        operator, operator.compares() ? boolean.class : type, unordered(operands, where));
  }

  /** A call of a method of the JDK, such as {@code Math.abs}. */
  static Expr ofJdk(String name, List<Expr> operands, Node where) {
    Operator operator =
        Operator.of(name)
            .orElseThrow(() -> new OutsideSubsetException(where, name + " is not in the kernel"));
    if (Object[].class.isAssignableFrom(operands.get(0).type())) {
      throw new OutsideSubsetException(where, "only arrays of primitives are copied or filled");
    }
    Class<?> common =
        operands.stream().<Class<?>>map(Expr::type).reduce(int.class, Composer::promoted);
    return switch (operator) {
      case SQRT -> taking(double.class, operator, double.class, operands);
      case IS_FINITE, IS_NAN -> taking(double.class, operator, boolean.class, operands);
      case TO_BITS -> taking(double.class, operator, long.class, operands);
      case FROM_BITS -> taking(long.class, operator, double.class, operands);
      case COPY -> new Expr.Operation(operator, void.class, operands);
      case FILL -> fill(operands);
      default -> taking(common, operator, common, operands);
    };
  }

  private static Expr taking(Class<?> from, Operator operator, Class<?> to, List<Expr> operands) {
    return new Expr.Operation(
        operator, to, operands.stream().map(e -> converted(e, from)).toList());
  }

  private static Expr fill(List<Expr> given) {
    Expr array = given.get(0);
    Expr value = converted(given.get(given.size() - 1), array.type().getComponentType());
    boolean whole = given.size() == 2;
    Expr from = whole ? Expr.Literal.of(int.class, 0) : given.get(1);
    Expr to = whole ? new Expr.Operation(Operator.LENGTH, int.class, List.of(array)) : given.get(2);
    return new Expr.Operation(Operator.FILL, void.class, List.of(array, from, to, value));
  }

  static Expr choice(Expr condition, Expr yes, Expr no) {
    Class<?> type = yes.type() == Void.class ? no.type() : yes.type();
    if (type.isPrimitive() && type != no.type()) {
      type = promoted(type, no.type());
    }
    return new Expr.Ternary(type, condition, converted(yes, type), converted(no, type));
  }

  /** An assignment, compound if it has an operator. */
  static Expr assignment(Expr target, @Nullable Operator operator, Expr operand, Node where) {
    if (target.type().isArray()) {
      throw new OutsideSubsetException(where, "an array is not assigned, but copied into");
    } else if (!Effects.isPure(target)
        || Effects.of(target.operands()).conflictsWith(Effects.of(List.of(operand)))) {
      throw outOfOrder(where);
    }
    Expr value = operator == null ? operand : binary(operator, target, operand, where);
    return new Expr.Assignment(target, converted(value, target.type()));
  }

  /** The operands, which must not depend on their order. */
  static List<Expr> unordered(List<Expr> operands, Node where) {
    for (int i = 0; i < operands.size(); i++) {
      Expr operand = operands.get(i);
      // C may evaluate an array twice, for its place and for its length, or an object not at all.
      boolean isValue = operand.type().isPrimitive() || operand.type().isEnum();
      Effects later = Effects.of(operands.subList(i + 1, operands.size()));
      if (Effects.of(List.of(operand)).conflictsWith(later)
          || !(isValue || Effects.isPure(operand))) {
        throw outOfOrder(where);
      }
    }
    return operands;
  }

  private static OutsideSubsetException outOfOrder(Node where) {
    return new OutsideSubsetException(
        where, "a call here has a side effect whose order matters; give it a statement of its own");
  }
}
