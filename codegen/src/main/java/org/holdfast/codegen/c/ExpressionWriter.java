package org.holdfast.codegen.c;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.holdfast.codegen.flow.ValueSet;
import org.holdfast.codegen.source.Effects;
import org.holdfast.codegen.source.Expr;
import org.holdfast.codegen.source.Expr.Variable;
import org.holdfast.codegen.source.Operator;
import org.jspecify.annotations.Nullable;

/** Writes the value of an expression, or its side effects alone. A reference is a handle here. */
final class ExpressionWriter {
  final ArrayWriter arrays;
  private final Frame frame;
  private final Storage storage;

  ExpressionWriter(Frame frame) {
    this.frame = frame;
    storage = frame.unit.storage;
    arrays = new ArrayWriter(frame, this);
  }

  Code value(Expr expression) {
    ValueSet value = frame.value(expression);
    if (value.isNothing()) {
      return Code.of(expression.type() == boolean.class ? "false" : "0");
    } else if (value.isConstant()) {
      return Effects.isPure(expression)
          ? namedConstant(expression, value)
          : constant(expression.type(), value).after(effects(expression));
    } else if (expression instanceof Expr.Operation operation) {
      return operation(operation);
    } else if (expression instanceof Expr.Ternary choice) {
      return choice.type() == boolean.class ? logical(choice) : chosen(choice, this::value);
    }
    return expression instanceof Expr.Invocation call ? call(call) : place(expression, false);
  }

  /** The handle of a reference that is about to be followed, and so is not null. */
  Code target(Expr reference) {
    ValueSet value = frame.value(reference);
    return value.canBeNull() && value.objects().length == 1
        ? storage.handle(value.withoutNull())
        : value(reference);
  }

  Code constant(Class<?> type, ValueSet value) {
    return type.isPrimitive() ? Code.of(CText.literal(value.primitive())) : storage.handle(value);
  }

  /** A constant keeps the name or the formula that it has in the source. */
  private Code namedConstant(Expr expression, ValueSet value) {
    Class<?> type = expression.type();
    Code literal = constant(type, value);
    if (type == boolean.class || type.isArray() || type.isEnum() || value.canBeNull()) {
      return literal;
    } else if (expression instanceof Expr.Literal source && source.named() != null) {
      boolean ofJdk = source.named().getDeclaringClass().getName().startsWith("java.");
      return ofJdk ? literal : storage.named(source.named(), literal);
    } else if (expression instanceof Expr.FieldOf access) {
      Field field = access.field();
      boolean shared = frame.unit.memory.uses(field).stream().allMatch(value::equals);
      return shared ? storage.named(field, literal) : literal;
    } else if (expression instanceof Variable local
        && type.isPrimitive()
        && !local.name().contains("_")) {
      return frame.use(local);
    } else if (expression instanceof Expr.Operation operation
        && operation.operands().get(0).type().isPrimitive()
        && operation.operands().stream().allMatch(operand -> frame.value(operand).isConstant())) {
      return operation(operation);
    }
    return literal;
  }

  private Code place(Expr place, boolean toWrite) {
    if (place instanceof Expr.ElementOf element) {
      return arrays.element(element, toWrite);
    } else if (place instanceof Expr.FieldOf access) {
      frame.changesState |= toWrite;
      ValueSet owners = frame.value(access.owner());
      return storage.field(owners, target(access.owner()), access.field());
    }
    return frame.use((Variable) place);
  }

  private Code operation(Expr.Operation operation) {
    List<Expr> operands = operation.operands();
    Expr first = operands.get(0);
    if (operation.operator() == Operator.LENGTH) {
      return arrays.length(first);
    } else if (!first.type().isPrimitive()) {
      for (int i = 0; i < 2; i++) {
        if (frame.value(operands.get(i)).objects().length == 0) {
          return arrays.comparedWithNull(operands.get(1 - i), operation.operator().symbol());
        }
      }
    }
    return OperationWriter.write(operation, operands.stream().map(this::value).toList());
  }

  /** A choice whose arms are written in some way; only the arm that is taken, if that is known. */
  Code chosen(Expr.Ternary choice, Function<Expr, Code> arm) {
    ValueSet condition = frame.value(choice.condition());
    if (condition.varies()) {
      return value(choice.condition()).choosing(arm.apply(choice.yes()), arm.apply(choice.no()));
    }
    return arm.apply(condition.canBe(true) ? choice.yes() : choice.no())
        .after(effects(choice.condition()));
  }

