package org.holdfast.codegen.flow;

import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.holdfast.codegen.source.Expr;
import org.holdfast.codegen.source.Expr.Variable;
import org.holdfast.codegen.source.KernelSource;
import org.holdfast.codegen.source.OutsideSubsetException;
import org.holdfast.codegen.source.Routine;

/**
 * Runs a kernel on sets of values until they stop growing. It starts from the built objects and
 * assumes that nothing is reached, so an option that is switched off is never entered, and what
 * only its code would write stays constant. Entries may be called in any order with any arguments.
 */
public final class FlowAnalysis {
  public final ObjectGraph graph;
  public final Memory memory;

  /** The methods that were asked for, by name. */
  public final Map<String, Activation> entries = new LinkedHashMap<>();

  /** All that can run. */
  public final List<Activation> activations = new ArrayList<>();

  private final Map<Member, Activation> shared = new HashMap<>();
  private int pass;

  /**
   * Analyses some methods, and all that they call.
   *
   * @param roots objects of different classes; the first leads to the others
   * @param methods of the roots, each as {@code Class.method}
   */
  public FlowAnalysis(KernelSource kernel, List<Object> roots, List<String> methods) {
    graph = new ObjectGraph(kernel, roots.get(0));
    memory = new Memory(graph);
    for (Object root : roots) {
      String prefix = root.getClass().getSimpleName() + ".";
      for (String name : methods) {
        if (name.startsWith(prefix)) {
          Routine routine = kernel.routine(root.getClass(), name.substring(prefix.length()));
          entries.put(name, add(routine, true));
        }
      }
    }
    for (long seen = -1; seen != memory.revision; pass++) {
      seen = memory.revision;
      for (Activation entry : entries.values()) {
        run(entry, entry.routine.parameters().stream().map(p -> argument(p, roots)).toList());
      }
    }
  }

  private ValueSet argument(Variable parameter, List<Object> roots) {
    Class<?> type = parameter.type();
    if (type.isPrimitive()) {
      return ValueSet.ANY;
    } else if (roots.stream().anyMatch(type::isInstance)) {
      return graph.exactly(type, roots.stream().filter(type::isInstance).findAny().orElseThrow());
    } else if (type.isArray() && type.getComponentType().isPrimitive()) {
      return ValueSet.objects(IntStream.of(ObjectGraph.NULL, ObjectGraph.FOREIGN));
    }
    throw new OutsideSubsetException("C cannot pass a " + type.getSimpleName() + " to the kernel");
  }

  private Activation add(Routine routine, boolean entry) {
    activations.add(new Activation(routine, entry));
    return activations.get(activations.size() - 1);
  }

  ValueSet call(Activation caller, Expr.Invocation call, List<ValueSet> arguments) {
    return run(caller.callees.computeIfAbsent(call, it -> activation(it.routine())), arguments);
  }

  /**
   * A method that takes an array of references gets an activation for each call, since C must know
   * which table the rows are in. Those that come out the same are merged as they are written.
   */
  private Activation activation(Routine routine) {
    return routine.parameters().stream().anyMatch(p -> Object[].class.isAssignableFrom(p.type()))
        ? add(routine, false)
        : shared.computeIfAbsent(routine.method(), method -> add(routine, false));
  }

  private ValueSet run(Activation activation, List<ValueSet> arguments) {
    long before = memory.revision;
    for (int i = 0; i < arguments.size(); i++) {
      memory.widen(activation.values, activation.routine.parameters().get(i), arguments.get(i));
    }
    if (activation.lastPass != pass || memory.revision != before) {
      activation.lastPass = pass;
      new Interpreter(this, activation).run();
    }
    return activation.result;
  }
}
