package org.holdfast.workbench.report;

import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.Status;
import org.holdfast.workbench.plot.Axis;
import org.holdfast.workbench.plot.Chart;
import org.holdfast.workbench.plot.Page;
import org.holdfast.workbench.plot.Style;
import org.holdfast.workbench.simulation.Step;

/** The steps of a run that raised an alarm, and why. */
final class Alarms {
  /** Later alarms are shaded, but their reasons are not kept. */
  private static final int MOST_REASONS = 1000;

  private static final Style SHADE = Style.area("alarm", "none", "#c23b2229");

  final List<Page.Remark> remarks = new ArrayList<>();

  private final long stride;

  /** From a first step to just before an end. Those less than a slice of the run apart are one. */
  private final List<long[]> spans = new ArrayList<>();

  Alarms(long stride) {
    this.stride = stride;
  }

  void see(Step step) {
    if (step.status() != Status.VIOLATED) {
      return;
    }
    if (spans.isEmpty() || step.index() - spans.get(spans.size() - 1)[1] >= stride) {
      spans.add(new long[] {step.index(), 0});
    }
    spans.get(spans.size() - 1)[1] = step.index() + 1;
    String reason = BoundTable.typeset(String.valueOf(step.reason()));
    int newest = remarks.size() - 1;
    Page.Remark last = newest < 0 ? null : remarks.get(newest);
    if (last != null && last.last() == step.index() - 1 && last.text().equals(reason)) {
      remarks.set(newest, new Page.Remark(last.first(), step.index(), reason));
    } else if (remarks.size() < MOST_REASONS) {
      remarks.add(new Page.Remark(step.index(), step.index(), reason));
    }
  }

  /** A panel over the run's time, with the alarms shaded. */
  Chart panel(Axis time, Axis values) {
    return new Chart(time, values).shade(spans, SHADE);
  }
}
