package org.holdfast.workbench.simulation;

import org.holdfast.runtime.Decision;

/** What lies between a controller's decision and the plant: the network and the actuator. */
interface Ends {
  /** Those of a rig's design. */
  static Ends of(Rig rig, Medium medium) {
    return rig.sender == null
        ? new DirectEnds(rig, medium)
        : new LinkedEnds(rig, rig.sender, medium);
  }

  /** Before the controller's step, hands it what has come back. */
  default void answer(Step step) {}

  /** After it, carries its packet, and fills in the step. */
  void carry(Decision decision, Step step);
}
