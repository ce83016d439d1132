package org.holdfast.codegen.flow;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a place or an expression can be: nothing (it is never reached), one primitive value, any
 * primitive value, or a set of objects given by their numbers in the {@link ObjectGraph}.
 */
public final class ValueSet {
  static final ValueSet NOTHING = new ValueSet(null, false, new BitSet());
  static final ValueSet ANY = new ValueSet(null, true, new BitSet());

  private final @Nullable Object primitive;
  private final boolean any;
  private final BitSet objects;

  private ValueSet(@Nullable Object primitive, boolean any, BitSet objects) {
    this.primitive = primitive;
    this.any = any;
    this.objects = objects;
  }

  /** One boolean or number. Bytes and shorts count as the ints that they equal. */
  static ValueSet primitive(Object value) {
    boolean narrow = value instanceof Byte || value instanceof Short;
    return new ValueSet(narrow ? ((Number) value).intValue() : value, false, NOTHING.objects);
  }

  static ValueSet objects(IntStream numbers) {
    return new ValueSet(null, false, numbers.collect(BitSet::new, BitSet::set, BitSet::or));
  }

  /** What either can be; this very object where the other adds nothing. */
  ValueSet or(ValueSet other) {
    if (any || other.isNothing()) {
      return this;
    } else if (other.any || isNothing()) {
      return other;
    } else if (primitive != null) {
      return primitive.equals(other.primitive) ? this : ANY;
    }
    BitSet union = (BitSet) objects.clone();
    union.or(other.objects);
    return union.equals(objects) ? this : new ValueSet(null, false, union);
  }

  /** What a reference can be where it is known not to be null. */
  public ValueSet withoutNull() {
    return canBeNull() ? objects(Arrays.stream(objects())) : this;
  }

  /** Whether the two allow just the same. */
  public boolean sameAs(ValueSet other) {
    return any == other.any
        && Objects.equals(primitive, other.primitive)
        && objects.equals(other.objects);
  }

  boolean sharesAnObjectWith(ValueSet other) {
    return objects.intersects(other.objects);
  }

  /** Whether it is never evaluated to its end. */
  public boolean isNothing() {
    return !any && primitive == null && objects.isEmpty();
  }

  /** Whether it is always the same value or object. */
  public boolean isConstant() {
    return primitive != null || objects.cardinality() == 1;
  }

  /** Whether it must be computed at run time. */
  public boolean varies() {
    return any || objects.cardinality() > 1;
  }

  /** Whether a condition can have this outcome. */
  public boolean canBe(boolean outcome) {
    return any || Objects.equals(primitive, outcome);
  }

  /** The one primitive value. */
  public Object primitive() {
    return Objects.requireNonNull(primitive);
  }

  /** Whether a reference can be null. */
  public boolean canBeNull() {
    return objects.get(ObjectGraph.NULL);
  }

  /** The objects that a reference can mean, null apart. */
  public int[] objects() {
    return objects.stream().filter(number -> number != ObjectGraph.NULL).toArray();
  }
}
