package org.holdfast.codegen.flow;

import java.util.ArrayList;
import java.util.List;
import org.holdfast.codegen.source.Expr;
import org.holdfast.codegen.source.Expr.Variable;
import org.holdfast.codegen.source.Operator;
import org.holdfast.codegen.source.Stmt;

/** One walk through a method. What would always throw in Java counts as never finishing. */
final class Interpreter {
  private static final ValueSet DONE = ValueSet.primitive(0);

  private final FlowAnalysis analysis;
  private final Memory memory;
  private final Activation activation;

  Interpreter(FlowAnalysis analysis, Activation activation) {
    this.analysis = analysis;
    this.activation = activation;
    memory = analysis.memory;
  }

  void run() {
    if (finishes(activation.routine.body()) && activation.routine.result() == void.class) {
      activation.result = memory.widened(activation.result, DONE);
    }
  }

  private boolean finishes(List<Stmt> block) {
    return block.stream().allMatch(this::finishes);
  }

  private boolean finishes(Stmt statement) {
    if (activation.reached.add(statement)) {
      memory.revision++;
    }
    if (statement instanceof Stmt.Declare declare && declare.value() != null) {
      return !store(declare.variable(), value(declare.value())).isNothing();
    } else if (statement instanceof Stmt.Evaluate evaluate) {
      return !value(evaluate.expression()).isNothing();
    } else if (statement instanceof Stmt.IfElse branch) {
      ValueSet condition = value(branch.condition());
      boolean yes = condition.canBe(true) && finishes(branch.yes());
      boolean no = condition.canBe(false) && finishes(branch.no());
      return yes || no;
    } else if (statement instanceof Stmt.Repeat loop) {
      return (loop.counter() == null || finishes(loop.counter())) && isLeft(loop);
    } else if (statement instanceof Stmt.Return exit) {
      ValueSet result = exit.value() == null ? DONE : value(exit.value());
      activation.result = memory.widened(activation.result, result);
    }
    return !(statement instanceof Stmt.Jump || statement instanceof Stmt.Return);
  }

  private boolean isLeft(Stmt.Repeat loop) {
    ValueSet condition = value(loop.condition());
    if (condition.canBe(true) && (finishes(loop.body()) || activation.jumps(loop.body(), false))) {
      loop.updates().forEach(this::value);
      // The counter has moved, and seeing that now spares a pass for each loop of the kernel.
      condition = value(loop.condition());
    }
    return condition.canBe(false) || activation.jumps(loop.body(), true);
  }

  private ValueSet value(Expr expression) {
    memory.widen(activation.values, expression, compute(expression));
    return activation.value(expression);
  }

  private ValueSet compute(Expr expression) {
    if (expression instanceof Expr.Ternary choice) {
      ValueSet condition = value(choice.condition());
      ValueSet yes = condition.canBe(true) ? value(choice.yes()) : ValueSet.NOTHING;
      return condition.canBe(false) ? yes.or(value(choice.no())) : yes;
    }
    List<ValueSet> operands = new ArrayList<>();
    for (Expr operand : expression.operands()) {
      ValueSet value = value(operand);
      // A variable holds nothing before its first assignment.
      boolean unset = expression instanceof Expr.Assignment && operands.isEmpty();
      if (value.isNothing() && !(unset && operand instanceof Variable)) {
        return ValueSet.NOTHING;
      }
      operands.add(value);
    }
    if (expression instanceof Expr.Literal literal) {
      return analysis.graph.exactly(literal.type(), literal.value());
    } else if (expression instanceof Variable local) {
      return activation.value(local);
    } else if (expression instanceof Expr.FieldOf field) {
      return memory.field(operands.get(0), field.field());
    } else if (expression instanceof Expr.ElementOf) {
      return memory.element(operands.get(0), operands.get(1));
    } else if (expression instanceof Expr.Assignment assignment) {
      return store(assignment.target(), operands.get(1));
    } else if (expression instanceof Expr.Invocation call) {
      if (call.routine().hasReceiver()) {
        operands.set(0, operands.get(0).withoutNull());
      }
      return operands.stream().anyMatch(ValueSet::isNothing)
          ? ValueSet.NOTHING
          : analysis.call(activation, call, operands);
    }
    return operate((Expr.Operation) expression, operands);
  }

  private ValueSet store(Expr target, ValueSet value) {
    if (target instanceof Variable local) {
      memory.widen(activation.values, local, value);
    } else if (target instanceof Expr.FieldOf field) {
      memory.storeField(activation.value(field.owner()), field.field(), value);
    } else if (target instanceof Expr.ElementOf element) {
      memory.storeElements(activation.value(element.array()), value);
    }
    return value;
  }

  private ValueSet operate(Expr.Operation operation, List<ValueSet> operands) {
    ValueSet first = operands.get(0);
    Operator operator = operation.operator();
    if (operation.operands().get(0).type().isPrimitive()) {
      return Folding.apply(operator, operation.type(), operands);
    } else if (operator.compares()) {
      ValueSet second = operands.get(1);
      boolean equal = first.sharesAnObjectWith(second);
      return equal && (first.varies() || second.varies())
          ? ValueSet.ANY
          : ValueSet.primitive(equal == (operator == Operator.EQUAL));
    } else if (first.objects().length == 0) {
      return ValueSet.NOTHING;
    } else if (operator == Operator.LENGTH) {
      return memory.length(first);
    }
    boolean copies = operator == Operator.COPY;
    ValueSet count = operands.get(copies ? 4 : 2);
    if (!count.equals(ValueSet.primitive(0))) {
      memory.storeElements(
          operands.get(copies ? 2 : 0), copies ? memory.elements(first) : operands.get(3));
    }
    return DONE;
  }
}
