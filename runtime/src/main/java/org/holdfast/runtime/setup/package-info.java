/**
 * What construction computes: the kernel's tables, from the planning model. Not API.
 *
 * <p>Every set and gain that safety rests on is read from the design as the proof read it. What is
 * derived is safe for these reasons:
 *
 * <ul>
 *   <li>Supports of W and I come from a box's corners, or from vertices found in whole numbers.
 *   <li>While the first inputs are on their way, each real row gives up the supports of the steps
 *       so far, and the most that a hidden error can be, whose set is proved. With a predicting
 *       observer each planning row gains the supports of the steps to come, which is why the proof
 *       goes row by row.
 *   <li>Each step of {@code ErrorDecay} is an outer bound.
 *   <li>The traffic rule's tables are whole numbers.
 *   <li>The input's limits are checked in absolute units, on the number that is put out.
 * </ul>
 */
package org.holdfast.runtime.setup;
