package org.holdfast.codegen.c;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holdfast.codegen.flow.Activation;
import org.holdfast.codegen.flow.FlowAnalysis;
import org.holdfast.codegen.flow.Memory;
import org.holdfast.codegen.source.KernelSource;

/**
 * A built kernel as one C file: constants, static functions, and then hand-written C that calls
 * them. There {@code $Loop.step(ram, ...)} is a root's method, each array followed by its length,
 * and {@code $initialize(ram)} makes the state what the objects are now.
 */
public final class KernelUnit {
  private static final Pattern ENTRY = Pattern.compile("\\$([\\w.]+)");
  private static final Pattern TOKEN = Pattern.compile("[\\w.]+|[-+*/<>=!&|?\\[]+");
  private static final String INITIALIZE = "initialize";

  /** All the registers that a function saves on a 32-bit Arm, and its share of spills. */
  private static final int FRAME_BYTES = 112;

  /** What the hand-written caller, and below all else the C library or soft floats, may take. */
  private static final int OUTER_FRAMES_BYTES = 384;

  /** The file, after its includes. */
  public final String text;

  /** The definition of the state's type. */
  public final String state;

  public final long stateBytes;
  public final long tableBytes;

  /** A bound on the stack: there is no recursion, and no array on it. */
  public final long stackBytes;

  /** The names, numbers and operators in the functions, from which their size is estimated. */
  public final long tokens;

  final Identifiers identifiers;
  final Memory memory;
  final Storage storage;
  final String stateType;

  private final Map<Activation, FunctionWriter> functions = new HashMap<>();

  /** By name, each after those that it calls. */
  private final Map<String, FunctionWriter> written = new LinkedHashMap<>();

  /**
   * Translates what the hand-written C needs.
   *
   * @param roots the objects whose methods it calls; the first leads to the others
   * @param userName the prefix of the names that are not the generator's to give
   */
  public KernelUnit(
      KernelSource kernel,
      List<Object> roots,
      String userName,
      String stateType,
      String handWritten) {
    this.stateType = stateType;
    List<String> methods =
        ENTRY.matcher(handWritten).results().map(call -> call.group(1)).distinct().toList();
    FlowAnalysis analysis = new FlowAnalysis(kernel, roots, methods);
    identifiers = new Identifiers(userName);
    Declarations declarations = new Declarations(identifiers);
    memory = analysis.memory;
    storage = new Storage(kernel, analysis, new Banks(analysis), declarations);
    Map<String, String> entries = new LinkedHashMap<>();
    analysis.entries.forEach((method, entry) -> entries.put(method, function(entry).name));
    Set<String> used = new HashSet<>();
    Map<String, Long> depths = new HashMap<>();
    stackBytes = OUTER_FRAMES_BYTES + deepest(entries.values(), used, depths);
    declarations.retain(used);
    written.keySet().retainAll(used);
    StringBuilder code = new StringBuilder();
    written.forEach((name, function) -> code.append("\n" + function.definition(name)));
    String initialize = identifiers.of(INITIALIZE, "Kernel_" + INITIALIZE);
    entries.put(INITIALIZE, initialize);
    code.append("\nstatic void " + initialize + "(" + stateType + " *ram) {\n");
    code.append(declarations.initialization() + "}\n\n");
    Matcher calls = ENTRY.matcher(handWritten);
    code.append(
        calls.replaceAll(it -> Objects.requireNonNull(entries.get(it.group(1)), it.group())));

    text = declarations.constants() + code;
    state = "typedef struct %s {\n%s} %1$s;\n".formatted(stateType, declarations.members());
    stateBytes = declarations.stateBytes();
    tableBytes = declarations.constantBytes();
    tokens = TOKEN.matcher(CText.withoutComments(code.toString())).results().count();
  }

  FunctionWriter function(Activation activation) {
    FunctionWriter function = functions.get(activation);
    if (function == null) {
      function = new FunctionWriter(activation, this);
      functions.put(activation, function);
      written.putIfAbsent(function.name, function);
    }
    return function;
  }

  /** The stack of the deepest chain of calls from some names; notes on the way what is used. */
  private long deepest(Collection<String> names, Set<String> used, Map<String, Long> depths) {
    for (String name : names) {
      FunctionWriter function = written.get(name);
      if (used.add(name) && function != null) {
        long below = deepest(function.names, used, depths);
        depths.put(name, FRAME_BYTES + function.variableBytes() + below);
      }
    }
    return names.stream().mapToLong(name -> depths.getOrDefault(name, 0L)).max().orElse(0);
  }
}
