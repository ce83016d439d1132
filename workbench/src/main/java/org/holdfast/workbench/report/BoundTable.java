package org.holdfast.workbench.report;

import static org.holdfast.workbench.plot.Wording.count;
import static org.holdfast.workbench.plot.Wording.number;
import static org.holdfast.workbench.plot.Wording.percent;
import static org.holdfast.workbench.plot.Wording.quantity;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Rows;
import org.holdfast.synthesis.Shares;
import org.holdfast.synthesis.Shares.Bound;
import org.holdfast.workbench.plot.Page;
import org.holdfast.workbench.plot.Table;
import org.holdfast.workbench.simulation.RunSummary;

/** The report's section on what the tube takes of each bound. */
final class BoundTable {
  /** Plans keep about 1e-7 of a bound for rounding. Less than this part is not worth a figure. */
  private static final double TOUCHING = 1e-5;

  private BoundTable() {}

  static void addTo(Page page, Design design, PlanningModel plant, Shares shares, RunSummary run) {
    page.heading("What the tube costs on each bound");
    if (shares.bounds().isEmpty()) {
      page.paragraph("Nothing: the problem has no hard bounds.");
    } else {
      addHard(page, design, !plant.errors().causes().variants().isEmpty(), shares.bounds(), run);
    }
    Rows soft = plant.allRows().where(row -> !row.isHard());
    if (soft.size() > 0) {
      addSoft(page, soft, run.soft());
    }
  }

  private static void addHard(
      Page page, Design design, boolean hasVariants, List<Bound> bounds, RunSummary run) {
    page.paragraph(
        "Plans stay some way from each bound, so that no disturbance in W can carry the plant across"
            + " it. The share is that back-off as a part of the bound's distance from the operating point."
            + (design.rigidTube() == null
                ? " A growing tube needs less early in a plan; this is the most that it needs when"
                    + " sending every M steps."
                : ""));
    Bound worst = Collections.max(bounds, Comparator.comparingDouble(Bound::share));
    page.paragraph("The largest share is " + typeset(worst.describe()) + ".");
    Table table =
        new Table(bounds.size())
            .column("bound", i -> typeset(bounds.get(i).name()))
            .column("distance", i -> quantity(bounds.get(i).room(), bounds.get(i).unit()))
            .column("back-off", i -> quantity(bounds.get(i).taken(), bounds.get(i).unit()));
    if (hasVariants) {
      List<Bound> model = Shares.fromVariants(design).bounds();
      table.column(
          "for the disturbance",
          i -> quantity(bounds.get(i).taken() - model.get(i).taken(), bounds.get(i).unit()));
      table.column("for the model", i -> quantity(model.get(i).taken(), bounds.get(i).unit()));
    }
    table.column("share", i -> percent(bounds.get(i).share()));
    table.withBars(bounds.stream().map(Bound::share).toList());
    page.table(table.column("nearest in the run", i -> nearest(run, bounds.get(i))));
  }

  private static void addSoft(Page page, Rows soft, RunSummary.Clearance kept) {
    page.paragraph(
        "Soft bounds have no back-off, and may be passed at a price. The run passed "
            + (kept.violations() == 0
                ? "none."
                : "one in " + count(kept.violations(), "step") + "."));
    IntFunction<String> unit = i -> BoundedSum.signalOf(soft.get(i).origin()).unit();
    page.table(
        new Table(soft.size())
            .column("soft bound", i -> typeset(soft.get(i).origin().name()))
            .column("weight", i -> number(soft.get(i).weight()))
            .column("nearest in the run", i -> nearest(kept.slack().get(i), unit.apply(i))));
  }

  static String typeset(String bound) {
    return bound.replace(" <= ", " ≤ ").replace(" >= ", " ≥ ");
  }

  private static String nearest(RunSummary run, Bound bound) {
    double slack = run.clearance(bound.kind()).slack().get(bound.row());
    return slack >= 0 && slack < TOUCHING * bound.room()
        ? "touches it"
        : nearest(slack, bound.unit());
  }

  private static String nearest(double slack, String unit) {
    return quantity(Math.abs(slack), unit) + (slack < 0 ? " beyond" : "");
  }
}
