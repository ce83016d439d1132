package org.holdfast.codegen.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.holdfast.codegen.flow.Activation;
import org.holdfast.codegen.flow.FlowAnalysis;
import org.holdfast.codegen.flow.ObjectGraph;
import org.holdfast.codegen.source.Expr;

/**
 * Sorts objects into banks, so that no pointer is ever stored. A reference is a handle: its place
 * in its bank, or -1 for null. All the objects of a class share a bank, and so do arrays that one
 * handle can mean. Only a variable for an array of primitives is a pointer.
 */
final class Banks {
  private final ObjectGraph graph;
  private final int[] parent;
  private final int[] handles;
  private final Map<Class<?>, Integer> firstOfClass = new HashMap<>();
  private final Map<Integer, List<Integer>> members = new HashMap<>();

  Banks(FlowAnalysis analysis) {
    graph = analysis.graph();
    parent = new int[graph.size()];
    handles = new int[graph.size()];
    Arrays.fill(parent, -1);
    Arrays.fill(handles, -1);
    analysis.activations().forEach(this::visit);
    for (int object = 0; object < parent.length; object++) {
      if (parent[object] >= 0) {
        List<Integer> bank = members.computeIfAbsent(root(object), unused -> new ArrayList<>());
        handles[object] = bank.size();
        bank.add(object);
      }
    }
  }

  static boolean isFlat(Class<?> type) {
    return type.isArray() && type.getComponentType().isPrimitive();
  }

  private void visit(Activation at) {
    for (Expr expression : at.expressions()) {
      boolean isPointer =
          isFlat(expression.type())
              && (expression instanceof Expr.Local || expression instanceof Expr.Ternary);
      if (!isPointer) {
        unite(at.value(expression).objects());
      }
    }
  }

  private void unite(int[] objects) {
    for (int object : objects) {
      Class<?> type = graph.object(object).getClass();
      join(type.isArray() ? objects[0] : firstOfClass.computeIfAbsent(type, c -> object), object);
    }
  }

  private void join(int one, int other) {
    parent[root(other)] = root(one);
  }

  private int root(int object) {
    int root = object;
    while (parent[root] >= 0 && parent[root] != root) {
      root = parent[root];
    }
    parent[root] = root;
    parent[object] = root;
    return root;
  }

  /** The handle of an object; -1 for null, and for one that no code can reach. */
  int handle(int object) {
    return object < handles.length ? handles[object] : -1;
  }

  /** The objects in the same bank as this one, by their handles. */
  List<Integer> bank(int object) {
    return Objects.requireNonNull(members.get(root(object)));
  }

  int largest() {
    return members.values().stream().mapToInt(List::size).max().orElse(0);
  }
}
