package org.holdfast.workbench.problem;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.ProblemBuilder;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.InputLevels;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/** Turns settings into a problem. */
final class ProblemReader {
  private final Value root;
  private final boolean onBus;
  private final PlantReader model;
  private final Problem.Plant plant;
  private final int states;
  private final int inputs;

  private ProblemReader(Settings settings, boolean onBus) {
    this.onBus = onBus;
    root = new Value(settings, "");
    model = new PlantReader(root);
    plant = model.plant;
    states = plant.states().size();
    inputs = plant.inputs().size();
  }

  /** A sound problem. */
  static Problem of(Settings settings) {
    return read(settings, false, Problem::requireSound);
  }

  /** The same before it is checked, such as for its operating point. */
  static Problem unchecked(Settings settings) {
    return read(settings, false, problem -> {});
  }

  /** A sound problem for a loop on a bus, whose own traffic rule is not read. */
  static Problem ofLoop(Settings settings) {
    return read(settings, true, Problem::requireSound);
  }

  private static Problem read(Settings settings, boolean onBus, Consumer<Problem> check) {
    try {
      Problem problem = new ProblemReader(settings, onBus).problem();
      check.accept(problem);
      return problem;
    } catch (InvalidInputException e) {
      throw settings.locate(asTyped(e, settings));
    }
  }

  /** The model has one name for what several keys can say. */
  private static InvalidInputException asTyped(InvalidInputException fault, Settings settings) {
    if (!fault.source().isEmpty()) {
      return fault;
    }
    Value named = new Value(settings, fault.key());
    Value step = new Value(settings, "constraints.input_step");
    Value output = new Value(settings, "cost.output");
    String key =
        switch (fault.key()) {
          case "constraints.input_levels" -> named.replaces(step) ? named.key() : step.key();
          case "cost.Q" -> output.replaces(named) ? output.key() : named.key();
          case "sensor" -> named.get(named.get("every").count() > 1 ? "every" : "lost").key();
          default -> fault.key();
        };
    return new InvalidInputException(key, fault.reason());
  }

  private Problem problem() {
    model.checkOutputEquation();
    Problem.ActuatorKind actuator = root.get("actuator").choice(Problem.ActuatorKind.values());
    Problem.Tube tube = tube(root.get("tube"), actuator);
    Value section = onBus ? new Value(root.settings(), "network") : root.get("network");
    NetworkReader timing = new NetworkReader(section, plant.dt());
    Problem.Network network = timing.network(tube.kind(), onBus);
    UncertaintyReader uncertainty = new UncertaintyReader(model);
    Problem.Disturbance disturbance = uncertainty.disturbance();
    Problem.OperatingPoint point = model.point;
    Problem.Initial initial = initial(root.get("initial"), network.rule(), point.input());
    List<Vec> sizes =
        List.of(
            point.state(), point.input(), initial.state(), initial.input(), disturbance.set().b());
    BoundsReader bounds = new BoundsReader(root.get("constraints"), model, sizes);
    Problem.Output output = output(root.get("output"));
    ProblemBuilder problem =
        Problem.builder(plant)
            .name(root.get("name").text())
            .deadTime(model.deadTime())
            .operatingPoint(point)
            .variants(uncertainty.variants());
    return bounds
        .addTo(problem)
        .disturbance(disturbance)
        .margin(uncertainty.margin())
        .cost(cost(root.get("cost")))
        .reserve(reserve(root.get("cost").get("reserve")))
        .rateWeight(root.get("cost").get("rate").orNull(rate -> Shapes.weight(rate, inputs)))
        .objective(root.get("objective").choice(Problem.Objective.values()))
        .biasSteps(root.get("bias").orNull(bias -> bias.get("steps").number()))
        .network(network)
        .typedLimit(timing.typedLimit(network.rule()))
        .payload(section.get("payload").orNull(Value::boundedCount))
        .link(timing.link())
        .horizon(root.get("horizon").count())
        .initial(
            initial(
                root.get("initial"),
                network.rule(),
                InputLevels.nearest(bounds.levels, point.input())))
        .tube(tube)
        .actuator(actuator)
        .output(output)
        .observerGain(root.get("output").get("gain").orNull(gain -> observerGain(gain, output)))
        .sensor(sensor())
        .tracking(root.get("tracking").orNull(this::tracking))
        .fromData(root.get("from_data").orNull(data -> fromData(data, uncertainty.names())))
        .labels(model.labels(uncertainty.names(), bounds.physical()))
        .build();
  }

