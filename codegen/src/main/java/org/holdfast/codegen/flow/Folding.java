package org.holdfast.codegen.flow;

import java.util.List;
import org.holdfast.codegen.source.Operator;

/** Computes an operation on primitives beforehand, where its operands allow it. */
final class Folding {
  private Folding() {}

  static ValueSet apply(Operator operator, Class<?> type, List<ValueSet> operands) {
    ValueSet first = operands.get(0);
    ValueSet last = operands.get(operands.size() - 1);
    if (type == boolean.class && (operator == Operator.AND || operator == Operator.OR)) {
      boolean deciding = operator == Operator.OR;
      if (!first.canBe(!deciding) || !last.canBe(!deciding)) {
        return ValueSet.primitive(deciding);
      }
    }
    boolean divides = operator == Operator.DIVIDE || operator == Operator.REMAINDER;
    if (divides && type != double.class && isZero(last)) {
      return ValueSet.NOTHING;
    } else if (operator == Operator.MULTIPLY
        && type == int.class
        && (isZero(first) || isZero(last))) {
      return ValueSet.primitive(0);
    } else if (operator == Operator.REMAINDER && last.isConstant() && whole(last) == 1) {
      return narrowed(type, 0);
    } else if (first.varies() || last.varies()) {
      return ValueSet.ANY;
    } else if (first.primitive() instanceof Double left) {
      return real(operator, type, left, (Double) last.primitive());
    }
    return integral(operator, type, whole(first), whole(last));
  }

  private static boolean isZero(ValueSet value) {
    return value.isConstant() && whole(value) == 0;
  }

  /** A truth value counts as 0 or 1. */
  private static long whole(ValueSet value) {
    return value.primitive() instanceof Number number
        ? number.longValue()
        : value.canBe(true) ? 1 : 0;
  }

  private static ValueSet real(Operator operator, Class<?> type, double a, double b) {
    return switch (operator) {
      case ADD -> ValueSet.primitive(a + b);
      case SUBTRACT -> ValueSet.primitive(a - b);
      case MULTIPLY -> ValueSet.primitive(a * b);
      case DIVIDE -> ValueSet.primitive(a / b);
      case NEGATE -> ValueSet.primitive(-a);
      case LESS -> ValueSet.primitive(a < b);
      case AT_MOST -> ValueSet.primitive(a <= b);
      case GREATER -> ValueSet.primitive(a > b);
      case AT_LEAST -> ValueSet.primitive(a >= b);
      case EQUAL -> ValueSet.primitive(a == b);
      case UNEQUAL -> ValueSet.primitive(a != b);
      case IS_FINITE -> ValueSet.primitive(Double.isFinite(a));
      case IS_NAN -> ValueSet.primitive(Double.isNaN(a));
      case CAST ->
          type == double.class
              ? ValueSet.primitive(a)
              : narrowed(type, type == long.class ? (long) a : (int) a);
      default -> ValueSet.ANY;
    };
  }

  private static ValueSet integral(Operator operator, Class<?> type, long a, long b) {
    int places = (int) b & (type == long.class ? 63 : 31);
    return switch (operator) {
      case ADD -> narrowed(type, a + b);
      case SUBTRACT -> narrowed(type, a - b);
      case MULTIPLY -> narrowed(type, a * b);
      case DIVIDE -> narrowed(type, a / b);
      case REMAINDER -> narrowed(type, a % b);
      case AND -> narrowed(type, a & b);
      case OR -> narrowed(type, a | b);
      case XOR -> narrowed(type, a ^ b);
      case SHIFT_LEFT -> narrowed(type, a << places);
      case NEGATE -> narrowed(type, -a);
      case NOT -> ValueSet.primitive(a == 0);
      case COMPLEMENT -> narrowed(type, ~a);
      case ABS -> narrowed(type, Math.abs(a));
      case MIN -> narrowed(type, Math.min(a, b));
      case MAX -> narrowed(type, Math.max(a, b));
      case CAST, PROMOTE -> narrowed(type, a);
      default -> operator.compares() ? real(operator, type, Long.compare(a, b), 0) : ValueSet.ANY;
    };
  }

  private static ValueSet narrowed(Class<?> type, long value) {
    if (type == boolean.class) {
      return ValueSet.primitive(value != 0);
    } else if (type == double.class) {
      return ValueSet.primitive((double) value);
    } else if (type == long.class) {
      return ValueSet.primitive(value);
    }
    return ValueSet.primitive(
        type == byte.class ? (byte) value : type == short.class ? (short) value : (int) value);
  }
}
