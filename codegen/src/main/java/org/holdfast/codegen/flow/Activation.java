package org.holdfast.codegen.flow;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.holdfast.codegen.source.Expr;
import org.holdfast.codegen.source.Routine;
import org.holdfast.codegen.source.Stmt;
import org.holdfast.codegen.source.Variable;

/** A method as some of its callers use it, with all that is known of it. It becomes a function. */
public final class Activation {
  private final Routine routine;
  private final boolean entry;

  /** Keyed by variable, and by the activation itself for its result. */
  final Map<Object, ValueSet> variables = new HashMap<>();

  final IdentityHashMap<Expr, ValueSet> values = new IdentityHashMap<>();
  final IdentityHashMap<Expr.Invocation, Activation> callees = new IdentityHashMap<>();
  final Set<Stmt> reached = Collections.newSetFromMap(new IdentityHashMap<>());
  int lastPass = -1;

  Activation(Routine routine, boolean entry) {
    this.routine = routine;
    this.entry = entry;
  }

  /** The method. */
  public Routine routine() {
    return routine;
  }

  /** Whether hand-written C calls it, so that its signature is fixed. */
  public boolean isEntry() {
    return entry;
  }

  /** What one of its expressions can be. */
  public ValueSet value(Expr expression) {
    return values.getOrDefault(expression, ValueSet.NOTHING);
  }

  /** What one of its variables can hold. */
  public ValueSet value(Variable variable) {
    return variables.getOrDefault(variable, ValueSet.NOTHING);
  }

  /** What it can return; a method without a result returns a constant. */
  public ValueSet result() {
    return variables.getOrDefault(this, ValueSet.NOTHING);
  }

  /** Its expressions that are reached. */
  public Set<Expr> expressions() {
    return values.keySet();
  }

  /** Its statements that are reached. */
  public Set<Stmt> statements() {
    return reached;
  }

  /** What one of its calls runs. */
  public Activation callee(Expr.Invocation call) {
    return Objects.requireNonNull(callees.get(call));
  }
}
