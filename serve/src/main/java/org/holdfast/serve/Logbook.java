package org.holdfast.serve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.holdfast.serve.ServedLoop.Outcome;
import org.jspecify.annotations.Nullable;

/** Keeps the record: a trace of each loop, and in the log only what has changed. */
final class Logbook {
  private final Fleet fleet;
  private final Consumer<String> log;
  private final List<Trace> traces = new ArrayList<>();
  private final boolean[] alarmed;
  private final boolean[] warned;
  private boolean failing;

  /**
   * A logbook in a folder.
   *
   * @param bytes the most in all traces together
   * @param anew whether the steps do not follow those in the folder's traces
   */
  Logbook(Fleet fleet, Path folder, long bytes, boolean anew, Consumer<String> log) {
    this.fleet = fleet;
    this.log = log;
    for (ServedLoop loop : fleet.loops) {
      String name = fleet.busTokens == null ? "trace" : "traces/" + loop.name;
      traces.add(
          new Trace(
              new TraceFile(folder, name, bytes / fleet.loops.size(), anew),
              loop,
              fleet.busTokens));
    }
    alarmed = new boolean[traces.size()];
    warned = new boolean[traces.size()];
  }

  void tell(int loop, long step, Outcome outcome, @Nullable String warning) {
    String place = "step " + step + ", " + fleet.loops.get(loop).name + ": ";
    if (alarmed[loop] == outcome.guaranteed()) {
      alarmed[loop] = !outcome.guaranteed();
      log.accept(
          place + (alarmed[loop] ? "no guarantee: " + outcome.reason() : "the guarantee is back"));
    }
    if (warning != null && !warned[loop]) {
      log.accept(place + warning);
    }
    warned[loop] = warning != null;
  }

  /** A trace that cannot be written loses rows, and stops nothing. */
  void trace(Turn turn, List<Outcome> outcomes, long nanos) {
    IOException fault = null;
    for (int i = 0; i < traces.size(); i++) {
      try {
        traces.get(i).add(turn, outcomes.get(i), nanos);
      } catch (IOException e) {
        fault = e;
      }
    }
    if (fault != null && !failing && !Thread.currentThread().isInterrupted()) {
      log.accept("the trace cannot be written (" + fault.getMessage() + ")");
    }
    failing = fault != null;
  }
}
