package org.holdfast.runtime.kernel.link;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Snapshot;

/**
 * What the sender has heard of its attempts, and whether that leaves it sure of the actuator.
 * Attempts go by their steps.
 *
 * <p>A loss past the bound raises an alarm and is then counted as a success. So the sender only
 * ever meets patterns that the proof covers, and the proved wait holds for every later message.
 */
public final class Acknowledgements {
  private static final byte NONE = 0;
  private static final byte PENDING = 1;
  private static final byte ANSWERED = 2;

  /** The newest attempt that was answered. Its packet had all the messages before it. */
  long newest = Steps.NEVER;

  private final LossBound bound;

  /** A ring over the steps in which an answer can come. */
  private final byte[] fates;

  private long lastAttempt = Steps.NEVER;

  /** The sender is sure once this attempt, or a later one, is confirmed. */
  private long needed = Steps.NEVER;

  private long confirmed = Steps.NEVER;

  /**
   * Before this step the actuator may act on messages, or lack some, that the sender cannot know.
   */
  private long settled = Steps.NEVER;

  /** Whether a fault has come to light since the last step. */
  boolean alarm;

  /** For acknowledgements that come within some steps, or never. */
  public Acknowledgements(LossBound bound, int steps) {
    this.bound = bound;
    fates = new byte[steps];
  }

  void reset() {
    bound.reset();
    Arrays.fill(fates, NONE);
    newest = Steps.NEVER;
    lastAttempt = Steps.NEVER;
    needed = Steps.NEVER;
    confirmed = Steps.NEVER;
    settled = Steps.NEVER;
    alarm = false;
  }

  /** Starts unsure, at a step before which an earlier sender may have issued messages. */
  void resume(long now, int delay) {
    reset();
    needed = now;
    settled = now + delay;
  }

  /** Whether an answer to an attempt is awaited. */
  Arrival expects(long attempt, long now) {
    if (attempt >= now) {
      return Arrival.EARLY;
    }
    byte fate = attempt < now - fates.length ? NONE : fates[Steps.slot(attempt, fates.length)];
    return fate == PENDING ? Arrival.ACCEPTED : fate == ANSWERED ? Arrival.REPEATED : Arrival.STALE;
  }

  /**
   * Takes in an awaited answer, and says whether it is the newest.
   *
   * @param reportedStep the actuator's when it answered
   * @param upset the step of its last late message, or that by which its restart has worn off
   */
  boolean hear(long attempt, long reportedStep, long upset) {
    fates[Steps.slot(attempt, fates.length)] = ANSWERED;
    if (upset > settled && upset > reportedStep - Steps.AGES) {
      settled = upset;
      needed = Math.max(needed, newest + 1);
      alarm = true;
    }
    if (attempt < newest) {
      return false;
    }
    newest = attempt;
    confirmed = reportedStep >= settled ? attempt : confirmed;
    return true;
  }

  /** Judges the attempt whose time is up, and says whether any fault has come to light. */
  boolean expire(long now, AttemptPolicy policy) {
    int slot = Steps.slot(now, fates.length);
    long attempt = now - fates.length;
    boolean fault = alarm;
    if (fates[slot] != NONE) {
      boolean lost = fates[slot] == PENDING;
      if (lost && !bound.allowsLoss()) {
        lost = false;
        fault = true;
        needed = Math.max(needed, attempt);
      }
      bound.record(lost);
      if (!lost && attempt == lastAttempt) {
        policy.settle();
      }
    }
    fates[slot] = NONE;
    alarm = false;
    return fault;
  }

  void attempted(long now) {
    fates[Steps.slot(now, fates.length)] = PENDING;
    lastAttempt = now;
  }

  boolean isSure() {
    return confirmed >= needed;
  }

  /** Whether an answer is on its way, or an attempt will follow, without any new message. */
  boolean willHear(long now, AttemptPolicy policy) {
    boolean open = lastAttempt > newest;
    return policy.owed > 0 || (open && (policy.timeout > 0 || lastAttempt > now - fates.length));
  }

  void transfer(Snapshot snapshot) {
    for (int i = 0; i < bound.state.length; i++) {
      bound.state[i] = snapshot.whole(bound.state[i]);
    }
    for (int i = 0; i < fates.length; i++) {
      fates[i] = (byte) snapshot.whole(fates[i]);
    }
    newest = Steps.transfer(snapshot, newest);
    lastAttempt = Steps.transfer(snapshot, lastAttempt);
    needed = Steps.transfer(snapshot, needed);
    confirmed = Steps.transfer(snapshot, confirmed);
    settled = Steps.transfer(snapshot, settled);
    alarm = snapshot.flag(alarm);
  }
}
