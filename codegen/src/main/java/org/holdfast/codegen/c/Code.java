package org.holdfast.codegen.c;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The text of a C expression, and how tightly it binds. */
record Code(String text, Binding binding) {
  /** From tight to loose. The bitwise operators share a level, and are always parenthesized. */
  enum Binding {
    POSTFIX,
    PREFIX,
    PRODUCT,
    SUM,
    COMPARISON,
    BITWISE,
    CONJUNCTION,
    DISJUNCTION,
    CHOICE,
    ASSIGNMENT
  }

  static Code of(String text) {
    return new Code(text, text.startsWith("-") ? Binding.PREFIX : Binding.POSTFIX);
  }

  static Code of(long number) {
    return of(Long.toString(number));
  }

  static Code call(String function, List<Code> arguments) {
    return of(function + "(" + joined(arguments) + ")");
  }

  static Code call(String function, Code... arguments) {
    return call(function, List.of(arguments));
  }

  static String joined(List<Code> parts) {
    return parts.stream().map(Code::text).collect(Collectors.joining(", "));
  }

  /** The text, in parentheses if it binds more loosely than the given level. */
  String within(Binding level) {
    return binding.compareTo(level) > 0 ? "(" + text + ")" : text;
  }

  boolean is(String other) {
    return text.equals(other);
  }

  Code prefixed(String operator) {
    boolean doubled = operator.equals("-") && text.startsWith("-");
    String operand = doubled ? "(" + text + ")" : within(Binding.PREFIX);
    // Compilers advise parentheses around a negation wherever they do around a comparison.
    return new Code(operator + operand, operator.equals("!") ? Binding.COMPARISON : Binding.PREFIX);
  }

  Code at(Code index) {
    return of(within(Binding.POSTFIX) + "[" + index.text + "]");
  }

  Code plus(Code other) {
    return other.is("0") ? this : is("0") ? other : infix("+", other);
  }

  /** Has all the parentheses that compilers advise, besides those that C needs. */
  Code infix(String operator, Code right) {
    return switch (operator) {
      case "*", "/", "%" ->
          infix(operator, right, Binding.PRODUCT, Binding.PRODUCT, Binding.PREFIX);
      case "+", "-" -> infix(operator, right, Binding.SUM, Binding.SUM, Binding.PRODUCT);
      case "&", "|", "^" -> infix(operator, right, Binding.BITWISE, Binding.PREFIX, Binding.PREFIX);
      case "&&" ->
          infix(operator, right, Binding.CONJUNCTION, Binding.CONJUNCTION, Binding.CONJUNCTION);
      case "||" -> new Code(alternative() + " || " + right.alternative(), Binding.DISJUNCTION);
      case "<", "<=", ">", ">=", "==", "!=" ->
          infix(operator, right, Binding.COMPARISON, Binding.SUM, Binding.SUM);
      default -> new Code(text + " " + operator + " " + right.text, Binding.ASSIGNMENT);
    };
  }

  private Code infix(String operator, Code right, Binding own, Binding onLeft, Binding onRight) {
    return new Code(within(onLeft) + " " + operator + " " + right.within(onRight), own);
  }

  private String alternative() {
    return binding == Binding.DISJUNCTION ? text : within(Binding.COMPARISON);
  }

  /** {@code this ? yes : no}. */
  Code choosing(Code yes, Code no) {
    String arms = yes.within(Binding.DISJUNCTION) + " : " + no.within(Binding.CHOICE);
    return new Code(within(Binding.DISJUNCTION) + " ? " + arms, Binding.CHOICE);
  }

  /** This, once the effects have happened. */
  Code after(List<Code> effects) {
    List<Code> all = new ArrayList<>(effects);
    all.add(this);
    return effects.isEmpty() ? this : of("(" + joined(all) + ")");
  }
}
