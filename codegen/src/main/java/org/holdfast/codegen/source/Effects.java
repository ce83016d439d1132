package org.holdfast.codegen.source;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.holdfast.codegen.source.Expr.Variable;

/** The places that code may read and write: variables, fields, and all the arrays of a type. */
public final class Effects {
  private final Set<Object> reads = new HashSet<>();
  private final Set<Object> writes = new HashSet<>();

  private Effects() {}

  /** Whether an expression can be left out, or evaluated twice. */
  public static boolean isPure(Expr expression) {
    return of(List.of(expression)).writes.isEmpty();
  }

  /** Whether the expressions write nothing but the given variables. */
  public static boolean writeOnly(List<Expr> expressions, List<Variable> variables) {
    return variables.containsAll(of(expressions).writes);
  }

  static Effects of(List<Expr> expressions) {
    Effects effects = new Effects();
    expressions.forEach(effects::add);
    return effects;
  }

  /** Keeps only what the caller of a method sees. */
  Effects outside() {
    reads.removeIf(Variable.class::isInstance);
    writes.removeIf(Variable.class::isInstance);
    return this;
  }

  /** Whether it matters which of the two comes first. */
  boolean conflictsWith(Effects other) {
    return !Collections.disjoint(writes, other.reads)
        || !Collections.disjoint(reads, other.writes)
        || !Collections.disjoint(writes, other.writes);
  }

  /** Notes the effects of an expression, and returns it. */
  Expr add(Expr expression) {
    expression.operands().forEach(this::add);
    if (expression instanceof Expr.Assignment assignment) {
      note(assignment.target(), writes);
    } else if (expression instanceof Expr.Invocation call) {
      reads.addAll(call.routine().effects().reads);
      writes.addAll(call.routine().effects().writes);
    } else if (expression instanceof Expr.Operation operation) {
      if (operation.type() == void.class) {
        writes.add(operation.operands().get(0).type());
      }
    } else {
      note(expression, reads);
    }
    return expression;
  }

  private static void note(Expr place, Set<Object> into) {
    if (place instanceof Variable local) {
      into.add(local);
    } else if (place instanceof Expr.FieldOf field) {
      into.add(field.field());
    } else if (place instanceof Expr.ElementOf element) {
      into.add(element.array().type());
    }
  }
}
