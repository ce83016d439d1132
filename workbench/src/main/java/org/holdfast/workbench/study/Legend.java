package org.holdfast.workbench.study;

import java.util.Collections;
import java.util.List;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.workbench.plot.Wording;
import org.jspecify.annotations.Nullable;

/**
 * How a study's page puts its rows for a reader who knows no key.
 *
 * @param terms what its words mean
 * @param titles of the columns that set the rows apart
 * @param labels each row's cells in those
 * @param rate null where the seconds in a step are not known
 */
record Legend(
    String terms,
    List<String> titles,
    List<List<String>> labels,
    List<Signal> outputs,
    @Nullable Rate rate) {
  /** The unit of time for sends, and the seconds in each row's runs. */
  record Rate(Wording.TimeUnit unit, List<Double> seconds) {
    /** For a problem in each row. */
    static @Nullable Rate of(List<Problem> problems, long steps) {
      if (problems.stream().anyMatch(it -> it.plant().dt() == null)) {
        return null;
      }
      PlanningModel first = Lowering.of(problems.get(0));
      PlanningModel.Limit limit = first.stated().limit();
      int stretch = limit == null ? first.network().real().period() : limit.per();
      return new Rate(
          Wording.TimeUnit.holding(stretch * first.plant().stepLength()),
          problems.stream().map(it -> steps * it.plant().stepLength()).toList());
    }
  }

  /** For rows of one problem, whose keys and labels are words already. */
  static Legend of(
      String terms, List<String> keys, List<Results.Row> rows, Problem problem, long steps) {
    return new Legend(
        terms,
        keys,
        rows.stream().map(Results.Row::labels).toList(),
        Wording.outputs(Lowering.of(problem)),
        Rate.of(Collections.nCopies(rows.size(), problem), steps));
  }

  Legend withOutputs(List<Signal> others) {
    return new Legend(terms, titles, labels, others, rate);
  }

  List<String> errorTitles() {
    return outputs.stream()
        .map(
            it ->
                new Signal(
                    "RMS error" + (outputs.size() == 1 ? "" : " of " + it.name()), it.unit()))
        .map(Wording::title)
        .toList();
  }

  String sendsTitle() {
    return rate == null ? "sends" : "sends per " + rate.unit.word();
  }

  /** A row's sends, in the unit of that title. */
  Sample sends(int row, Trial.Ran ran) {
    double factor = rate == null ? 1 : rate.unit.seconds() / rate.seconds.get(row);
    return ran.sends().map(sends -> factor * sends);
  }
}
