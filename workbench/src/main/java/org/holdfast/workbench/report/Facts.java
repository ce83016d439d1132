package org.holdfast.workbench.report;

import static org.holdfast.workbench.plot.Wording.count;
import static org.holdfast.workbench.plot.Wording.number;
import static org.holdfast.workbench.plot.Wording.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.model.LinkPlan;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.Errors;
import org.holdfast.runtime.plan.LazySet;
import org.holdfast.runtime.plan.Network;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.runtime.setup.AxisReach;
import org.holdfast.runtime.setup.Wires;
import org.holdfast.synthesis.Summary;
import org.holdfast.workbench.plot.Wording;
import org.jspecify.annotations.Nullable;

/** The problem and its design, in a few lines. */
final class Facts {
  /** A gain with more entries than this is left to the design file. */
  private static final int READABLE = 24;

  private Facts() {}

  static Map<String, String> of(Design design, PlanningModel model, @Nullable Summary summary) {
    PlanningModel plant = model.real();
    Map<String, String> facts = new LinkedHashMap<>();
    Double dt = model.stated().dt();
    String size = count(plant.states(), "state") + ", " + count(plant.inputs(), "input");
    facts.put("plant", size + (dt == null ? "" : ", " + Wording.duration(dt) + " a step"));
    if (model.network().deadTime() > 0) {
      facts.put("dead time", Wording.steps(model.network().deadTime(), dt));
    }
    facts.put("network", network(model, dt));
    addLink(model, facts);
    Integer payload = plant.network().packets().payload();
    if (payload != null) {
      String longest = count(Wires.longest(plant), "byte");
      facts.put("packets", "compact, of at most " + longest + " in a payload of " + payload);
    }
    facts.put("horizon", Wording.steps(model.timing().horizon(), dt));
    facts.put("actuator", actuator(model.actuator()));
    addLevels(plant, facts);
    addSensor(model.timing(), dt, facts);
    facts.put("objective", objective(model.cost()));
    Errors.Causes causes = model.errors().causes();
    if (!causes.variants().isEmpty()) {
      String variants = count(causes.variants().size(), "variant");
      facts.put(
          "variants", "the bounds hold for any plant in the hull of the model and " + variants);
    }
    if (causes.margin() instanceof LazySet.Image box) {
      facts.put(
          "margin added to W",
          matrix(Matrix.of(new double[][] {new AxisReach(box.set(), false).high})));
    }
    if (model.cost().send() > 0) {
      facts.put("price of a send", number(model.cost().send()));
    }
    Double reserve = model.cost().reserve();
    if (reserve == null || reserve > 0) {
      facts.put(
          "reserve of tokens",
          reserve == null
              ? "priced by the run's own surprises"
              : "an empty bucket costs " + number(reserve) + " a step");
    }
    facts.put("tube", tube(design, summary == null ? null : summary.tube()));
    facts.put("terminal set", count(design.terminal().set().rows(), "facet"));
    facts.put("gain K", matrix(design.gain()));
    facts.put("terminal gain", matrix(design.terminal().gain()));
    Design.Observer observer = design.observer();
    if (observer != null) {
      String when = design.jointError() == null ? "the next step's" : "its own step's";
      facts.put(
          "observer gain L",
          matrix(observer.gain()) + "; a reading corrects " + when + " estimate");
    }
    if (summary != null && !summary.notes().isEmpty()) {
      facts.put("notes", String.join(" ", summary.notes()));
    }
    return facts;
  }

  private static String actuator(PlanningModel.Actuator actuator) {
    return actuator.ramps()
        ? "ramps: a send carries the input's slope"
        : actuator.predicts() ? "predicts the error between packets" : "holds the last input";
  }

