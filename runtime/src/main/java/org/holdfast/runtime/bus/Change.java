package org.holdfast.runtime.bus;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** One loop's price for taking a slot, giving one up, or both. It is reused from step to step. */
final class Change {
  static final int NONE = -1;

  static final Comparator<Change> CHEAPEST_FIRST =
      Comparator.comparingDouble(change -> change.cost);

  final Trader trader;
  int take;
  int give;

  /** What it adds to the weighted sum of the values; negative where the loop gains. */
  double cost;

  /** The next dearer offer of the same step. */
  @Nullable Change dearer;

  Change(Trader trader) {
    this.trader = trader;
  }
}
