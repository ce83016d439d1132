package org.holdfast.synthesis;

import java.util.List;
import org.holdfast.runtime.model.Design;

/**
 * What a design's tube takes of each bound. For a rigid tube that is the tightening, with the
 * estimation error and the delay. For a growing tube, whose tightening depends on the schedule, it
 * is the most that sending every M steps for ever takes.
 *
 * @param bounds the rows of the state bounds, then those of the input bounds
 */
public record Shares(List<Bound> bounds) {
  /**
   * One row of the bounds.
   *
   * @param name the row in the problem's names and absolute units, such as {@code force <= 15}
   * @param input whether it is an input bound
   * @param row its place in the state or input bounds, counted from 0
   * @param room the distance from the operating point to the bound, in the row's units
   * @param taken how much of that the tube takes
   */
  public record Bound(String name, boolean input, int row, double room, double taken) {
    /** The part of the room that is taken. */
    public double share() {
      return taken <= 0 ? 0 : taken / room;
    }
  }

  /** Copies the list. */
  public Shares {
    bounds = List.copyOf(bounds);
  }

  /** The shares of a design. */
  public static Shares of(Design design) {
    throw new UnsupportedOperationException("lands with the pipeline");
  }

  /** The design's share: the largest over all bounds, or 0 where there are none. */
  public double largest() {
    return bounds.stream().mapToDouble(Bound::share).max().orElse(0);
  }
}
