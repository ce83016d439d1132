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
import org.holdfast.codegen.source.Expr.Variable;

/** Turns one method of the parser's into a {@link Routine}. */
final class StatementReader {
  private final MethodScope scope;
  private final ExpressionReader expressions;
  private final Effects effects = Effects.of(List.of());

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
    List<Stmt> body = new ArrayList<>();
    if (!KernelSource.isJavaOnly(scope.owner())) {
      body.addAll(block(declaration.getBody().orElseThrow()));
      body.addAll(0, scope.ownArrays.values());
    }
    String comment = scope.file.commentOn(declaration);
    return new Routine(method, result, comment, parameters, body, effects.outside());
  }

  private List<Stmt> block(Statement node) {
    return node instanceof BlockStmt block
        ? scope.nested(() -> statements(block))
        : List.of(statement(node));
  }

  private List<Stmt> statements(BlockStmt block) {
    List<Stmt> statements = new ArrayList<>();
    for (Statement inner : block.getStatements()) {
      String comment = scope.file.commentOn(inner);
      if (!comment.isEmpty()) {
        statements.add(new Stmt.Remark(comment));
      }
      statements.add(statement(inner));
    }
    return statements;
  }

  private Stmt statement(Statement node) {
    if (node instanceof ExpressionStmt statement) {
      return statement.getExpression() instanceof VariableDeclarationExpr declaration
          ? declaration(declaration)
          : new Stmt.Evaluate(effect(statement.getExpression()));
    } else if (node instanceof IfStmt branch) {
      return new Stmt.IfElse(
          value(branch.getCondition()),
          block(branch.getThenStmt()),
          branch.getElseStmt().map(this::block).orElse(List.of()));
    } else if (node instanceof WhileStmt loop) {
      return new Stmt.Repeat(null, value(loop.getCondition()), List.of(), block(loop.getBody()));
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
    return effects.add(expressions.read(node));
  }

  private Expr effect(Expression node) {
    return effects.add(expressions.statement(node));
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
    Class<?> type = scope.file.type(declared.getType());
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
    List<Expr> updates = loop.getUpdate().stream().map(this::effect).toList();
    return new Stmt.Repeat(counter, condition, updates, block(loop.getBody()));
  }
}
