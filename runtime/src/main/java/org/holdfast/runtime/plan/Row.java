package org.holdfast.runtime.plan;

import java.util.Arrays;
import org.holdfast.runtime.model.Vec;

/**
 * One bound c'x + d'u + e'u₋₁ ≤ b, in deviations from the operating point.
 *
 * @param state c
 * @param input d
 * @param previous e
 * @param room b for the real plant
 * @param limit what is left of that once errors have taken their part
 * @param weight the price of passing it, times the excess squared; infinite for a hard row
 */
public record Row(
    Vec state, Vec input, Vec previous, double room, double limit, double weight, Origin origin) {
  /**
   * Where the user wrote a row.
   *
   * @param index its place among those bounds
   * @param scale the row is so many times the user's, as a rate's is by the length of a step
   */
  public record Origin(Bounds bounds, int index, double scale) {
    /** The key of its bounds. */
    public BoundKey key() {
      return bounds.key();
    }

    /** The row in the user's words. */
    public String name() {
      return bounds.name(index);
    }

    /** Its b as the user wrote it, in absolute units. */
    public double limit() {
      return bounds.set().b().get(index);
    }
  }

  /** Where along a plan a row can bind. */
  public enum Binds {
    /** On each state; no input of that step can mend it. */
    STATE,
    /** On each step's state and input. */
    STEP,
    /** On the input at a send. The actuator keeps it from then on. */
    SEND,
    /** On the input's jump at a send. */
    JUMP
  }

  /** A hard row whose normal is given on the coordinates that some key reads. */
  static Row of(BoundKey reads, double[] normal, int n, int m, double limit, Origin origin) {
    Vec state = reads.readsState ? Vec.of(Arrays.copyOf(normal, n)) : Vec.zeros(n);
    Vec input =
        reads.readsInput
            ? Vec.of(Arrays.copyOfRange(normal, normal.length - m, normal.length))
            : Vec.zeros(m);
    Vec previous = input.times(reads == BoundKey.RATE ? -1 : 0);
    return new Row(state, input, previous, limit, limit, Double.POSITIVE_INFINITY, origin);
  }

  /** Follows from the row's zeros. A held input may break a row that the actuator does not know. */
  public Binds binds() {
    if (!previous.isZero()) {
      return Binds.JUMP;
    } else if (state.isZero() && actuatorKeepsIt()) {
      return Binds.SEND;
    }
    return input.isZero() ? Binds.STATE : Binds.STEP;
  }

  /** Whether it can bind only in a step that sends. */
  public boolean bindsAtSends() {
    return binds() == Binds.SEND || binds() == Binds.JUMP;
  }

  /** Whether the actuator itself keeps it, so that not even a recovery passes it. */
  public boolean actuatorKeepsIt() {
    return origin.key().actuatorKeepsIt();
  }

  /** Whether it may not be passed at any price. */
  public boolean isHard() {
    return weight == Double.POSITIVE_INFINITY;
  }

  /** The same row with another {@link #limit()}. */
  public Row withLimit(double left) {
    return new Row(state, input, previous, room, left, weight, origin);
  }

  Row withWeight(double price) {
    return new Row(state, input, previous, room, limit, price, origin);
  }

  Row withNormal(Vec c, Vec d, Vec e) {
    return new Row(c, d, e, room, limit, weight, origin);
  }
}
