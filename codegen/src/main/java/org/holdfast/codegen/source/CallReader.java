package org.holdfast.codegen.source;

import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a call: of a kernel method, or of one of the few methods of the JDK that C can match. */
final class CallReader {
  private final MethodScope scope;
  private final ExpressionReader expressions;

  CallReader(MethodScope scope, ExpressionReader expressions) {
    this.scope = scope;
    this.expressions = expressions;
  }

  Expr read(MethodCallExpr call) {
    String name = call.getNameAsString();
    Optional<Expression> prefix = call.getScope();
    Optional<Class<?>> named =
        prefix.isPresent() ? expressions.asClass(prefix.get()) : Optional.of(scope.owner());
    List<Expr> operands = new ArrayList<>();
    if (named.isEmpty()) {
      operands.add(expressions.read(prefix.orElseThrow()));
    }
    Class<?> owner = named.orElseGet(() -> operands.get(0).type());
    call.getArguments().forEach(argument -> operands.add(expressions.read(argument)));
    Composer.unordered(operands, call);
    if (!scope.kernel.contains(owner)) {
      return ofJdk(owner.getSimpleName() + "." + name, operands, call);
    }
    Routine routine = scope.kernel.routine(owner, name, call);
    if (operands.size() < routine.parameters().size()) {
      operands.add(0, expressions.self(call));
    }
    if ((routine.method() instanceof Method method && method.isVarArgs())
        || operands.size() != routine.parameters().size()) {
      throw OutsideSubsetException.of(call);
    }
    for (int i = 0; i < operands.size(); i++) {
      operands.set(i, Composer.converted(operands.get(i), routine.parameters().get(i).type()));
    }
    return new Expr.Invocation(routine, operands);
  }

  private static Expr ofJdk(String name, List<Expr> operands, MethodCallExpr call) {
    Operator operator =
        Operator.of(name)
            .orElseThrow(() -> new OutsideSubsetException(call, name + " is not in the kernel"));
    if (Object[].class.isAssignableFrom(operands.get(0).type())) {
      throw new OutsideSubsetException(call, "only arrays of primitives are copied or filled");
    }
    Class<?> common =
        operands.stream().<Class<?>>map(Expr::type).reduce(int.class, Composer::promoted);
    return switch (operator) {
      case SQRT -> taking(double.class, operator, double.class, operands);
      case IS_FINITE, IS_NAN -> taking(double.class, operator, boolean.class, operands);
      case TO_BITS -> taking(double.class, operator, long.class, operands);
      case FROM_BITS -> taking(long.class, operator, double.class, operands);
      case COPY -> new Expr.Operation(operator, void.class, operands);
      case FILL -> fill(operands);
      default -> taking(common, operator, common, operands);
    };
  }

  private static Expr taking(
      Class<?> argument, Operator operator, Class<?> result, List<Expr> operands) {
    return new Expr.Operation(
        operator, result, operands.stream().map(e -> Composer.converted(e, argument)).toList());
  }

  private static Expr fill(List<Expr> given) {
    Expr array = given.get(0);
    Expr value = Composer.converted(given.get(given.size() - 1), array.type().getComponentType());
    boolean whole = given.size() == 2;
    Expr from = whole ? Expr.Literal.of(int.class, 0) : given.get(1);
    Expr to = whole ? new Expr.Operation(Operator.LENGTH, int.class, List.of(array)) : given.get(2);
    return new Expr.Operation(Operator.FILL, void.class, List.of(array, from, to, value));
  }
}
