package org.holdfast.codegen.c;

import java.util.List;
import java.util.Locale;
import org.holdfast.codegen.source.Expr;
import org.holdfast.codegen.source.Operator;

/** Writes operations on primitives, through a helper wherever C's own would differ from Java's. */
final class OperationWriter {
  private OperationWriter() {}

  static Code write(Expr.Operation operation, List<Code> operands) {
    Operator operator = operation.operator();
    Class<?> type = operation.type();
    Code first = operands.get(0);
    // The helpers of java.h are named after the operators.
    String helper = "java_" + operator.name().toLowerCase(Locale.ROOT);
    String typed = helper + "_" + type.getName();
    return switch (operator) {
      case ADD, SUBTRACT, MULTIPLY ->
          wraps(operation)
              ? Code.call(typed, operands)
              : first.infix(operator.symbol(), operands.get(1));
      case NEGATE ->
          wraps(operation)
              ? Code.call("java_subtract_long", Code.of(0), first)
              : first.prefixed("-");
      case NOT, COMPLEMENT -> first.prefixed(operator.symbol());
      case CAST, PROMOTE -> converted(operation, first);
      case SQRT -> Code.call("sqrt", first);
      case ABS -> Code.call(type == double.class ? "fabs" : typed, first);
      case SHIFT_LEFT, SHIFT_UNSIGNED, MIN, MAX -> Code.call(typed, operands);
      case IS_FINITE, IS_NAN, TO_BITS, FROM_BITS -> Code.call(helper, first);
      case AND, OR -> // The cast tells clang that both sides are meant to run.
          (type == boolean.class ? first.prefixed("(int)") : first)
              .infix(operator.symbol(), operands.get(1));
      default -> first.infix(operator.symbol(), operands.get(1));
    };
  }

  /**
   * Overflow is undefined in C. Longs wrap; ints are indices and counts, which must not overflow.
   */
  static boolean wraps(Expr.Operation operation) {
    return List.of(Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.NEGATE)
            .contains(operation.operator())
        && !(operation.operands().stream().allMatch(Expr.Literal.class::isInstance)
            && operation.operator() == Operator.NEGATE)
        && operation.type() == long.class;
  }

  private static Code converted(Expr.Operation conversion, Code value) {
    Class<?> from = conversion.operands().get(0).type();
    Class<?> to = conversion.type();
    Code cast = value;
    if (from == double.class && to != double.class) {
      cast = Code.call(to == long.class ? "java_to_long" : "java_to_int", value);
      if (to == long.class || to == int.class) {
        return cast;
      }
    } else if (to == double.class && value.text().matches("-?\\d+")) {
      return Code.of(value.text() + ".0");
    } else if (from == to
        || (conversion.operator() == Operator.PROMOTE
            && to != double.class
            && (to == int.class || value.text().matches("-?\\d+")))) {
      return value;
    }
    return cast.prefixed("(" + CText.type(to).name() + ")");
  }
}
