package org.holdfast.codegen.c;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.holdfast.codegen.flow.Activation;
import org.holdfast.codegen.source.Expr.Variable;
import org.holdfast.codegen.source.Routine;

/** One activation as a static function. It takes only the parameters that it needs. */
final class FunctionWriter {
  final Frame frame;
  final String name;

  /** The functions, constants and members that the body names. */
  final Set<String> names;

  private final Activation activation;
  private final Routine routine;
  private final String body;

  /** The declarator of each parameter, by its name. */
  private final Map<String, String> parameters = new LinkedHashMap<>();

  FunctionWriter(Activation activation, KernelUnit unit) {
    this.activation = activation;
    routine = activation.routine;
    frame = new Frame(activation, unit);
    String text;
    int known;
    do {
      known = frame.needs();
      text = writeBody();
    } while (frame.needs() > known);
    names = CText.names(text);
    declareParameters();
    Stream<String> unused =
        parameters.keySet().stream().filter(word -> activation.isEntry && !names.contains(word));
    body = unused.map(word -> "  (void)" + word + ";\n").collect(Collectors.joining()) + text;
    String wish =
        routine.method().getDeclaringClass().getSimpleName() + "_" + routine.method().getName();
    name = unit.identifiers.of(List.of(routine.method(), definition("")), wish);
  }

  static boolean returnsValue(Activation activation) {
    return activation.isEntry
        ? activation.routine.result() != void.class
        : activation.result.varies();
  }

  private String writeBody() {
    StatementWriter statements = new StatementWriter(frame);
    String text = statements.inside(routine.body(), "  ");
    if (returnsValue(activation) && statements.fallsThrough) {
      text += "  return 0; /* not reached */\n";
    }
    StringBuilder start = new StringBuilder();
    for (Variable parameter : routine.parameters()) {
      if (activation.value(parameter).isConstant()) {
        statements.declaration(parameter, null).forEach(line -> start.append("  " + line + ";\n"));
      }
    }
    return (start + text).replaceFirst("(?<=^|\n)  return;\n$", "");
  }

  /** An entry takes all its parameters but {@code this}, and a length with each array. */
  private void declareParameters() {
    if (needsState()) {
      parameters.put("ram", (frame.changesState ? "" : "const ") + frame.unit.stateType + " *ram");
    }
    for (Variable parameter : routine.parameters()) {
      if (takes(parameter)) {
        parameters.put(Frame.name(parameter).text(), frame.declarator(parameter));
      }
      if (activation.isEntry && parameter.type().isArray()) {
        frame.measured.add(parameter);
      }
      if (frame.measured.contains(parameter)) {
        parameters.put(Frame.lengthName(parameter).text(), Frame.lengthDeclarator(parameter));
      }
    }
  }

  boolean needsState() {
    return activation.isEntry || names.contains("ram");
  }

  boolean hasEffects() {
    return frame.changesState || !frame.written.isEmpty();
  }

  boolean takes(Variable parameter) {
    return activation.value(parameter).varies()
        && (activation.isEntry || frame.read.contains(parameter));
  }

  /** The room that its variables and parameters take on a 32-bit processor, at a word or more. */
  long variableBytes() {
    return (long) Integer.BYTES * frame.measured.size()
        + frame.read.stream()
            .mapToLong(v -> Math.max(CText.type(v.type()).size(), Integer.BYTES))
            .sum();
  }

  String definition(String as) {
    Class<?> result = routine.result();
    String type =
        !returnsValue(activation)
            ? "void "
            : activation.isEntry && result.isArray()
                ? "const " + frame.unit.storage.elementType(result) + " *"
                : CText.type(result).name() + " ";
    String list = parameters.isEmpty() ? "void" : String.join(", ", parameters.values());
    return CText.comment(routine.comment(), "")
        + CText.line("", "static " + type + as + "(" + list + ") {")
        + body
        + "}\n";
  }
}
