package org.holdfast.runtime.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.zip.CRC32;
import org.holdfast.runtime.kernel.Levels;
import org.holdfast.runtime.kernel.loop.Commands;
import org.holdfast.runtime.kernel.loop.Loop;
import org.holdfast.runtime.kernel.loop.StartingPoint;
import org.holdfast.runtime.kernel.loop.Supervisor;
import org.holdfast.runtime.kernel.search.FirstLevel;
import org.holdfast.runtime.kernel.search.InitialCondition;
import org.holdfast.runtime.kernel.search.Layout;
import org.holdfast.runtime.kernel.search.Plan;
import org.holdfast.runtime.kernel.search.Planner;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.plan.PlanningModel;

/** Builds a controller's kernel. */
public final class Loops {
  /** The nodes that {@link Loop#prepare} spends on improving a first plan. */
  private static final long PREPARING_NODES = 10_000;

  /** What a step's calls and tests take, in multiplications, however small the plant. */
  private static final int STEP_WORK = 200;

  private Loops() {}

  /**
   * A loop at the problem's start.
   *
   * @param firstSlot the step of the first base slot on a bus; otherwise 0
   * @throws InvalidInputException where the design cannot be run at all
   */
  public static Loop of(Design design, PlanningModel model, SearchBudget budget, int firstSlot) {
    DesignChecks.requireRunnable(design, model);
    return around(Planners.of(design, model), design, model, budget, firstSlot, false);
  }

  /** A loop that borrows another's planner, and whose preparation ends at the first plan. */
  public static Loop spare(
      Loop live, Design design, PlanningModel model, SearchBudget budget, int firstSlot) {
    return around(live.planner, design, model, budget, firstSlot, true);
  }

  private static Loop around(
      Planner planner,
      Design design,
      PlanningModel model,
      SearchBudget budget,
      int firstSlot,
      boolean isSpare) {
    long preparingNodes = isSpare ? 1 : PREPARING_NODES;
    PlanningModel.Timing timing = model.timing();
    PlanningModel real = model.real();
    Sensors sensors = new Sensors(design, model);
    Layout layout = Planners.layout(model);
    Levels levels = real.actuator().rounding();
    Link link = real.network().link();
    double[] resting = real.rest().input().toArray();
    return new Loop(
        new Supervisor(
            planner,
            budget.forSearch(model, layout),
            new InitialCondition(layout, timing.isOnBus()),
            new Plan(layout),
            new Plan(layout),
            Subjects.reason(real),
            timing.delay(),
            sensors.needsBounds()),
        budget
            .within(preparingNodes, Long.MAX_VALUE, Long.MAX_VALUE, budget.startNodes())
            .forSearch(model, layout),
        sensors.estimator(),
        new Commands(
            ActuatorCores.of(design, real),
            sensors.delayLine(),
            design.terminal().gain().toArray(),
            resting),
        levels == null
            ? null
            : new FirstLevel(planner, levels, resting, link == null || link.ack() != null),
        new StartingPoint(
            real.plant().estimate().toArray(),
            timing.traffic(),
            timing.rule().states(),
            Math.floorMod(-firstSlot, timing.period()),
            model.restingTarget()),
        routineWork(model),
        isSpare);
  }

  /** The estimate and its check, the delay line, the actuator, the link and the reason. */
  private static int routineWork(PlanningModel model) {
    int size = model.states() + model.inputs();
    int rows = model.real().allRows().size();
    return STEP_WORK + (model.timing().delay() + 4) * size * (size + rows);
  }

  /** The CRC-32 of the design's text, which marks its saved states. */
  public static int identity(Design design) {
    return checksum(design.toJson());
  }

  /** The CRC-32 of a text. */
  public static int checksum(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.getBytes(UTF_8));
    return (int) crc.getValue();
  }
}
