/**
 * One step around the planner: measurement, faults, delay and actuator.
 *
 * <p>{@code Loop} observes, proposes and commits. Only the last spends tokens, so a bus can stand
 * between a plan and its send. {@code Estimator} and {@code DelayLine} turn a measurement into the
 * state to plan from, {@code Membership} and {@code InnovationTrend} check it, and {@code
 * Supervisor} is the state machine of faults.
 */
package org.holdfast.runtime.kernel.loop;
