package org.holdfast.workbench.simulation;

import java.util.List;

/** As a {@link Driver}, for all loops of a bus at once. */
interface BusDriver {
  /** Runs one step of each loop. */
  void drive(List<Step> steps);
}
