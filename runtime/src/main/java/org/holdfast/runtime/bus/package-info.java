/**
 * The calendar of a bus, and the trades by which its loops change it. Not API.
 *
 * <p>The calendar holds the sends of each loop's plan, and after each plan's end that loop's base
 * slots. A step only shifts it, and a plan grows only over a base slot that is booked already, so
 * doing nothing is safe. In each step every loop solves its plan for the slots that it holds, and
 * prices the next few. The largest gains are served first, from free slots or from the loops that
 * lose least. This package allocates nothing in a step, but is not translated to C.
 */
package org.holdfast.runtime.bus;
