package org.holdfast.synthesis.core;

import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;

/**
 * The plant x⁺ = A x + B u + E d that plans are made for, in deviations from the operating point.
 * With output feedback x is the estimate; with delay it is the prediction for the step at which a
 * packet acts.
 *
 * @param a A
 * @param b B
 * @param states X', with the normals of the problem's state bounds in their order
 * @param inputs U
 * @param disturbance W' = E D
 */
public record PlanningPlant(
    Matrix a, Matrix b, Halfspaces states, Halfspaces inputs, Disturbances disturbance) {}
