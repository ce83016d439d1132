package org.holdfast.codegen.c;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.holdfast.codegen.flow.Activation;
import org.holdfast.codegen.flow.FlowAnalysis;
import org.holdfast.codegen.flow.ValueSet;
import org.holdfast.codegen.source.Expr;
import org.holdfast.codegen.source.Expr.Variable;

/**
 * Sorts objects into banks, so that no pointer is ever stored. A reference is a handle: its place
 * in its bank, or -1 for null. All the objects of a class share a bank, and so do arrays that one
 * handle can mean. Only a variable for an array of primitives is a pointer.
 */
final class Banks {
  private final Map<Integer, List<Integer>> banks = new HashMap<>();

  /** The most objects in a bank. */
  final int largest;

  Banks(FlowAnalysis analysis) {
    Set<ValueSet> references = new HashSet<>();
    for (Activation activation : analysis.activations) {
      for (Expr expression : activation.values.keySet()) {
        boolean held = expression instanceof Variable || expression instanceof Expr.Ternary;
        if (!(held && isFlat(expression.type()))) {
          references.add(activation.value(expression));
        }
      }
    }
    Map<Class<?>, Integer> firstOfClass = new HashMap<>();
    List<BitSet> groups = new ArrayList<>();
    for (ValueSet reference : references) {
      BitSet group = new BitSet();
      for (int object : reference.objects()) {
        Class<?> type = analysis.graph.object(object).getClass();
        group.set(object);
        group.set(type.isArray() ? object : firstOfClass.computeIfAbsent(type, unused -> object));
      }
      groups.stream().filter(group::intersects).forEach(group::or);
      groups.removeIf(group::intersects);
      groups.add(group);
    }
    for (BitSet group : groups) {
      List<Integer> bank = group.stream().boxed().toList();
      bank.forEach(object -> banks.put(object, bank));
    }
    largest = groups.stream().mapToInt(BitSet::cardinality).max().orElse(0);
  }

  static boolean isFlat(Class<?> type) {
    return type.isArray() && type.getComponentType().isPrimitive();
  }

  /** The handle of an object; -1 for null, and for one that no code can reach. */
  int handle(int object) {
    return Collections.binarySearch(bank(object), object);
  }

  /** The objects in the same bank as this one, by their handles. */
  List<Integer> bank(int object) {
    return banks.getOrDefault(object, List.of());
  }
}
