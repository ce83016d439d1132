package org.holdfast.runtime.plan;

import java.util.List;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Vec;

/**
 * The bounds under one key, as the user wrote them.
 *
 * @param set in absolute units
 * @param centre the operating point in the set's coordinates
 * @param signals those coordinates
 */
public record Bounds(BoundKey key, Halfspaces set, Vec centre, List<Signal> signals) {
  /** A row in words, such as {@code velocity >= -2}. */
  public String name(int row) {
    String prefix = key == BoundKey.RATE ? "rate of " : "";
    return Words.bound(set, row, signals.stream().map(signal -> prefix + signal.name()).toList());
  }

  /** A row has a unit only where it is one coordinate as it stands. */
  public String unit(int row) {
    int axis = set.axisOf(row);
    return axis >= 0 && Math.abs(set.a().get(row, axis)) == 1 ? signals.get(axis).unit() : "";
  }

  /** The set's coordinates of a state and an input; for a rate, the input is given as its rate. */
  public Vec at(Vec state, Vec input) {
    return pick(key, state, input);
  }

  static Vec pick(BoundKey key, Vec state, Vec input) {
    return (key.readsState ? state : Vec.of()).followedBy(key.readsInput ? input : Vec.of());
  }
}
