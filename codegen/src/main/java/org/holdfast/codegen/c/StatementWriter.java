package org.holdfast.codegen.c;

import java.util.ArrayList;
import java.util.List;
import org.holdfast.codegen.flow.ValueSet;
import org.holdfast.codegen.source.Effects;
import org.holdfast.codegen.source.Expr;
import org.holdfast.codegen.source.Expr.Variable;
import org.holdfast.codegen.source.Stmt;
import org.jspecify.annotations.Nullable;

/** Writes statements, leaving out those that are never reached or that change nothing. */
final class StatementWriter {
  private static final String INDENT = "  ";

  /** Whether, as a compiler sees it, control can pass the last statement written. */
  boolean fallsThrough = true;

  private final Frame frame;
  private final ExpressionWriter expressions;

  StatementWriter(Frame frame) {
    this.frame = frame;
    expressions = new ExpressionWriter(frame);
  }

  /** The inside of a block. */
  String inside(List<Stmt> block, String indent) {
    StringBuilder text = new StringBuilder();
    String comment = "";
    fallsThrough = true;
    for (Stmt statement : block) {
      if (statement instanceof Stmt.Remark remark) {
        comment = CText.comment(remark.text(), indent);
      } else if (frame.activation.reached.contains(statement) && fallsThrough) {
        String written = statement(statement, indent);
        text.append(written.isEmpty() ? "" : comment + written);
        comment = "";
      }
    }
    return text.toString();
  }

  private String statement(Stmt statement, String indent) {
    if (statement instanceof Stmt.Declare declare) {
      return lines(indent, declaration(declare.variable(), declare.value()));
    } else if (statement instanceof Stmt.Evaluate evaluate) {
      return effects(evaluate.expression(), indent);
    } else if (statement instanceof Stmt.IfElse branch) {
      return branch(branch, indent);
    } else if (statement instanceof Stmt.Repeat loop) {
      return loop(loop, indent);
    } else if (statement instanceof Stmt.Jump jump) {
      fallsThrough = false;
      return indent + (jump.leavesLoop() ? "break;\n" : "continue;\n");
    }
    fallsThrough = false;
    Expr value = ((Stmt.Return) statement).value();
    if (value == null || !FunctionWriter.returnsValue(frame.activation)) {
      return (value == null ? "" : effects(value, indent)) + indent + "return;\n";
    }
    boolean pointer = frame.activation.isEntry && value.type().isArray();
    Code result = pointer ? expressions.arrays.pointer(value, false) : expressions.value(value);
    return CText.line(indent, "return " + result.text() + ";");
  }

  private static String lines(String indent, List<String> statements) {
    return String.join(
        "", statements.stream().map(line -> CText.line(indent, line + ";")).toList());
  }

  private String effects(Expr expression, String indent) {
    return lines(indent, expressions.effects(expression).stream().map(Code::text).toList());
  }

  /** A block that stands alone needs its braces only if it declares something. */
  private String block(List<Stmt> block, String indent) {
    if (block.stream().noneMatch(Stmt.Declare.class::isInstance)) {
      return inside(block, indent);
    }
    String inside = inside(block, indent + INDENT);
    return inside.isEmpty() ? "" : indent + "{\n" + inside + indent + "}\n";
  }

  /** Nothing, or the declarations that a variable needs, each without its semicolon. */
  List<String> declaration(Variable variable, @Nullable Expr source) {
    List<String> parts = new ArrayList<>();
    ValueSet value = frame.activation.value(variable);
    boolean read = frame.read.contains(variable);
    if (Frame.isPointer(variable)) {
      ArrayWriter arrays = expressions.arrays;
      if (read) {
        boolean written = frame.written.contains(variable);
        String first = source == null ? "NULL" : arrays.pointer(source, written).text();
        parts.add(frame.declarator(variable) + " = " + first);
      }
      if (frame.measured.contains(variable)) {
        String length = source == null ? "0" : arrays.length(source).text();
        parts.add(Frame.lengthDeclarator(variable) + " = " + length);
      }
      return parts;
    } else if (read && value.varies()) {
      String first = source == null ? "0" : expressions.value(source).text();
      return List.of(frame.declarator(variable) + " = " + first);
    }
    if (source != null) {
      expressions.effects(source).forEach(effect -> parts.add(effect.text()));
    }
    if (read) {
      Code constant =
          source != null && Effects.isPure(source)
              ? expressions.value(source)
              : expressions.constant(variable.type(), value);
      parts.add("const " + frame.declarator(variable) + " = " + constant.text());
    }
    return parts;
  }

  private String branch(Stmt.IfElse branch, String indent) {
    Expr test = branch.condition();
    ValueSet condition = frame.value(test);
    if (!condition.varies()) {
      return effects(test, indent)
          + block(condition.canBe(true) ? branch.yes() : branch.no(), indent);
    }
    String yes = inside(branch.yes(), indent + INDENT);
    boolean yesFallsThrough = fallsThrough;
    List<Stmt> others = branch.no();
    boolean chained =
        !yes.isEmpty()
            && others.size() == 1
            && others.get(0) instanceof Stmt.IfElse next
            && frame.value(next.condition()).varies()
            && Effects.isPure(next.condition());
    String no = inside(branch.no(), chained ? indent : indent + INDENT);
    fallsThrough |= yesFallsThrough;
    if (yes.isEmpty() && no.isEmpty()) {
      return effects(test, indent);
    }
    Code code = expressions.value(test);
    String head =
        CText.line(indent, "if (" + (yes.isEmpty() ? code.prefixed("!") : code).text() + ") {");
    if (yes.isEmpty() || no.isEmpty()) {
      return head + yes + no + indent + "}\n";
    }
    String otherwise = chained ? no.stripLeading() : "{\n" + no + indent + "}\n";
    return head + yes + indent + "} else " + otherwise;
  }

  private String loop(Stmt.Repeat loop, String indent) {
    Stmt.Declare counter = loop.counter();
    List<Variable> counters = counter == null ? List.of() : List.of(counter.variable());
    List<String> start =
        counter == null ? List.of() : declaration(counter.variable(), counter.value());
    ValueSet condition = frame.value(loop.condition());
    String body = condition.canBe(true) ? inside(loop.body(), indent + INDENT) : "";
    boolean endless =
        !condition.canBe(false) && !condition.isNothing() && Effects.isPure(loop.condition());
    fallsThrough = !endless || frame.activation.jumps(loop.body(), true);
    List<Expr> control = new ArrayList<>(loop.updates());
    control.add(loop.condition());
    if (body.isEmpty()
        && (condition.canBe(true)
            ? Effects.writeOnly(control, counters)
            : Effects.isPure(loop.condition()))) {
      fallsThrough = true;
      return start.isEmpty() ? "" : indent + "{\n" + lines(indent + INDENT, start) + indent + "}\n";
    }
    String test = expressions.value(loop.condition()).text();
    String updates = Code.joined(expressions.effects(loop.updates()));
    String first = String.join("", start);
    String head =
        first.isEmpty() && updates.isEmpty()
            ? "while (" + test + ")"
            : "for (" + first + "; " + test + "; " + updates + ")";
    return CText.line(indent, head + " {") + body + indent + "}\n";
  }
}
