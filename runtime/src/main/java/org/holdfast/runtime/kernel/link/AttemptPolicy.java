package org.holdfast.runtime.kernel.link;

/**
 * When the sender makes an attempt. The search for the worst wait explores this very class, so its
 * three public fields must stay its whole state.
 */
public final class AttemptPolicy {
  /** The state of the real traffic rule. */
  public int traffic;

  /** Attempts that are due, and wait only for the traffic rule. */
  public int owed;

  /** Steps until the newest attempt counts as lost and is made again; 0 where it never will be. */
  public int timeout;

  private final int[] afterSend;
  private final int[] afterHold;
  private final int firstTraffic;
  private final int copies;
  private final int patience;

  /**
   * A sender that owes nothing.
   *
   * @param afterSend the rule's next state after an attempt, negative where it forbids one
   * @param afterHold its next state after a quiet step
   * @param copies the attempts that a new message calls for
   * @param patience the steps to wait for an acknowledgement; 0 where the copies must do
   */
  public AttemptPolicy(
      int[] afterSend, int[] afterHold, int firstTraffic, int copies, int patience) {
    this.afterSend = afterSend;
    this.afterHold = afterHold;
    this.firstTraffic = firstTraffic;
    this.copies = copies;
    this.patience = patience;
    traffic = firstTraffic;
  }

  /** Goes back to the state from which the wait was proved. */
  public void reset() {
    traffic = firstTraffic;
    owed = 0;
    timeout = 0;
  }

  /** Advances by one step, and says whether to make an attempt in it. */
  public boolean step(boolean issued) {
    if (issued) {
      owed = copies;
    } else if (timeout == 1) {
      owed = 1;
    }
    timeout = Math.max(timeout - 1, 0);
    if (owed == 0 || afterSend[traffic] < 0) {
      traffic = afterHold[traffic];
      return false;
    }
    traffic = afterSend[traffic];
    owed--;
    timeout = patience;
    return true;
  }

  /** The attempts that the newest message has had, while more are owed. */
  int made() {
    return copies - owed;
  }

  /**
   * The newest attempt is not to be made again. Any time before its timeout has the same effect.
   */
  public void settle() {
    timeout = 0;
  }
}
