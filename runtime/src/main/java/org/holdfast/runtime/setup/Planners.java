package org.holdfast.runtime.setup;

import java.util.Objects;
import org.holdfast.runtime.kernel.search.Conflicts;
import org.holdfast.runtime.kernel.search.GrowingMargins;
import org.holdfast.runtime.kernel.search.HoldPenalty;
import org.holdfast.runtime.kernel.search.Layout;
import org.holdfast.runtime.kernel.search.Lookahead;
import org.holdfast.runtime.kernel.search.Plan;
import org.holdfast.runtime.kernel.search.PlanObjective;
import org.holdfast.runtime.kernel.search.PlanProgram;
import org.holdfast.runtime.kernel.search.PlanRows;
import org.holdfast.runtime.kernel.search.Planner;
import org.holdfast.runtime.kernel.search.Rollout;
import org.holdfast.runtime.kernel.search.ScheduleBound;
import org.holdfast.runtime.kernel.search.Search;
import org.holdfast.runtime.kernel.search.StageRows;
import org.holdfast.runtime.kernel.search.Trajectories;
import org.holdfast.runtime.kernel.search.WholeSchedules;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Stages;

/** Builds the search of a design. */
public final class Planners {
  private static final int MOST_CONFLICTS = 1024;

  /** The broken state rows that a recovery has room for at least; it takes the worst first. */
  private static final int RECOVERY_ROWS = 24;

  private Planners() {}

  /** The sizes of a model's plans. */
  public static Layout layout(PlanningModel model) {
    return new Layout(
        model.states(), model.inputs(), model.steady().state().columns(), model.timing().horizon());
  }

  /**
   * A planner with all its tables and workspace.
   *
   * @throws InvalidInputException where that would pass {@link Limits#CONTROLLER_BYTES}
   */
  public static Planner of(Design design, PlanningModel model) {
    Layout layout = layout(model);
    TrafficTables traffic =
        new TrafficTables(model.timing(), !Objects.equals(model.cost().reserve(), 0.0));
    RowTables tables = new RowTables(design, model);
    int[] sendsUpTo = Links.mostSendsUpTo(model.timing().rule(), layout.horizon);
    int mostSends = sendsUpTo[layout.horizon];
    int capacity =
        capacity(layout, design.rigidTube() != null, RowTables.softAtOnce(model), mostSends);
    requireFits("problem.horizon", capacity);
    CostTables costs = new CostTables(design, model, layout);
    StageRows stage = tables.stageRows();
    Objectives objectives = new Objectives(design, model, layout, costs);
    PlanObjective objective = objectives.objective(stage, traffic.table);
    double[][] dynamics = model.a().beside(model.b()).toArray();
    Trajectories paths =
        new Trajectories(layout, dynamics, costs.riccati(traffic.longestInterval), objective);
    PlanRows rows = tables.planRows(layout, paths, stage);
    GrowingTubes tubes =
        design.rigidTube() != null
            ? null
            : new GrowingTubes(design, model, layout, traffic.table, tables);
    GrowingMargins margins =
        tubes == null ? null : tubes.margins(stage, rows, objective.expectation);
    Matrix terminalGain = design.terminal().gain();
    // A predictive actuator's gain need not be stable when it is held.
    Matrix heldGain = model.actuator().predicts() ? terminalGain : design.gain();
    Rollout rollout =
        new Rollout(layout, dynamics, heldGain.toArray(), terminalGain.toArray(), objective);
    PlanProgram program =
        new PlanProgram(
            layout, paths, rows, margins, objective, rollout, capacity, costs.costAtBound());
    // A loop on a bus only solves whole schedules, and there may be thousands of such loops.
    boolean branches = !model.timing().isOnBus();
    int depth = branches ? mostSends : 0;
    HoldPenalty penalty = costs.holdPenalty(branches ? traffic.longestInterval : 1);
    ScheduleBound bound = new ScheduleBound(traffic.table, penalty, objective, depth);
    Plan scratch = new Plan(layout);
    Search search =
        new Search(
            layout,
            traffic.table,
            program,
            penalty,
            bound,
            new WholeSchedules(program, scratch),
            margins == null
                ? new Conflicts(layout, Math.min(MOST_CONFLICTS, layout.horizon * layout.horizon))
                : null,
            tubes == null || margins == null || !branches
                ? null
                : new Lookahead(
                    layout,
                    traffic.table,
                    bound,
                    tubes.prices(rows, margins, capacity),
                    objective,
                    tubes.stretches,
                    depth),
            branches ? sendsUpTo : new int[sendsUpTo.length]);
    return new Planner(
        traffic.table,
        rollout,
        program,
        search,
        scratch,
        objectives.range,
        model.tracking().c().rows());
  }

  /**
   * Refuses a real plant whose controller {@link #of} would refuse, before it has a design. While
   * its link has no plan, it refuses only what no plan could mend.
   */
  public static void requireAffordable(PlanningModel real) {
    PlanningModel model = Stages.actuator(real);
    int parameters = model.tracking().c().rows() == 0 ? 0 : model.inputs();
    Layout layout =
        new Layout(model.states(), model.inputs(), parameters, model.timing().horizon());
    boolean ruleIsKnown = model.network().plan() != null || model.network().link() == null;
    int mostSends = ruleIsKnown ? Links.mostSends(model.timing().rule(), layout.horizon) : 1;
    boolean rigid = model.tube().rigid();
    requireFits("horizon", capacity(layout, rigid, RowTables.softAtOnce(model), mostSends));
  }

  /** The most variables of any program. A recovery has few sends, but many slacks. */
  private static int capacity(Layout layout, boolean freeStart, int softAtOnce, int mostSends) {
    int q = layout.parameters;
    int relaxed = (freeStart ? layout.states : 0) + layout.horizon * layout.inputs;
    int recovery =
        mostSends * layout.inputs
            + Math.min(layout.horizon, RECOVERY_ROWS)
            + 2 * (layout.states + q);
    return q + Math.max(relaxed, recovery) + softAtOnce * (layout.horizon + 1);
  }

  private static void requireFits(String key, int capacity) {
    long bytes = 12L * capacity * capacity;
    if (bytes > Limits.CONTROLLER_BYTES) {
      throw new InvalidInputException(
          key,
          "the controller would need "
              + (bytes >> 20)
              + " MiB, past the limit of "
              + (Limits.CONTROLLER_BYTES >> 20)
              + "; that grows with the square of the horizon, the inputs and the soft bounds");
    }
  }
}
