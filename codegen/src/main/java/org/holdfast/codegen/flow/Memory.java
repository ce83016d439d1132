package org.holdfast.codegen.flow;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.holdfast.codegen.source.Fields;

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

  ValueSet widened(ValueSet old, ValueSet more) {
    ValueSet both = old.or(more);
    revision += both.equals(old) ? 0 : 1;
    return both;
  }

  <K> void widen(Map<K, ValueSet> places, K place, ValueSet value) {
    places.put(place, widened(places.getOrDefault(place, ValueSet.NOTHING), value));
  }

  /** What a field of some objects can hold. */
  public ValueSet field(ValueSet owners, Field field) {
    Map<Integer, ValueSet> values = fields.computeIfAbsent(field, unused -> new HashMap<>());
    Function<Integer, ValueSet> first =
        owner -> graph.exactly(field.getType(), Fields.read(graph.object(owner), field));
    return owners.union(owner -> values.computeIfAbsent(owner, first));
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
    return arrays.union(array -> elements.computeIfAbsent(array, graph::elements));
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
    return at < 0 || at >= graph.length(numbers[0])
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
    return arrays.union(
        array ->
            array == ObjectGraph.FOREIGN ? ValueSet.ANY : ValueSet.primitive(graph.length(array)));
  }
}