  private static void addLevels(PlanningModel plant, Map<String, String> facts) {
    List<Vec> levels = plant.actuator().levels();
    for (int j = 0; j < levels.size(); j++) {
      Vec own = levels.get(j);
      Signal input = plant.stated().inputs().get(j);
      if (own.size() > 0) {
        facts.put(
            "levels of " + input.name(),
            "%s from %s to %s; rounding moves a command by at most %s"
                .formatted(
                    Wording.whole(own.size()),
                    number(own.get(0)),
                    Wording.quantity(own.get(own.size() - 1), input.unit()),
                    Wording.quantity(plant.errors().atSends().get(j), input.unit())));
      }
    }
  }

  private static void addSensor(
      PlanningModel.Timing timing, @Nullable Double dt, Map<String, String> facts) {
    if (timing.hasGaps()) {
      facts.put(
          "sensor",
          "a reading every "
              + Wording.steps(timing.every(), dt)
              + (timing.lost() == 0
                  ? ""
                  : "; at most " + timing.lost() + " in a row may be missing"));
    }
  }

  private static String objective(PlanningModel.Cost cost) {
    Double bias = cost.biasSteps();
    return !cost.expects()
        ? "the cost of a trajectory with no disturbance"
        : "the cost under the disturbances that are expected"
            + (bias == null ? "" : "; a lasting one is estimated over " + number(bias) + " steps");
  }

  private static String network(PlanningModel model, @Nullable Double dt) {
    Network network = model.network();
    PlanningModel.Timing real = network.real();
    Integer maxInterval = real.maxInterval();
    String least = network.leastDelay() == real.delay() ? "" : network.leastDelay() + " to ";
    return (model.stated().limit() == null ? "" : Wording.limit(model) + ", kept by a ")
        + Wording.rule(real.rule())
        + (network.plan() == null ? period(model) : "")
        + (maxInterval == null ? "" : "; longest interval H = " + Wording.steps(maxInterval, dt))
        + (real.delay() == 0 ? "" : "; delay of " + least + count(real.delay(), "step"));
  }

  /** On a link, M is that of the messages. */
  private static String period(PlanningModel model) {
    return "; period M = " + Wording.steps(model.timing().period(), model.stated().dt());
  }

  private static void addLink(PlanningModel model, Map<String, String> facts) {
    Link link = model.network().link();
    LinkPlan plan = model.network().plan();
    if (link == null || plan == null) {
      return;
    }
    List<String> bounds = new ArrayList<>();
    if (link.inARow() != null) {
      bounds.add(link.inARow() + " in a row");
    }
    Link.LossWindow window = link.window();
    if (window != null) {
      bounds.add(window.lost() + " of any " + count(window.of(), "attempt"));
    }
    Integer ack = link.ack();
    facts.put(
        "link",
        (bounds.isEmpty() ? "loses nothing" : "loses at most " + String.join(", and ", bounds))
            + (ack == null
                ? "; no acknowledgements"
                : "; acknowledges within " + count(ack, "step")));
    facts.put(
        "messages",
        "limited by %s; repeated %s; each acts %s after it is issued"
            .formatted(
                Wording.rule(plan.rule()) + period(model),
                plan.repeatsAtOnce() ? "at once" : "when no acknowledgement comes",
                Wording.steps(model.timing().delay(), model.stated().dt())));
  }

  private static String tube(Design design, Summary.@Nullable Tube figures) {
    Design.RigidTube rigid = design.rigidTube();
    if (rigid == null) {
      return "growing";
    }
    return "rigid, "
        + count(rigid.set().rows(), "facet")
        + (figures == null
            ? ""
            : ", within " + percent(figures.excess()) + " of the smallest for its gain");
  }

  private static String matrix(Matrix matrix) {
    if (matrix.rows() * matrix.columns() > READABLE) {
      return matrix.rows() + " by " + matrix.columns() + ", in the design file";
    }
    return Arrays.stream(matrix.toArray())
        .map(row -> Arrays.stream(row).mapToObj(Wording::number).collect(Collectors.joining(", ")))
        .collect(Collectors.joining("; ", "[", "]"));
  }
}
