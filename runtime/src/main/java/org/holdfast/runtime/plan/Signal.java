package org.holdfast.runtime.plan;

import java.util.List;

/** A quantity in the user's words; the unit may be empty. */
public record Signal(String name, String unit) {
  /** The name of each. */
  public static List<String> names(List<Signal> signals) {
    return signals.stream().map(Signal::name).toList();
  }
}
