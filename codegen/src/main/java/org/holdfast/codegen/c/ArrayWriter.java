package org.holdfast.codegen.c;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.holdfast.codegen.flow.ObjectGraph;
import org.holdfast.codegen.flow.ValueSet;
import org.holdfast.codegen.source.Expr;
import org.holdfast.codegen.source.Expr.Variable;
import org.holdfast.codegen.source.Operator;
import org.jspecify.annotations.Nullable;

/** Writes an array as a pointer, a length or an element. Such an array has no side effects. */
final class ArrayWriter {
  private static final Code NULL = Code.of("NULL");

  private final Frame frame;
  private final ExpressionWriter expressions;
  private final Storage storage;

  ArrayWriter(Frame frame, ExpressionWriter expressions) {
    this.frame = frame;
    this.expressions = expressions;
    storage = frame.unit.storage;
  }

  /** The pointer variable that an expression is, unless the array that it means is known. */
  private @Nullable Variable pointerVariable(Expr array) {
    int[] objects = frame.value(array).objects();
    boolean known =
        objects.length == 1 && objects[0] != ObjectGraph.FOREIGN && !frame.value(array).canBeNull();
    return array instanceof Variable local && Frame.isPointer(local) && !known ? local : null;
  }

  private boolean isChoice(Expr array) {
    return array instanceof Expr.Ternary
        && Banks.isFlat(array.type())
        && frame.value(array).varies();
  }

  /** A pointer to the first element, or NULL. */
  Code pointer(Expr array, boolean toWrite) {
    ValueSet value = frame.value(array);
    Variable variable = pointerVariable(array);
    if (value.objects().length == 0) {
      return NULL;
    } else if (variable != null) {
      if (toWrite) {
        frame.written.add(variable);
      }
      return frame.use(variable);
    } else if (isChoice(array)) {
      return expressions.chosen((Expr.Ternary) array, arm -> pointer(arm, toWrite));
    }
    frame.changesState |= toWrite;
    return unlessNull(array, NULL, handle -> storage.pointer(value, handle));
  }

  /** The length; any number for null. */
  Code length(Expr array) {
    ValueSet value = frame.value(array);
    ValueSet length = frame.unit.memory.length(value);
    Variable variable = pointerVariable(array);
    if (!length.varies()) {
      return Code.of(length.isNothing() ? "0" : CText.literal(length.primitive()));
    } else if (variable != null) {
      frame.measured.add(variable);
      return Frame.lengthName(variable);
    } else if (isChoice(array)) {
      return expressions.chosen((Expr.Ternary) array, this::length);
    }
    return unlessNull(array, Code.of(0), handle -> storage.length(value, handle));
  }

  private Code unlessNull(Expr array, Code otherwise, Function<Code, Code> ofHandle) {
    Code found = ofHandle.apply(expressions.target(array));
    return frame.value(array).canBeNull()
        ? expressions.value(array).infix("<", Code.of(0)).choosing(otherwise, found)
        : found;
  }

  Code element(Expr.ElementOf element, boolean toWrite) {
    Expr array = element.array();
    Code index = expressions.value(element.index());
    if (pointerVariable(array) != null || isChoice(array)) {
      return pointer(array, toWrite).at(index);
    }
    frame.changesState |= toWrite;
    return storage.element(frame.value(array), expressions.target(array), index);
  }

  /** A test of a reference against null. */
  Code comparedWithNull(Expr reference, String symbol) {
    return pointerVariable(reference) != null || isChoice(reference)
        ? pointer(reference, false).infix(symbol, NULL)
        : expressions.value(reference).infix(symbol, Code.of("JAVA_NULL"));
  }

  /** {@code System.arraycopy} or {@code Arrays.fill}; null where it can change nothing. */
  @Nullable Code bulk(Expr.Operation operation) {
    List<Expr> operands = operation.operands();
    boolean copies = operation.operator() == Operator.COPY;
    Expr into = operands.get(copies ? 2 : 0);
    ValueSet count = frame.value(operands.get(copies ? 4 : 2));
    if ((count.isConstant() && count.primitive().equals(0))
        || !frame.unit.memory.elements(frame.value(into)).varies()) {
      return null;
    }
    String type = storage.elementType(into.type()).replace("_t", "");
    IntFunction<Code> number = i -> expressions.value(operands.get(i));
    if (!copies) {
      Code array = pointer(into, true);
      return Code.call(
          "java_fill_" + type, array, number.apply(1), number.apply(2), number.apply(3));
    }
    Code from = pointer(operands.get(0), false).plus(number.apply(1));
    Code to = pointer(into, true).plus(number.apply(3));
    return Code.call("java_copy_" + type, from, to, number.apply(4));
  }
}
