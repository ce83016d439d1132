/**
 * Branch and bound over send schedules, in deviations from the operating point. Not exported.
 *
 * <ul>
 *   <li>{@code Planner} shifts the last plan, improves it, or recovers.
 *   <li>{@code Search} branches; {@code HoldPenalty} and {@code ScheduleBound} are its bound, and
 *       {@code Conflicts} and {@code Lookahead} help it at the edge of the feasible region.
 *   <li>{@code PlanProgram} is one node's QP: {@code Riccati} and {@code Trajectories} are its
 *       cost, and {@code PlanRows} its rows.
 *   <li>{@code TubeAnchor} is the rigid tube, and {@code GrowingMargins} the growing one. A row's
 *       margin, here, is what the manual calls its back-off.
 *   <li>{@code TrafficTable} is the traffic rule; the search never learns which rule it serves.
 * </ul>
 */
package org.holdfast.runtime.kernel.search;
