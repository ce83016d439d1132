package org.holdfast.codegen.flow;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a place or an expression can be: nothing (it is never reached), one primitive value, any
 * primitive value, or a set of objects given by their numbers in the {@link ObjectGraph}.
 */
public record ValueSet(@Nullable Object known, boolean any, BitSet numbers) {
  static final ValueSet NOTHING = new ValueSet(null, false, new BitSet());
  static final ValueSet ANY = new ValueSet(null, true, new BitSet());

  /** One boolean or number. Bytes and shorts count as the ints that they equal. */
  static ValueSet primitive(Object value) {
    boolean narrow = value instanceof Byte || value instanceof Short;
    return new ValueSet(narrow ? ((Number) value).intValue() : value, false, NOTHING.numbers);
  }

  static ValueSet objects(IntStream objects) {
    return new ValueSet(null, false, objects.collect(BitSet::new, BitSet::set, BitSet::or));
  }

  /** What either can be; this very object where the other adds nothing. */
  ValueSet or(ValueSet other) {
    if (any || other.isNothing()) {
      return this;
    } else if (other.any || isNothing()) {
      return other;
    } else if (known != null) {
      return known.equals(other.known) ? this : ANY;
    }
    BitSet union = (BitSet) numbers.clone();
    union.or(other.numbers);
    return union.equals(numbers) ? this : new ValueSet(null, false, union);
  }

  /** What a reference can be where it is known not to be null. */
  public ValueSet withoutNull() {
    return canBeNull() ? objects(Arrays.stream(objects())) : this;
  }

  /** All that a function gives for its objects. */
  ValueSet union(IntFunction<ValueSet> ofObject) {
    return Arrays.stream(objects()).mapToObj(ofObject).reduce(NOTHING, ValueSet::or);
  }

  boolean sharesAnObjectWith(ValueSet other) {
    return numbers.intersects(other.numbers);
  }

  /** Whether it is never evaluated to its end. */
  public boolean isNothing() {
    return !any && known == null && numbers.isEmpty();
  }

  /** Whether it is always the same value or object. */
  public boolean isConstant() {
    return known != null || numbers.cardinality() == 1;
  }

  /** Whether it must be computed at run time. */
  public boolean varies() {
    return any || numbers.cardinality() > 1;
  }

  /** Whether a condition can have this outcome. */
  public boolean canBe(boolean outcome) {
    return any || Objects.equals(known, outcome);
  }

  /** The one primitive value. */
  public Object primitive() {
    return Objects.requireNonNull(known);
  }

  /** Whether a reference can be null. */
  public boolean canBeNull() {
    return numbers.get(ObjectGraph.NULL);
  }

  /** The objects that a reference can mean, null apart. */
  public int[] objects() {
    return numbers.stream().filter(number -> number != ObjectGraph.NULL).toArray();
  }
}
