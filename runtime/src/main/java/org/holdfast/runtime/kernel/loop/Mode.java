package org.holdfast.runtime.kernel.loop;

/**
 * How far the plan answers for the plant. {@link Supervisor} has the table of moves. A saved state
 * has a flag for each, in this order.
 */
enum Mode {
  /** No step since the last reset. */
  START,
  /** It answers for the plant. */
  SOUND,
  /** It answers, but a disturbance went unchecked, so it is audited until the next send. */
  UNCHECKED,
  /** It starts from an unexplained measurement, which the next one must bear out. */
  SUSPECT,
  /** There is none, or it is followed only for want of a measurement. */
  ADRIFT,
  /** The actuator does not hold what was planned. */
  MISLED
}
