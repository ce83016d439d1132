package org.holdfast.codegen.source;

import java.util.Arrays;
import java.util.Optional;

/** What an {@link Expr.Operation} does. Operands of arithmetic have been promoted to one type. */
public enum Operator {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  REMAINDER("%"),
  AND("&"),
  OR("|"),
  XOR("^"),
  SHIFT_LEFT("<<"),
  SHIFT_UNSIGNED(">>>"),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">="),
  EQUAL("=="),
  UNEQUAL("!="),
  NEGATE("negate"),
  NOT("!"),
  COMPLEMENT("~"),
  /** A conversion that the source asks for. */
  CAST("cast"),
  /** A widening that Java and C both do unasked. */
  PROMOTE("promote"),
  LENGTH("length"),
  SQRT("Math.sqrt"),
  ABS("Math.abs"),
  MIN("Math.min"),
  MAX("Math.max"),
  IS_FINITE("Double.isFinite"),
  IS_NAN("Double.isNaN"),
  TO_BITS("Double.doubleToRawLongBits"),
  FROM_BITS("Double.longBitsToDouble"),
  COPY("System.arraycopy"),
  /** Always with its range: array, from, to, value. */
  FILL("Arrays.fill");

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  /** The one that Java writes so. */
  static Optional<Operator> of(String symbol) {
    return Arrays.stream(values()).filter(operator -> operator.symbol.equals(symbol)).findAny();
  }

  /** How Java writes it, where it is a binary operator or a method. */
  public String symbol() {
    return symbol;
  }

  /** Whether it is one of the six comparisons. */
  public boolean compares() {
    return compareTo(LESS) >= 0 && compareTo(UNEQUAL) <= 0;
  }

  /** Whether it is a shift. */
  public boolean shifts() {
    return this == SHIFT_LEFT || this == SHIFT_UNSIGNED;
  }
}
