package org.holdfast.workbench.simulation;

import org.holdfast.runtime.Controller;
import org.holdfast.runtime.LinkSender;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.synthesis.ReachableTargets;
import org.jspecify.annotations.Nullable;

/** What is costly to set up for a design, and so serves all runs of a simulator, one at a time. */
final class Rig {
  final Design design;
  final PlanningModel model;
  final Controller controller;
  final @Nullable LinkSender sender;
  final DisturbanceSet disturbances;
  final DisturbanceSet noises;
  final StageCost stageCost;
  final @Nullable ReachWatch reach;

  /** The rig of a loop by itself. */
  static Rig of(Design design, Scenario scenario) {
    Controller controller = new Controller(design, scenario.search());
    LinkSender sender = design.linkPlan() == null ? null : new LinkSender(controller);
    return new Rig(design, scenario, controller, sender, ReachableTargets.of(design));
  }

  Rig(
      Design design,
      Scenario scenario,
      Controller controller,
      @Nullable LinkSender sender,
      @Nullable ReachableTargets reachable) {
    this.design = design;
    this.controller = controller;
    this.sender = sender;
    model = PlanningModel.of(design);
    Problem problem = design.problem();
    disturbances =
        new DisturbanceSet(
            problem.disturbance().e(), problem.disturbance().set(), problem.margin());
    Problem.Output output = problem.output();
    int p = model.real().sensing().c().rows();
    noises =
        output == null
            ? disturbances
            : new DisturbanceSet(Matrix.identity(p), output.noise(), Vec.zeros(p));
    stageCost = new StageCost(model);

    reach = reachable == null ? null : new ReachWatch(model.real(), scenario, reachable);
  }
}
