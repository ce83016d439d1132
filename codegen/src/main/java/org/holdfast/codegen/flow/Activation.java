package org.holdfast.codegen.flow;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.holdfast.codegen.source.Expr;
import org.holdfast.codegen.source.Routine;
import org.holdfast.codegen.source.Stmt;

/** A method as some of its callers use it, with all that is known of it. It becomes a function. */
public final class Activation {
  public final Routine routine;

  /** Whether hand-written C calls it, so that its signature is fixed. */
  public final boolean isEntry;

  /** What its variables, and its expressions that are reached, can be. */
  public final IdentityHashMap<Expr, ValueSet> values = new IdentityHashMap<>();

  /** Its statements that are reached. */
  public final Set<Stmt> reached = Collections.newSetFromMap(new IdentityHashMap<>());

  /** What it can return; a method without a result returns a constant. */
  public ValueSet result = ValueSet.NOTHING;

  final IdentityHashMap<Expr.Invocation, Activation> callees = new IdentityHashMap<>();
  int lastPass = -1;

  Activation(Routine routine, boolean isEntry) {
    this.routine = routine;
    this.isEntry = isEntry;
  }

  /** What one of its expressions can be. */
  public ValueSet value(Expr expression) {
    return values.getOrDefault(expression, ValueSet.NOTHING);
  }

  /** What one of its calls runs. */
  public Activation callee(Expr.Invocation call) {
    return Objects.requireNonNull(callees.get(call));
  }

  /** Whether a loop with this body can meet a {@code break}, or else a {@code continue}. */
  public boolean jumps(List<Stmt> body, boolean leavesLoop) {
    return body.stream()
        .filter(reached::contains)
        .anyMatch(
            statement ->
                statement instanceof Stmt.IfElse branch
                    ? jumps(branch.yes(), leavesLoop) || jumps(branch.no(), leavesLoop)
                    : (statement instanceof Stmt.Jump jump && jump.leavesLoop() == leavesLoop));
  }
}