  private static Problem.FromData fromData(Value data, List<String> disturbances) {
    Value origin = data.get("load_origin");
    double[] loads = origin.or(new double[0], Shapes::entries);
    origin.require(
        loads.length <= disturbances.size(), "must have no more entries than disturbance.names");
    double fit = data.get("fit").number();
    data.get("fit").require(fit >= 0 && fit <= 100, "must be a percentage, from 0 to 100");
    return new Problem.FromData(fit, Vec.of(loads));
  }

  private Problem.Cost cost(Value cost) {
    return new Problem.Cost(
        stateWeight(cost.get("Q"), cost.get("output")),
        Shapes.weight(cost.get("R"), inputs),
        Shapes.weight(cost.get("S"), inputs),
        cost.get("send").number());
  }

  private Matrix stateWeight(Value onState, Value onOutput) {
    if (!onOutput.replaces(onState)) {
      return Shapes.weight(onState.required(), states);
    }
    Matrix c = model.outputFor(onOutput);
    Matrix weight = Shapes.weight(onOutput, c.rows());
    onOutput.require(
        weight.equals(weight.transpose())
            && IntStream.range(0, c.rows()).allMatch(i -> weight.get(i, i) >= 0),
        "must be symmetric and positive semidefinite");
    Matrix q = c.transpose().times(weight).times(c);
    return q.plus(q.transpose()).times(0.5);
  }

  private static Problem.Reserve reserve(Value reserve) {
    return reserve.isWord() ? Problem.Reserve.AUTO : new Problem.Reserve(reserve.number());
  }

  private Problem.Initial initial(Value initial, TrafficRule rule, Vec held) {
    Vec state = model.start(initial);
    return new Problem.Initial(
        state,
        Shapes.point(initial.get("input"), plant.inputs(), held),
        onBus
            ? rule.idle()
            : initial.get("tokens").or(rule.idle(), tokens -> NetworkReader.tokens(tokens, rule)),
        Shapes.point(initial.get("estimate"), plant.states(), state));
  }

  private Problem.Tube tube(Value tube, Problem.ActuatorKind actuator) {
    int fedBack = actuator == Problem.ActuatorKind.RAMP ? states + inputs : states;
    return new Problem.Tube(
        tube.get("kind").choice(Problem.TubeKind.values()),
        tube.get("gain").orNull(gain -> Shapes.matrix(gain, inputs, fedBack)),
        tube.get("tolerance").orNull(Value::number));
  }

  private Problem.Sensor sensor() {
    Value sensor = root.get("sensor");
    return new Problem.Sensor(sensor.get("every").count(), sensor.get("lost").count());
  }

  private Matrix observerGain(Value gain, Problem.@Nullable Output output) {
    gain.require(
        output != null || !sensor().equals(Problem.Sensor.STEADY),
        "needs output.noise or a slow sensor; a state that is read exactly at every step has no observer");
    return Shapes.matrix(gain, states, output == null ? states : output.c().rows());
  }

  /** A gain alone is for the observer that a slow sensor or a transfer function brings with it. */
  private Problem.@Nullable Output output(Value output) {
    if (!output.has("C") && !output.has("noise") && !(output.has("gain") && root.has("plant.C"))) {
      Halfspaces exact = Halfspaces.box(new double[1], new double[1]);
      return model.hidesStates() ? new Problem.Output(model.selection(output), exact) : null;
    }
    Matrix c = model.selection(output);
    return new Problem.Output(
        c, SetReader.uncertainty(output.get("noise").required(), Typed.numbered("v", c.rows())));
  }

  private Problem.Tracking tracking(Value tracking) {
    Matrix c = model.selection(tracking);
    return new Problem.Tracking(c, Shapes.weight(tracking.get("weight"), c.rows()));
  }
}
