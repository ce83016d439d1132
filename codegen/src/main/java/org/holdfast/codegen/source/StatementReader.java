package org.holdfast.codegen.source;

import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.VariableDeclarationExpr;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.BreakStmt;
import com.github.javaparser.ast.stmt.ContinueStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.ForStmt;
import com.github.javaparser.ast.stmt.IfStmt;
import com.github.javaparser.ast.stmt.ReturnStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.WhileStmt;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** Turns one method of the parser's into a {@link Routine}. */
final class StatementReader {
  private static final Stmt.Braces NOTHING = new Stmt.Braces(List.of());

  private final MethodScope scope;
  private final ExpressionReader expressions;
  private final List<Expr> evaluated = new ArrayList<>();

  StatementReader(MethodScope scope) {
    this.scope = scope;
    expressions = new ExpressionReader(scope);
  }

  Routine read(MethodDeclaration declaration) {
    Method method = scope.method;
    Class<?> result = method.getReturnType();
    if (declaration.getBody().isEmpty()
        || (result != void.class && !scope.kernel.isAllowed(result))) {
      throw OutsideSubsetException.of(declaration);
    }
    List<Variable> parameters = new ArrayList<>();
    if (!declaration.isStatic()) {
      parameters.add(scope.declare(MethodScope.THIS, scope.owner(), declaration));
    }
    for (int i = 0; i < method.getParameterCount(); i++) {
      String name = declaration.getParameter(i).getNameAsString();
      parameters.add(scope.declare(name, method.getParameterTypes()[i], declaration));
    }
    Stmt.Braces body =
        KernelSource.isJavaOnly(scope.owner())
            ? NOTHING
            : braces(declaration.getBody().orElseThrow());
    List<Stmt> whole = new ArrayList<>(scope.ownArrays.values());
    whole.addAll(body.statements());
    String comment = scope.file.commentOn(declaration);
    return new Routine(
        method, result, comment, parameters, new Stmt.Braces(whole), Effects.outside(evaluated));
  }

  private Stmt.Braces braces(Statement node) {
    return braces(node instanceof BlockStmt block ? block.getStatements() : List.of(node));
  }

  private Stmt.Braces braces(List<Statement> nodes) {
    return scope.nested(
        () -> {
          List<Stmt> statements = new ArrayList<>();
          for (Statement node : nodes) {
            boolean listed = node.getParentNode().orElseThrow() instanceof BlockStmt;
            String comment = listed ? scope.file.commentOn(node) : "";
            if (!comment.isEmpty()) {
              statements.add(new Stmt.Remark(comment));
            }
            statements.add(statement(node));
          }
          return new Stmt.Braces(statements);
        });
  }

  private Stmt statement(Statement node) {
    if (node instanceof ExpressionStmt statement) {
      return statement.getExpression() instanceof VariableDeclarationExpr declaration
          ? declaration(declaration)
          : new Stmt.Evaluate(effect(statement.getExpression()));
    } else if (node instanceof IfStmt branch) {
      return new Stmt.IfElse(
          value(branch.getCondition()),
          braces(branch.getThenStmt()),
          branch.getElseStmt().map(this::braces).orElse(NOTHING));
    } else if (node instanceof WhileStmt loop) {
      return new Stmt.Repeat(null, value(loop.getCondition()), List.of(), braces(loop.getBody()));
    } else if (node instanceof ForStmt loop) {
      return scope.nested(() -> counted(loop));
    } else if (node instanceof ReturnStmt exit) {
      return new Stmt.Return(exit.getExpression().map(this::result).orElse(null));
    } else if (node instanceof BreakStmt || node instanceof ContinueStmt) {
      return new Stmt.Jump(node.isBreakStmt());
    }
    throw OutsideSubsetException.of(node);
  }

  private Expr value(Expression node) {
    return noted(expressions.read(node));
  }

  private Expr effect(Expression node) {
    return noted(expressions.statement(node));
  }

  private Expr noted(Expr expression) {
    evaluated.add(expression);
    return expression;
  }

  /** In C an array in a variable is a pointer, which no longer says which of its table it is. */
  private Expr result(Expression node) {
    Expr result = Composer.converted(value(node), scope.method.getReturnType());
    if (result.type().isArray() && !isRow(result)) {
      throw new OutsideSubsetException(node, "only a row of a table is returned as an array");
    }
    return result;
  }

  private static boolean isRow(Expr array) {
    return array instanceof Expr.Ternary choice
        ? isRow(choice.yes()) && isRow(choice.no())
        : array instanceof Expr.ElementOf;
  }

  private Stmt.Declare declaration(VariableDeclarationExpr node) {
    if (node.getVariables().size() > 1) {
      throw OutsideSubsetException.of(node);
    }
    VariableDeclarator declared = node.getVariable(0);
    Class<?> type = scope.type(declared.getType());
    Expr initial =
        declared.getInitializer().map(it -> Composer.converted(value(it), type)).orElse(null);
    if (initial != null && type.isArray()) {
      Composer.unordered(List.of(initial), node);
    }
    return new Stmt.Declare(scope.declare(declared.getNameAsString(), type, node), initial);
  }

  private Stmt counted(ForStmt loop) {
    Stmt.Declare counter = null;
    for (Expression start : loop.getInitialization()) {
      counter = start instanceof VariableDeclarationExpr declared ? declaration(declared) : null;
      if (counter == null
          || counter.value() == null
          || !counter.variable().type().isPrimitive()
          || !Effects.isPure(counter.value())) {
        throw new OutsideSubsetException(loop, "a loop may begin only by declaring its counter");
      }
    }
    Expr condition = loop.getCompare().map(this::value).orElse(ExpressionReader.TRUE);
    return new Stmt.Repeat(
        counter,
        condition,
        loop.getUpdate().stream().map(this::effect).toList(),
        braces(loop.getBody()));
  }
}
