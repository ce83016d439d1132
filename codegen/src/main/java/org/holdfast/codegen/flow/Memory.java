package org.holdfast.codegen.flow;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** What each field of each object, and the elements of each array, can hold at any time. */
public final class Memory {
  private final ObjectGraph graph;
  private final Map<Field, Map<Integer, ValueSet>> fields = new HashMap<>();
  private final Map<Integer, ValueSet> elements = new HashMap<>();
  private final BitSet written = new BitSet();

  /** Grows with everything that is learnt, here or of a variable. */
  long revision;

  Memory(ObjectGraph graph) {
    this.graph = graph;
  }

  <K> void widen(Map<K, ValueSet> places, K place, ValueSet value) {
    ValueSet old = places.getOrDefault(place, ValueSet.NOTHING);
    ValueSet both = old.or(value);
    if (!both.sameAs(old)) {
      places.put(place, both);
      revision++;
    }
  }

  /** What a field of some objects can hold. */
  public ValueSet field(ValueSet owners, Field field) {
    Map<Integer, ValueSet> values = fields.computeIfAbsent(field, unused -> new HashMap<>());
    ValueSet all = ValueSet.NOTHING;
    for (int owner : owners.objects()) {
      all =
          all.or(
              values.computeIfAbsent(
                  owner,
                  at -> graph.exactly(field.getType(), ObjectGraph.read(graph.object(at), field))));
    }
    return all;
  }

  /** What a field can hold, for each object whose field is used. */
  public Collection<ValueSet> uses(Field field) {
    return fields.getOrDefault(field, Map.of()).values();
  }

  void storeField(ValueSet owners, Field field, ValueSet value) {
    field(owners, field);
    for (int owner : owners.objects()) {
      widen(fields.getOrDefault(field, Map.of()), owner, value);
    }
  }

  /** What the elements of some arrays can hold. */
  public ValueSet elements(ValueSet arrays) {
    ValueSet all = ValueSet.NOTHING;
    for (int array : arrays.objects()) {
      all = all.or(elements.computeIfAbsent(array, graph::elements));
    }
    return all;
  }

  ValueSet element(ValueSet arrays, ValueSet index) {
    int[] numbers = arrays.objects();
    if (!index.isConstant()
        || numbers.length != 1
        || numbers[0] == ObjectGraph.FOREIGN
        || written.get(numbers[0])) {
      return elements(arrays);
    }
    Object array = graph.object(numbers[0]);
    int at = (Integer) index.primitive();
    return at < 0 || at >= Array.getLength(array)
        ? ValueSet.NOTHING
        : graph.exactly(array.getClass().getComponentType(), Array.get(array, at));
  }

  void storeElements(ValueSet arrays, ValueSet value) {
    for (int array : arrays.objects()) {
      // An array without elements stays without.
      if (!elements.computeIfAbsent(array, graph::elements).isNothing()) {
        widen(elements, array, value);
      }
      if (!written.get(array)) {
        written.set(array);
        revision++;
      }
    }
  }

  /** Whether any code stores into an array. */
  public boolean isWritten(int array) {
    return written.get(array);
  }

  /** The lengths of some arrays. */
  public ValueSet length(ValueSet arrays) {
    ValueSet all = ValueSet.NOTHING;
    for (int array : arrays.objects()) {
      all =
          array == ObjectGraph.FOREIGN
              ? ValueSet.ANY
              : all.or(ValueSet.primitive(Array.getLength(graph.object(array))));
    }
    return all;
  }
}
