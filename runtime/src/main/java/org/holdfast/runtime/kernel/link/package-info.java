/**
 * The two ends of a link that loses, delays and reorders packets. docs/theory/online.md has the
 * idea, and docs/reference/link.md the formats.
 *
 * <p>A {@code Sender} that awaits makes one attempt for each message, and another whenever the
 * newest goes unanswered for too long. One that repeats makes one more than may be lost in a row. A
 * packet carries each unacknowledged message that can still arrive in time, and the newest that
 * cannot. The {@code Receiver} keeps each until its step, so jitter, reordering and copies vanish.
 */
package org.holdfast.runtime.kernel.link;
