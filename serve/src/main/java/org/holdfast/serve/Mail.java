package org.holdfast.serve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What has come for a loop since its last step. However much comes, this stays small. */
final class Mail {
  /** More acknowledgements than this in one step are dropped. */
  static final int MOST_ACKNOWLEDGEMENTS = 256;

  /**
   * What one sensor sent.
   *
   * @param values NaN for each entry that it does not measure
   * @param nanos when it was taken, by {@link System#nanoTime}
   * @param step the one that it says it is for, or null
   * @param lasts the steps for which it stands
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Reading(double[] values, long nanos, @Nullable Long step, long lasts) {}

  /** The newest from each source. */
  final Map<Route, Reading> readings = new LinkedHashMap<>(2);

  final List<byte[]> acknowledgements = new ArrayList<>();
  @Nullable Schedule targets;
  @Nullable Schedule forecast;

  /** Why the last reading that could not be used was not. */
  @Nullable String complaint;

  /** The same for any other message. */
  @Nullable String warning;

  /** Takes the schedules out, into a mail of their own. */
  Mail takeSchedules() {
    Mail schedules = new Mail();
    schedules.targets = targets;
    schedules.forecast = forecast;
    targets = null;
    forecast = null;
    return schedules;
  }
}
