package org.holdfast.synthesis;

import static org.holdfast.synthesis.core.SynthesisTolerances.SURELY_PASSED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.holdfast.polytope.HPolytope;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Row;
import org.holdfast.runtime.plan.Rows;
import org.holdfast.runtime.plan.Stages;
import org.holdfast.runtime.plan.StoredRows;
import org.holdfast.runtime.plan.Words;
import org.holdfast.synthesis.algebra.Polytopes;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.tube.ErrorDynamics;
import org.jspecify.annotations.Nullable;

/**
 * What a design's tube takes of each bound. For a rigid tube that is the tightening, with the
 * estimation error and the delay. For a growing tube, whose tightening depends on the schedule, it
 * is the most that sending every M steps for ever takes.
 *
 * @param bounds the rows of each {@link BoundKind}, in that order
 */
public record Shares(List<Bound> bounds) {
  /** The sets of a problem's hard bounds. */
  public enum BoundKind {
    /** {@code constraints.state}. */
    STATE,
    /** {@code constraints.input}. */
    INPUT,
    /** {@code constraints.input_rate}. */
    RATE,
    /** {@code constraints.mixed}. */
    MIXED;

    /** Its key under {@code constraints} in a problem file. */
    public String key() {
      return this == RATE ? "input_rate" : name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One row of the bounds.
   *
   * @param name the row in the problem's names and absolute units, such as {@code force <= 15}
   * @param kind the set that it belongs to
   * @param row its place in that set, counted from 0
   * @param room the distance from the operating point to the bound, in the row's units
   * @param taken how much of that the tube takes
   * @param unit the name of those units; it may be empty
   */
  public record Bound(
      String name, BoundKind kind, int row, double room, double taken, String unit) {
    /** A state or input bound with no unit. */
    public Bound(String name, boolean input, int row, double room, double taken) {
      this(name, input ? BoundKind.INPUT : BoundKind.STATE, row, room, taken, "");
    }

    /** Whether it is a row of the input bounds. */
    public boolean input() {
      return kind == BoundKind.INPUT;
    }

    /** The part of the room that is taken. */
    public double share() {
      return taken <= 0 ? 0 : taken / room;
    }

    /** Such as {@code a margin of 1.4 kW from heater <= 3, which is 1.6 kW from ...}. */
    public String describe() {
      String suffix = unit.isEmpty() ? "" : " " + unit;
      return ("a back-off of " + Words.number(taken) + suffix + " from " + name + ", which is ")
          + ((taken > room ? "only " : "") + Words.number(room) + suffix)
          + (kind == BoundKind.RATE ? " from rest" : " from the operating point");
    }

    Bound taking(double other) {
      return new Bound(name, kind, row, room, other, unit);
    }

    boolean isSurelyPassed() {
      return taken > room * (1 + SURELY_PASSED);
    }
  }

  /** Copies the list. */
  public Shares {
    bounds = List.copyOf(bounds);
  }

  /** The shares of a design. */
  public static Shares of(Design design) {
    PlanningModel model = PlanningModel.of(design);
    return design.rigidTube() == null
        ? periodic(model, design.gain())
        : left(StoredRows.nominal(design, model, Shares::implied));
  }

  /**
   * The part of {@link #of} that is there for the plant's variants: what the same gains would not
   * take if the plant were known. The rest is the disturbance's. Without variants it is 0.
   */
  public static Shares fromVariants(Design design) {
    return lostTo(design, plant -> Stages.variants(plant, null));
  }

  /** Likewise, what they would not take if every command acted as computed. */
  public static Shares fromRounding(Design design) {
    return lostTo(design, Stages::roundingNothing);
  }

  /** Likewise, what they would not take if a reading came at every step. */
  public static Shares fromMissingReadings(Design design) {
    return lostTo(design, Stages::readingAlways);
  }

  /** The part comes from the smallest sets of the plant as it is, and as it would ideally be. */
  private static Shares lostTo(Design design, UnaryOperator<PlanningModel> ideal) {
    List<Bound> bounds = new ArrayList<>(of(design).bounds);
    PlanningModel plant = Lowering.of(design);
    Budget budget = Budget.unlimited(1, (stage, done, total) -> {});
    Shares real = ShareEstimate.of(design).in(plant, budget);
    Shares least = ShareEstimate.of(design).in(ideal.apply(plant), budget);
    for (int row = 0; row < bounds.size(); row++) {
      double part = 0;
      if (real != null && least != null && real.bounds.get(row).taken > 0) {
        part = Math.max(0, 1 - least.bounds.get(row).taken / real.bounds.get(row).taken);
      }
      bounds.set(row, bounds.get(row).taking(part * bounds.get(row).taken));
    }
    return new Shares(bounds);
  }

  /** What a gain takes under a send every M steps. */
  static Shares periodic(PlanningModel model, Matrix gain) {
    ErrorDynamics dynamics = ErrorDynamics.periodic(model);
    return left(dynamics.tightened(gain, dynamics.reach(gain)));
  }

  /** What another tool's set, with normals of its own, leaves of some bounds. */
  private static Halfspaces implied(Halfspaces bounds, Halfspaces set) {
    HPolytope polytope = Polytopes.of(set);
    double[] reach = Arrays.stream(bounds.a().toArray()).mapToDouble(polytope::support).toArray();
    return new Halfspaces(bounds.a(), Vec.of(reach));
  }

  /** From what is left of some hard rows. */
  static Shares left(Rows rows) {
    return taken(rows, rows.list().stream().mapToDouble(row -> row.room() - row.limit()).toArray());
  }

  /** From what is taken of each of some hard rows. */
  static Shares taken(Rows rows, double[] taken) {
    List<Bound> bounds = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Row.Origin origin = rows.get(i).origin();
      bounds.add(
          new Bound(
              origin.name(),
              BoundKind.valueOf(origin.key().name()),
              origin.index(),
              rows.get(i).room() / origin.scale(),
              Math.max(taken[i], 0) / origin.scale(),
              origin.bounds().unit(origin.index())));
    }
    return new Shares(bounds);
  }

  /** The bound that is exceeded by the largest factor, or null where all hold. */
  @Nullable Bound exceeded() {
    return bounds.stream()
        .filter(bound -> !(bound.taken <= bound.room))
        .max(Comparator.comparingDouble(Bound::share))
        .orElse(null);
  }

  /** The bound with the largest share; there must be one. */
  Bound worst() {
    return Collections.max(bounds, Comparator.comparingDouble(Bound::share));
  }

  /** The design's share: the largest over all bounds, or 0 where there are none. */
  public double largest() {
    return bounds.stream().mapToDouble(Bound::share).max().orElse(0);
  }
}
