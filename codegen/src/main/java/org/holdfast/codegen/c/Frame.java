package org.holdfast.codegen.c;

import java.util.HashSet;
import java.util.Set;
import org.holdfast.codegen.flow.Activation;
import org.holdfast.codegen.flow.ValueSet;
import org.holdfast.codegen.source.Expr;
import org.holdfast.codegen.source.Expr.Variable;

/**
 * What the text of a function has been found to need. A function is written again until this stops
 * growing, so a variable that nothing reads is never declared, nor assigned.
 */
final class Frame {
  final Activation activation;
  final KernelUnit unit;
  final Set<Variable> read = new HashSet<>();

  /** Pointers whose length is read, and pointers that are written through. */
  final Set<Variable> measured = new HashSet<>();

  final Set<Variable> written = new HashSet<>();
  boolean changesState;

  Frame(Activation activation, KernelUnit unit) {
    this.activation = activation;
    this.unit = unit;
  }

  int needs() {
    return read.size() + measured.size() + written.size();
  }

  ValueSet value(Expr expression) {
    return activation.value(expression);
  }

  static boolean isPointer(Variable variable) {
    return Banks.isFlat(variable.type());
  }

  /** The name of a variable, which is thereby read. */
  Code use(Variable variable) {
    read.add(variable);
    return name(variable);
  }

  static Code name(Variable variable) {
    return Code.of(Identifiers.local(variable.name()));
  }

  static Code lengthName(Variable variable) {
    return Code.of(variable.name() + "_length");
  }

  /** The variable's type and name, as a declaration has them. */
  String declarator(Variable variable) {
    if (!isPointer(variable)) {
      return CText.type(variable.type()).name() + " " + name(variable).text();
    }
    String element = unit.storage.elementType(variable.type());
    return (written.contains(variable) ? "" : "const ") + element + " *" + name(variable).text();
  }

  static String lengthDeclarator(Variable variable) {
    return "int32_t " + lengthName(variable).text();
  }
}
