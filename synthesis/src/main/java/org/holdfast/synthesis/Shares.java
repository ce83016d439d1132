package org.holdfast.synthesis;

import static org.holdfast.synthesis.core.SynthesisTolerances.SURELY_PASSED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.holdfast.polytope.HPolytope;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.PlanningModel.Constraints;
import org.holdfast.runtime.plan.Words;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.algebra.Polytopes;
import org.holdfast.synthesis.tube.BoundAtStep;
import org.holdfast.synthesis.tube.ErrorDynamics;
import org.holdfast.synthesis.tube.NamedRows;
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
    /** {@link Problem#stateBounds()}. */
    STATE,
    /** {@link Problem#inputBounds()}. */
    INPUT,
    /** {@link Problem#inputRate()}. */
    RATE,
    /** {@link Problem#mixedBounds()}. */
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
      return ("a margin of " + Words.number(taken) + suffix + " from " + name + ", which is ")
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
    Design.RigidTube tube = design.rigidTube();
    if (tube == null) {
      return periodic(design.problem(), model, design.gain());
    }
    Constraints rows = model.constraints();
    return left(
        design.problem(),
        model,
        new Constraints(
            implied(rows.states(), tube.state()),
            implied(rows.inputs(), tube.input()),
            implied(rows.mixed(), design.tightenedMixed()),
            implied(rows.rates(), design.tightenedRate())));
  }

  /**
   * The part of {@link #of} that is there for the plant's variants: what the same gains would not
   * take if the plant were known. The rest is the disturbance's. Without variants it is 0.
   */
  public static Shares fromVariants(Design design) {
    List<Bound> whole = of(design).bounds;
    double[] part = ModelError.part(design, whole.size());
    return new Shares(
        IntStream.range(0, part.length)
            .mapToObj(row -> whole.get(row).taking(part[row] * whole.get(row).taken))
            .toList());
  }

  /** What a gain takes under a send every M steps. */
  static Shares periodic(Problem problem, PlanningModel model, Matrix gain) {
    ErrorDynamics dynamics = ErrorDynamics.periodic(model);
    return left(problem, model, dynamics.tightened(gain, dynamics.reach(gain)));
  }

  /** A set with the normals of some bounds; synthesis writes it so, but another tool may not. */
  private static Halfspaces implied(Halfspaces bounds, @Nullable Halfspaces set) {
    if (set == null || set.a().equals(bounds.a())) {
      return Objects.requireNonNullElse(set, bounds);
    }
    HPolytope polytope = Polytopes.of(set);
    double[] reach = Arrays.stream(bounds.a().toArray()).mapToDouble(polytope::support).toArray();
    return new Halfspaces(bounds.a(), Vec.of(reach));
  }

  /** From what is left of a model's rows. */
  static Shares left(Problem problem, PlanningModel model, Constraints left) {
    double[] taken = BoundAtStep.joint(model.realConstraints()).b().toArray();
    Algebra.add(taken, -1, BoundAtStep.joint(left).b().toArray());
    return taken(problem, model, taken);
  }

  /** From what is taken of a model's rows. Whatever the actuator, they are in the kinds' order. */
  static Shares taken(Problem problem, PlanningModel model, double[] taken) {
    Vec room = BoundAtStep.joint(model.realConstraints()).b();
    boolean perStep = model.realConstraints().rates().rows() > 0;
    List<Bound> bounds = new ArrayList<>();
    for (BoundKind kind : BoundKind.values()) {
      NamedRows rows = NamedRows.of(problem, kind.key());
      double scale = kind == BoundKind.RATE && perStep ? problem.plant().stepLength() : 1;
      for (int row = 0; row < rows.set().rows(); row++) {
        int at = bounds.size();
        bounds.add(
            new Bound(
                rows.name(row),
                kind,
                row,
                room.get(at) / scale,
                taken[at] / scale,
                rows.unit(row)));
      }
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
