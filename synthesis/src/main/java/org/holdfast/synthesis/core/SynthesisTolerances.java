package org.holdfast.synthesis.core;

/** Every small number of synthesis, with the way in which it errs. */
public final class SynthesisTolerances {
  private SynthesisTolerances() {}

  // Room for the exact proof. Each makes a set safer, and must exceed what an iteration lets pass.

  /** The box added to W, as a part of a tube's extent. The tube grows, and is solid. */
  public static final double PAD = 2e-5;

  /** A slow mode multiplies the pad, which is then thinned to this. It exceeds {@link #MET}. */
  public static final double THINNEST_PAD = 4e-7;

  /**
   * X_f is computed for bounds this much smaller, and a map this much larger. It exceeds {@link
   * #MET}.
   */
  public static final double TERMINAL_HAIR = 1e-6;

  /** That larger map may use up at most this part of a slow loop's distance from instability. */
  public static final double SLOW_LOOP_HAIR = 2e-3;

  /** A row of X_f through 0 is tilted inwards by this part. It exceeds {@link #CONE_HAIR}. */
  public static final double CONE_TILT = 1e-4;

  /**
   * The map is then blurred by this part. Its product with the tilt exceeds {@link #MET_AT_ZERO}.
   */
  public static final double CONE_HAIR = 1e-7;

  /** A Ψ that is widened to hold the first error goes further by this factor. */
  public static final double FIRST_ERROR_ROOM = 1.001;

  /** The innovations' box is wider by this part. */
  public static final double INNOVATION_HAIR = 1e-7;

  /** A margin is larger by this part of itself. */
  public static final double MARGIN_HAIR = 1e-9;

  /** It is also larger by this part of its bound, which covers the shift to the operating point. */
  public static final double BOUND_HAIR = 1e-10;

  /** P_f is larger by at most this part. It exceeds {@link #RICCATI_RESIDUAL}. */
  public static final double COST_ROOM = 2e-7;

  /** The most by which a weight's diagonal is raised to make it exactly semidefinite. */
  public static final double WEIGHT_LIFT = 1e-10;

  /**
   * A bound that must rise goes this much further, so that the rest settle. It exceeds {@link
   * #AT_REST}.
   */
  public static final double RAISED = 1e-5;

  /** A tube aims to leave at least this part of each bound to the plan. */
  public static final double SLIVER = 1e-6;

  // What an iteration lets pass. Each errs to the unsafe side, by less than the room above.

  /** A row counts as invariant up to this part of its bound. It exceeds {@link #REDUNDANT}. */
  public static final double MET = 1e-10;

  /** The same for a bound of 0, in units in which the set is about 1 wide. */
  public static final double MET_AT_ZERO = 1e-14;

  /** A row that cuts off less than this part of its bound is dropped. */
  public static final double REDUNDANT = 1e-11;

  /** A bound that would rise by less than this part stays. */
  public static final double AT_REST = 1e-12;

  /** Newton's steps on the Riccati equation end when P moves by less. */
  public static final double RICCATI_RESIDUAL = 1e-8;

  /** A sum of supports ends when its terms are this part of it. */
  public static final double SERIES_TAIL = 1e-10;

  /** A direction that has shrunk to this part, or a bound that moves by less, is done with. */
  public static final double FADED = 1e-6;

  /** Doubling ends when a power of a stable map is this small. */
  public static final double VANISHED = 1e-40;

  // What a no must clear. Each errs towards giving up, and not towards a false proof.

  /**
   * A bound is proved to be passed only by more than this part. It exceeds {@link #MARGIN_HAIR} and
   * twice {@link #BOUND_HAIR}, which what is taken may include.
   */
  public static final double SURELY_PASSED = 1e-8;

  /** A mode grows, or W stirs it, only by more than this. Repeated eigenvalues lose digits. */
  public static final double SURELY_NOT_ZERO = 1e-4;

  /** A mode is proved not to decay only this near to the unit circle, or beyond it. */
  public static final double SURELY_LASTS = 1e-14;

  // What counts as rounding. These only steer or word things, and the proof decides.

  /** A pole this near to the unit circle does not decay. */
  public static final double ON_UNIT_CIRCLE = 1e-9;

  /** The same for the map of a cycle of intervals. */
  public static final double CYCLE_ON_UNIT_CIRCLE = 1e-10;

  /** What is left of a direction, below this part, is not reached by an input. */
  public static final double UNREACHED = 1e-11;

  /** What is left of a sum in the steady states, below this part, is 0. */
  public static final double CANCELLED = 1e-13;

  /** Unit normals this near to each other share one direction. */
  public static final double PARALLEL = 1e-14;

  /** An entry below this part of the largest beside it says nothing of scale. */
  public static final double NEGLIGIBLE = 1e-12;

  /** Sizes this near to each other are equal. */
  public static final double TIED = 1e-9;

  /** A row that would cut off less than this part gains nothing. */
  public static final double LP_NOISE = 1e-7;

  /** A part that is too small to show in a message, or to count as a miss. */
  public static final double UNSEEN = 1e-6;

  /** Along a direction in which a set is thinner than this part, it need not be tight. */
  public static final double THIN = 1e-2;

  /** A size that stands in for a unit is at least this part of the largest that is known. */
  public static final double LEAST_UNIT = 1e-3;

  /** A round of a search that gains less than this part has stalled. */
  public static final double SLIGHT = 1e-3;

  /** Logarithmic costs this near to each other are equal to a search. */
  public static final double SAME_COST = 3e-4;

  /** Below this a smaller share is worth nothing. */
  public static final double NEGLIGIBLE_SHARE = 1e-5;
}
