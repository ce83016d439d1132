package org.holdfast.workbench.rival;

import java.util.List;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.workbench.simulation.Arbiter;

/** The usual controllers on a bus. All send on change, and are told of the future. */
public enum BusRival {
  /** PIs that share the bus. */
  PI("PI, largest change first", Rival.PI_ON_CHANGE),
  /** LQRs that do. */
  LQR("LQR, largest change first", Rival.LQR_ON_CHANGE),
  /** PIs that keep to the design's base slots. */
  PI_ON_FIXED_SLOTS("PI on fixed slots", Rival.PI_ON_CHANGE);

  private final String label;
  final Rival law;

  BusRival(String label, Rival law) {
    this.label = label;
    this.law = law;
  }

  /** Its name in a table. */
  public String label() {
    return label;
  }

  /** Whether its loops compete for slots. */
  public boolean shares() {
    return this != PI_ON_FIXED_SLOTS;
  }

  /** The mean steps between a loop's sends when all loops want to send. */
  double period(BusDesign bus, BusDesign.Loop loop) {
    double spare = Rates.sustained(bus) / Rates.base(bus.loops());
    return shares() ? Math.max(1, loop.period() / spare) : loop.period();
  }

  /** A new one, for some of a bus's loops. */
  Arbiter arbiter(BusDesign bus, List<BusDesign.Loop> loops) {
    if (shares()) {
      return new LargestFirst(bus, loops);
    }
    return (step, urgency, slack) -> {
      boolean[] sends = new boolean[loops.size()];
      for (int i = 0; i < sends.length; i++) {
        BusDesign.Loop loop = loops.get(i);
        sends[i] = (urgency[i] > 0 || slack[i] < loop.period()) && loop.isBaseSlot(step);
      }
      return sends;
    };
  }
}
