package org.holdfast.runtime;

/**
 * Why a step's status is {@link Status#FALLBACK} or {@link Status#VIOLATED}. Where several hold, it
 * is the one that came to light in that step. Later releases may add causes at the end.
 */
public enum Cause {
  /** With the entry of the measurement, and by how much at least. */
  UNEXPLAINED("a reading is beyond what the disturbance set and any noise allow"),
  /** With the entry, and its jump. */
  WILD("a reading jumped so far that it was set aside"),
  /** With the entry, where only some are not finite. */
  MISSING("a measurement is missing"),
  /** With the bound, and by how much the state or its estimate passes it. */
  BOUND_BROKEN("a bound is broken"),
  /** Proved. With the first bound that the recovery passes, if any, and by how much. */
  NO_PLAN("no plan can keep the bounds and reach the terminal set under every disturbance"),
  /** Not proved: the budget or rounding ended the search. With a bound as for the last. */
  GAVE_UP("no safe plan was found, though one may exist"),
  /** A new plan must begin with a send. */
  NO_SEND_LEFT("the plan was dropped, and the traffic rule allows no send for a new one yet"),
  /** It failed its audit. */
  STALE_PLAN("the plan did not fit the state after a step that could not be checked"),
  /** With the number of steps. */
  EXPOSED("a bound may break before the new plan acts"),
  /** As {@link Controller#sendFailed} reported, or as an acknowledgement showed. */
  SEND_FAILED("the actuator does not hold what was planned"),
  /** A lost or late acknowledgement counts too. */
  LOSSES("the link lost more attempts than network.loss allows"),
  /** As an acknowledgement showed. */
  LATE("a message was later than network.delay allows, or the actuator restarted or miscounts"),
  /** After a fault of the link, or a restart. */
  UNHEARD("it is not known yet what the actuator holds"),
  /** The plan is safe. With its gap. */
  ROUNDING("rounding kept the plan from being proved optimal");

  private final String text;

  Cause(String text) {
    this.text = text;
  }

  /** The cause as a clause, with which {@link Decision#reason()} begins. */
  public String text() {
    return text;
  }
}