  private Code logical(Expr.Ternary choice) {
    if (!frame.value(choice.condition()).varies()) {
      return chosen(choice, this::value);
    }
    Code condition = value(choice.condition());
    Code yes = value(choice.yes());
    Code no = value(choice.no());
    if (no.is("false")) {
      return yes.is("true") ? condition : condition.infix("&&", yes);
    } else if (yes.is("true")) {
      return condition.infix("||", no);
    }
    return condition.choosing(yes, no);
  }

  private Code call(Expr.Invocation call) {
    FunctionWriter callee = frame.unit.function(frame.activation.callee(call));
    List<Code> arguments = new ArrayList<>();
    List<Code> before = new ArrayList<>();
    if (callee.needsState()) {
      arguments.add(Code.of("ram"));
      frame.changesState |= callee.frame.changesState;
    }
    for (int i = 0; i < call.operands().size(); i++) {
      Variable parameter = call.routine().parameters().get(i);
      Expr argument = call.operands().get(i);
      if (!callee.takes(parameter)) {
        before.addAll(effects(argument));
      } else if (Frame.isPointer(parameter)) {
        arguments.add(arrays.pointer(argument, callee.frame.written.contains(parameter)));
      } else {
        arguments.add(value(argument));
      }
      if (callee.frame.measured.contains(parameter)) {
        arguments.add(arrays.length(argument));
      }
    }
    return Code.call(callee.name, arguments).after(before);
  }

  List<Code> effects(List<Expr> expressions) {
    return expressions.stream().flatMap(expression -> effects(expression).stream()).toList();
  }

  /** What must be done, in this order, where the value is not needed. */
  List<Code> effects(Expr expression) {
    if (frame.value(expression).isNothing() || Effects.isPure(expression)) {
      return List.of();
    }
    Code whole = null;
    if (expression instanceof Expr.Assignment assignment) {
      whole = matters(assignment.target()) ? assignment(assignment) : null;
    } else if (expression instanceof Expr.Invocation call) {
      whole = frame.unit.function(frame.activation.callee(call)).hasEffects() ? call(call) : null;
    } else if (expression instanceof Expr.Ternary choice) {
      return effects(choice);
    } else if (expression instanceof Expr.Operation operation && operation.type() == void.class) {
      whole = arrays.bulk(operation);
    }
    return whole == null ? effects(expression.operands()) : List.of(whole);
  }

  private List<Code> effects(Expr.Ternary choice) {
    List<Code> yes = effects(choice.yes());
    List<Code> no = effects(choice.no());
    if (frame.value(choice.condition()).varies() && yes.size() + no.size() > 0) {
      Code nothing = Code.of(0);
      Code chosen = value(choice.condition()).choosing(nothing.after(yes), nothing.after(no));
      return List.of(chosen.prefixed("(void)"));
    }
    return Stream.of(effects(choice.condition()), yes, no).flatMap(List::stream).toList();
  }

  /** Whether a place can change, and is read. */
  private boolean matters(Expr place) {
    return frame.value(place).varies()
        && (!(place instanceof Variable) || frame.read.contains(place))
        && (!(place instanceof Expr.FieldOf access) || storage.isWritten(access.field()));
  }

  /** In its compound form where it has one; null where it assigns a place to itself. */
  private @Nullable Code assignment(Expr.Assignment assignment) {
    Code place = place(assignment.target(), true);
    if (assignment.value() instanceof Expr.Operation operation
        && operation.operands().size() == 2
        && operation.operands().get(0).equals(assignment.target())
        && "+-*/%&|^".contains(operation.operator().symbol())) {
      String symbol = operation.operator().symbol();
      Code by = value(operation.operands().get(1));
      if (by.is("1") && "+-".contains(symbol)) {
        return Code.of(place.text() + symbol + symbol);
      } else if (!OperationWriter.wraps(operation)) {
        return place.infix(symbol + "=", by);
      }
    }
    Code value = value(assignment.value());
    return value.equals(place) ? null : place.infix("=", value);
  }
}
