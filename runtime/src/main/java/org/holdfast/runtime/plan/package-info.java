/**
 * Lowers a problem to the model that plans are made for. No other code that designs or runs a
 * controller reads a problem's options. Internal to Holdfast.
 *
 * <p>{@code Lowering} makes the {@code PlanningModel} of the real plant, and {@code Stages} goes
 * from model to model. Every bound is a {@code Row}, whose zeros say when it binds; the sets by
 * kind in a design and in the summaries are views of the rows.
 *
 * <p>A new key of bounds is a {@code BoundKey}; it is then tightened, planned, repaired, watched
 * and plotted. The released views must learn of it too: {@code StoredRows} and {@code Design} say
 * in which set a design keeps it, and {@code Shares.BoundKind}, {@code RunSummary} and {@code
 * Watch.finish} report it.
 *
 * <p>A new traffic rule is one automaton beside {@code SlidingWindow}, which {@code TrafficRule}
 * permits. Name it in {@code KeyTable}, {@code NetworkReader}, {@code NetworkCodec}, {@code
 * LinkEnds}, {@code NetworkRepairs}, {@code Wording} and {@code MatValues}. The search, the proof
 * and the C see only its tables.
 */
package org.holdfast.runtime.plan;
