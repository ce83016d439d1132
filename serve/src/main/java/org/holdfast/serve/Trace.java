package org.holdfast.serve;

import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.holdfast.runtime.Decision;
import org.holdfast.serve.ServedLoop.Outcome;
import org.holdfast.workbench.io.Json;
import org.jspecify.annotations.Nullable;

/** A loop's steps in the columns of a simulated trace. What a server cannot know stays empty. */
final class Trace {
  private static final double[] UNKNOWN = {};

  private final TraceFile file;
  private final ServedLoop loop;
  private final @Nullable LongSupplier busTokens;
  private final Map<String, String> row = new LinkedHashMap<>();

  Trace(TraceFile file, ServedLoop loop, @Nullable LongSupplier busTokens) {
    this.file = file;
    this.loop = loop;
    this.busTokens = busTokens;
  }

  static double[] entries(int size, IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }

  void add(Turn turn, Outcome outcome, long nanos) throws IOException {
    Signals signals = loop.signals;
    Decision decision = outcome.decision();
    int n = signals.states;
    int m = signals.inputs.size();
    double[] measured = outcome.measurement() == null ? UNKNOWN : outcome.measurement();
    row.put("k", "" + turn.step());
    put("x", n, signals.hasObserver ? UNKNOWN : measured);
    put("u", m, outcome.acting());
    put("w", n, UNKNOWN);
    put("xbar", n, entries(n, j -> decision.plannedState(0, j)));
    put("ubar", m, entries(m, j -> decision.plannedInput(0, j)));
    row.put("sent", outcome.sent() ? "1" : "0");
    row.put("value", Json.number(decision.value()));
    row.put("status", outcome.status().name().toLowerCase(Locale.ROOT));
    row.put("nodes", "" + decision.nodes());
    row.put("micros", Json.number(nanos / 1e3));
    row.put("gap", Json.number(decision.gap()));
    row.put("level", level(decision));
    if (signals.hasObserver) {
      put("y", signals.readings.size(), measured);
      put("xhat", n, entries(n, decision::estimate));
    }
    if (signals.targets.size() > 0) {
      put("target", signals.targets.size(), loop.targets.present);
      put("xr", n, entries(n, decision::steadyState));
      put("ur", m, entries(m, decision::steadyInput));
    }
    if (signals.network.link() != null) {
      row.put("issued", outcome.issued() ? "1" : "0");
      row.put("lost", "");
    }
    double[] origin = signals.loadOrigin;
    int told = loop.forecast.isGiven() ? origin.length : 0;
    put("load", origin.length, entries(told, j -> origin[j] + loop.forecast.present[j]));
    if (turn.length() != null) {
      row.put("time", turn.time().truncatedTo(ChronoUnit.MILLIS).toString());
    } else if (signals.dt != null) {
      row.put("time [s]", Json.number(turn.step() * signals.dt));
    }
    file.append(String.join(",", row.keySet()), String.join(",", row.values()));
  }

  /** On a link the decision knows only the planner's rule. */
  private String level(Decision decision) {
    if (busTokens != null) {
      return "" + busTokens.getAsLong();
    }
    return loop.signals.network.link() == null
        ? "" + loop.signals.network.real().rule().level(decision.traffic())
        : "";
  }

  private void put(String prefix, int size, double[] values) {
    for (int j = 0; j < size; j++) {
      row.put(prefix + (j + 1), values.length == 0 ? "" : Json.number(values[j]));
    }
  }
}
