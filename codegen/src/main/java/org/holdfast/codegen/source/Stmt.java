package org.holdfast.codegen.source;

import java.util.List;
import org.holdfast.codegen.source.Expr.Variable;
import org.jspecify.annotations.Nullable;

/** A statement. Every loop is a {@link Repeat}, and each list of statements is a scope. */
public sealed interface Stmt {
  /** A comment on the statement that follows. */
  record Remark(String text) implements Stmt {}

  /** A new local variable. */
  record Declare(Variable variable, @Nullable Expr value) implements Stmt {}

  /** An expression that is there for its side effects. */
  record Evaluate(Expr expression) implements Stmt {}

  /** A branch; a missing arm is empty. */
  record IfElse(Expr condition, List<Stmt> yes, List<Stmt> no) implements Stmt {}

  /** {@code for (counter; condition; updates) body}. */
  record Repeat(@Nullable Declare counter, Expr condition, List<Expr> updates, List<Stmt> body)
      implements Stmt {}

  /** {@code break} or {@code continue}, of the innermost loop. */
  record Jump(boolean leavesLoop) implements Stmt {}

  /** {@code return}. */
  record Return(@Nullable Expr value) implements Stmt {}
}
