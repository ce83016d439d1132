package org.holdfast.runtime.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a controller needs, and all that its proof is about. Every set here is in deviations
 * from the operating point, and gains act as u = K x. Making one checks shapes, not the proof.
 */
public final class Design {
  /**
   * A rigid tube and the bounds that it leaves to the plan.
   *
   * @param set Ω
   * @param state X̄, inside the planning bounds ⊖ Ω
   * @param input Ū, inside U ⊖ KΩ
   */
  public record RigidTube(Halfspaces set, Halfspaces state, Halfspaces input) {}

  /**
   * The terminal ingredients.
   *
   * @param period M
   * @param gain K_f
   * @param cost P_f
   * @param set X_f; with set-points it is a set of (x - x_r, θ)
   */
  public record Terminal(int period, Matrix gain, Matrix cost, Halfspaces set) {}

  /**
   * The observer x̂⁺ = A x̂ + B u + L (y - C x̂).
   *
   * @param gain L
   * @param set Ψ, which holds x - x̂
   * @param innovation a bounded set around CΨ ⊕ V, which holds y - C x̂
   */
  public record Observer(Matrix gain, Halfspaces set, Halfspaces innovation) {}

  /**
   * The steady states (x_r, u_r) = Z θ.
   *
   * @param state the rows of Z that give x_r
   * @param input the rows of Z that give u_r
   */
  public record SteadyStates(Matrix state, Matrix input) {}

  private final Problem problem;
  private final Matrix gain;
  private final @Nullable RigidTube rigidTube;
  private final Terminal terminal;
  private final @Nullable Observer observer;
  private final @Nullable Halfspaces planningBounds;
  private final @Nullable SteadyStates steadyStates;

  private Design(Builder from) {
    problem = from.problem;
    gain = from.gain;
    rigidTube = from.rigidTube;
    terminal = from.terminal;
    observer = from.observer;
    planningBounds = from.planningBounds;
    steadyStates = from.steadyStates;
  }

  /** Starts a design from the parts that every design has. */
  public static Builder builder(Problem problem, Matrix gain, Terminal terminal) {
    return new Builder(problem, gain, terminal);
  }

  /**
   * Reads a design file.
   *
   * @throws InvalidInputException where it is truncated, inconsistent, too large, of a newer
   *     version, or requires an option that this runtime does not know
   */
  public static Design load(Path file) throws IOException {
    return DesignReader.read(file);
  }

  /** Reads the text of a design file; see {@link #load}. */
  public static Design fromJson(String json) {
    return DesignReader.parse(json);
  }

  /** The text of the design file. Equal designs give equal text on every JDK. */
  public String toJson() {
    return DesignWriter.write(this);
  }

  /** The problem that was solved. */
  public Problem problem() {
    return problem;
  }

  /** K. For a growing tube it is the terminal gain. */
  public Matrix gain() {
    return gain;
  }

  /** The rigid tube, or null where the tube grows. */
  public @Nullable RigidTube rigidTube() {
    return rigidTube;
  }

  /** The terminal ingredients. */
  public Terminal terminal() {
    return terminal;
  }

  /** The observer, or null where the state is measured. */
  public @Nullable Observer observer() {
    return observer;
  }

  /**
   * The bounds on the estimated or predicted state from which plans start: X ⊖ Ψ ⊖ D_d, with the
   * same normals as X in the same order. Null without output feedback and delay, where it is X.
   */
  public @Nullable Halfspaces planningBounds() {
    return planningBounds;
  }

  /** The steady states, or null without set-points. */
  public @Nullable SteadyStates steadyStates() {
    return steadyStates;
  }

  /** The options that change how this design must be run. */
  public List<String> requires() {
    List<String> options = new ArrayList<>();
    Problem.OperatingPoint point = problem.operatingPoint();
    boolean atOrigin =
        point.state().equals(Vec.zeros(problem.states()))
            && point.input().equals(Vec.zeros(problem.inputs()));
    boolean[] used = {
      problem.tube().kind() == Problem.TubeKind.GROWING,
      problem.cost().send() > 0,
      problem.actuator() == Problem.ActuatorKind.PREDICTIVE,
      problem.output() != null,
      problem.network().delay() > 0,
      problem.tracking() != null,
      !atOrigin
    };
    for (int i = 0; i < used.length; i++) {
      if (used[i]) {
        options.add(OPTIONS.get(i));
      }
    }
    return List.copyOf(options);
  }

  static final List<String> OPTIONS =
      List.of(
          "growing", "send_price", "predictive", "output", "delay", "tracking", "operating_point");

  private List<@Nullable Object> parts() {
    return Arrays.asList(
        problem, gain, rigidTube, terminal, observer, planningBounds, steadyStates);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Design that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  /** Collects the parts of a design. Each option of the problem needs its part, and no other. */
  public static final class Builder {
    private final Problem problem;
    private final Matrix gain;
    private final Terminal terminal;
    private @Nullable RigidTube rigidTube;
    private @Nullable Observer observer;
    private @Nullable Halfspaces planningBounds;
    private @Nullable SteadyStates steadyStates;

    private Builder(Problem problem, Matrix gain, Terminal terminal) {
      this.problem = problem;
      this.gain = gain;
      this.terminal = terminal;
    }

    /** See {@link Design#rigidTube()}. */
    public Builder rigidTube(@Nullable RigidTube value) {
      rigidTube = value;
      return this;
    }

    /** See {@link Design#observer()}. */
    public Builder observer(@Nullable Observer value) {
      observer = value;
      return this;
    }

    /** See {@link Design#planningBounds()}. */
    public Builder planningBounds(@Nullable Halfspaces value) {
      planningBounds = value;
      return this;
    }

    /** See {@link Design#steadyStates()}. */
    public Builder steadyStates(@Nullable SteadyStates value) {
      steadyStates = value;
      return this;
    }

    /**
     * The design.
     *
     * @throws InvalidInputException where a part is missing, not called for, or of the wrong shape
     */
    public Design build() {
      Design design = new Design(this);
      DesignRules.checkForm(design);
      return design;
    }
  }
}
