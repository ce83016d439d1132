package org.holdfast.codegen.source;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.ArrayAccessExpr;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.BooleanLiteralExpr;
import com.github.javaparser.ast.expr.CastExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.DoubleLiteralExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.IntegerLiteralExpr;
import com.github.javaparser.ast.expr.LongLiteralExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Turns the parser's expressions into {@link Expr}. */
final class ExpressionReader {
  static final Expr TRUE = Expr.Literal.of(boolean.class, true);
  private static final Expr FALSE = Expr.Literal.of(boolean.class, false);

  private final MethodScope scope;

  ExpressionReader(MethodScope scope) {
    this.scope = scope;
  }

  Expr read(Expression node) {
    if (node instanceof EnclosedExpr enclosed) {
      return read(enclosed.getInner());
    } else if (node.isLiteralExpr()) {
      return literal(node);
    } else if (node.isThisExpr()) {
      return scope.self(node);
    } else if (node instanceof NameExpr name) {
      return scope
          .named(name.getNameAsString(), node)
          .orElseThrow(() -> OutsideSubsetException.of(node));
    } else if (node instanceof FieldAccessExpr access) {
      return member(access);
    } else if (node instanceof ArrayAccessExpr access) {
      List<Expr> parts =
          Composer.unordered(List.of(read(access.getName()), read(access.getIndex())), node);
      return new Expr.ElementOf(parts.get(0), parts.get(1));
    } else if (node instanceof UnaryExpr unary) {
      return unary(unary);
    } else if (node instanceof BinaryExpr binary) {
      return binary(binary);
    } else if (node instanceof ConditionalExpr choice) {
      return Composer.choice(
          read(choice.getCondition()), read(choice.getThenExpr()), read(choice.getElseExpr()));
    } else if (node instanceof CastExpr cast && cast.getType().isPrimitiveType()) {
      return new Expr.Operation(
          Operator.CAST, scope.file.type(cast.getType()), List.of(read(cast.getExpression())));
    } else if (node instanceof MethodCallExpr call) {
      return call(call);
    }
    throw OutsideSubsetException.of(node);
  }

  private static Expr literal(Expression node) {
    if (node instanceof BooleanLiteralExpr truth) {
      return truth.getValue() ? TRUE : FALSE;
    } else if (node instanceof IntegerLiteralExpr whole) {
      return Expr.Literal.of(int.class, whole.asNumber().intValue());
    } else if (node instanceof LongLiteralExpr whole) {
      return Expr.Literal.of(long.class, whole.asNumber().longValue());
    } else if (node instanceof DoubleLiteralExpr real && !real.getValue().matches(".*[fF]")) {
      return Expr.Literal.of(double.class, real.asDouble());
    } else if (node.isNullLiteralExpr()) {
      return Expr.Literal.of(Void.class, null);
    }
    throw OutsideSubsetException.of(node);
  }

  /** The class that an expression names, unless it is a value. */
  private Optional<Class<?>> asClass(Expression node) {
    return node instanceof NameExpr name && scope.named(name.getNameAsString(), node).isEmpty()
        ? scope.file.resolve(name.getNameAsString())
        : Optional.empty();
  }

  private Expr member(FieldAccessExpr access) {
    Optional<Class<?>> named = asClass(access.getScope());
    if (named.isPresent()) {
      return scope.constant(field(named.get(), access), access);
    }
    List<Expr> owner = Composer.unordered(List.of(read(access.getScope())), access);
    Class<?> type = owner.get(0).type();
    return type.isArray()
        ? new Expr.Operation(Operator.LENGTH, int.class, owner)
        : new Expr.FieldOf(owner.get(0), field(type, access));
  }

  private static Field field(Class<?> owner, FieldAccessExpr access) {
    return Fields.find(owner, access.getNameAsString())
        .orElseThrow(() -> OutsideSubsetException.of(access));
  }

  /** A call of a kernel method, or of one of the few methods of the JDK that C can match. */
  private Expr call(MethodCallExpr call) {
    String name = call.getNameAsString();
    Optional<Expression> prefix = call.getScope();
    Optional<Class<?>> named =
        prefix.isPresent() ? asClass(prefix.get()) : Optional.of(scope.owner());
    List<Expr> operands = new ArrayList<>();
    if (named.isEmpty()) {
      operands.add(read(prefix.orElseThrow()));
    }
    Class<?> owner = named.orElseGet(() -> operands.get(0).type());
    call.getArguments().forEach(argument -> operands.add(read(argument)));
    Composer.unordered(operands, call);
    if (!scope.kernel.contains(owner)) {
      return Composer.ofJdk(owner.getSimpleName() + "." + name, operands, call);
    }
    Routine routine = scope.kernel.routine(owner, name, call);
    if (operands.size() < routine.parameters().size()) {
      operands.add(0, scope.self(call));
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

  private Expr unary(UnaryExpr node) {
    Expr operand = read(node.getExpression());
    Class<?> type = Composer.promoted(operand.type(), int.class);
    List<Expr> promoted = List.of(Composer.converted(operand, type));
    return switch (node.getOperator()) {
      case MINUS -> new Expr.Operation(Operator.NEGATE, type, promoted);
      case LOGICAL_COMPLEMENT -> new Expr.Operation(Operator.NOT, type, promoted);
      case BITWISE_COMPLEMENT -> new Expr.Operation(Operator.COMPLEMENT, type, promoted);
      default -> throw OutsideSubsetException.of(node);
    };
  }

  private Expr binary(BinaryExpr node) {
    Expr left = read(node.getLeft());
    Expr right = read(node.getRight());
    return switch (node.getOperator()) {
      case AND -> Composer.choice(left, right, FALSE);
      case OR -> Composer.choice(left, TRUE, right);
      default -> Composer.binary(operator(node.getOperator(), node), left, right, node);
    };
  }

  private static Operator operator(BinaryExpr.Operator written, Node where) {
    return Operator.of(written.asString()).orElseThrow(() -> OutsideSubsetException.of(where));
  }

  /** An expression that stands alone. Only such a one may assign, or count up or down. */
  Expr statement(Expression node) {
    if (node instanceof AssignExpr assignment) {
      Operator compound =
          assignment.getOperator().toBinaryOperator().map(it -> operator(it, node)).orElse(null);
      return Composer.assignment(
          read(assignment.getTarget()), compound, read(assignment.getValue()), node);
    } else if (node instanceof UnaryExpr count) {
      Operator by = count.getOperator().asString().equals("++") ? Operator.ADD : Operator.SUBTRACT;
      return Composer.assignment(
          read(count.getExpression()), by, Expr.Literal.of(int.class, 1), node);
    }
    return read(node);
  }
}
