package org.holdfast.runtime.plan;

import java.util.List;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * What a plan cannot know, by where it enters.
 *
 * @param atSteps holds the w that each step adds to the state
 * @param atSends holds what a send adds to its command; {0}, as every command acts as computed
 * @param atReadings how the present state is known
 * @param unknown how far the real state may be from the one that plans start from: Ψ ⊕ D_d
 * @param causes what disturbs the real plant
 */
public record Errors(
    LazySet atSteps, LazySet atSends, Sensing atReadings, LazySet unknown, Causes causes) {
  /**
   * The measurement is C x plus noise.
   *
   * @param noise its set, or null where the state is measured
   * @param gain the observer's L, once there is one
   * @param residuals holds the measurement less what the model expected of it
   */
  public record Sensing(
      Matrix c, @Nullable Halfspaces noise, @Nullable Matrix gain, LazySet residuals) {}

  /**
   * What the real plant's W is made of.
   *
   * @param loads E D
   * @param variants the other plants that the real one may be
   * @param range the box of (x, u) over which those act; null leaves them out
   * @param margin is added to W
   */
  public record Causes(
      LazySet.Image loads,
      List<Variant> variants,
      Design.@Nullable VariantRange range,
      LazySet margin) {}

  /**
   * Another plant.
   *
   * @param error (ΔA ΔB)
   * @param entry its E
   */
  public record Variant(Matrix error, Matrix entry) {}

  /** The errors of a plant that stands in for this one. */
  Errors with(LazySet steps, Sensing readings, LazySet distance) {
    return new Errors(steps, atSends, readings, distance, causes);
  }
}
