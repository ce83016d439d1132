package org.holdfast.workbench.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.BoundKey;
import org.holdfast.runtime.plan.Bounds;
import org.holdfast.runtime.plan.Row;
import org.holdfast.runtime.plan.Rows;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.workbench.plot.Wording;
import org.holdfast.workbench.simulation.Step;

/**
 * A bounded quantity that has no panel as a state or an input, such as a rate or a slanted row.
 *
 * @param limits its bounds, on either side
 */
record BoundedSum(Signal signal, Row row, List<Double> limits) {
  /** More would crowd out the states; the table of bounds has them all. */
  private static final int MOST = 6;

  /** Whether a row's key bounds the states or the inputs as they are, in their own panels. */
  static boolean isOnSignals(Row row) {
    return row.origin().key().hasSides() && row.origin().key() != BoundKey.RATE;
  }

  private static boolean isSlanted(Row.Origin origin) {
    return origin.bounds().set().axisOf(origin.index()) < 0;
  }

  /** One for each row, or pair of opposite rows. */
  static List<BoundedSum> of(Rows hard) {
    List<Row> rows = new ArrayList<>(hard.where(row -> !isOnSignals(row)).list());
    rows.addAll(hard.where(row -> isOnSignals(row) && isSlanted(row.origin())).list());
    Map<Vec, BoundedSum> sums = new LinkedHashMap<>();
    for (Row row : rows) {
      Vec normal = row.state().followedBy(row.input()).followedBy(row.previous());
      BoundedSum opposite = sums.get(normal.times(-1));
      if (opposite != null) {
        opposite.limits.add(-row.origin().limit());
      } else {
        BoundedSum first = new BoundedSum(signalOf(row.origin()), row, new ArrayList<>());
        sums.computeIfAbsent(normal, key -> first).limits.add(row.origin().limit());
      }
    }
    return sums.values().stream().limit(MOST).toList();
  }

  /** What a row bounds, in the user's words. */
  static Signal signalOf(Row.Origin origin) {
    Bounds bounds = origin.bounds();
    Signal sum = Wording.sum(bounds.set().a().row(origin.index()), bounds.signals());
    return origin.key() == BoundKey.RATE ? new Signal("rate of " + sum.name(), sum.unit()) : sum;
  }

  double value(Step step) {
    IntToDoubleFunction input = row.binds() == Row.Binds.JUMP ? step::rate : step::input;
    return weighted(row.state(), step::state) + weighted(row.input(), input);
  }

  /** Σ factors(j) · entry(j). */
  static double weighted(Vec factors, IntToDoubleFunction entry) {
    double sum = 0;
    for (int j = 0; j < factors.size(); j++) {
      sum += factors.get(j) * entry.applyAsDouble(j);
    }
    return sum;
  }
}
