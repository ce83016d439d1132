package org.holdfast.runtime.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads the design file. */
final class DesignReader {
  private DesignReader() {}

  static Design read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return parse(in.readNBytes(Limits.DESIGN_BYTES + 1));
    } catch (InvalidInputException e) {
      throw e.in(file.toString());
    }
  }

  static Design parse(String json) {
    return parse(json.getBytes(UTF_8));
  }

  private static Design parse(byte[] json) {
    Checks.require(
        json.length <= Limits.DESIGN_BYTES,
        "",
        "is larger than the limit of " + (Limits.DESIGN_BYTES >> 20) + " MiB");
    JsonNode root = JsonNode.parse(json);
    List<String> requires = header(root);
    Design design = design(root, problem(root.get("problem")));
    Checks.require(
        Set.copyOf(requires).equals(Set.copyOf(design.requires())),
        "requires",
        "lists " + requires + " but the problem calls for " + design.requires());
    return design;
  }

  private static List<String> header(JsonNode root) {
    JsonNode format = root.get("format");
    Checks.require(
        format.isPresent() && format.text().equals(DesignWriter.FORMAT),
        "format",
        "must be \"" + DesignWriter.FORMAT + "\"; this is not a design file");
    int version = root.get("version").whole();
    Checks.require(version >= 1, "version", "must be at least 1");
    Checks.require(
        version <= DesignWriter.VERSION,
        "version",
        "is " + version + ", newer than " + DesignWriter.VERSION + ", which this Holdfast reads");
    List<String> requires = root.get("requires").texts();
    for (String option : requires) {
      Checks.require(
          Design.OPTIONS.contains(option),
          "requires",
          "lists \"" + option + "\", an option that this Holdfast does not know");
    }
    return requires;
  }

  private static Design design(JsonNode root, Problem problem) {
    int n = problem.states();
    Design.SteadyStates steady =
        root.get("steady")
            .optional(
                z -> new Design.SteadyStates(z.get("state").matrix(), z.get("input").matrix()));
    JsonNode end = root.get("terminal");
    Design.Terminal terminal =
        new Design.Terminal(
            end.get("period").whole(),
            end.get("gain").matrix(),
            end.get("cost").matrix(),
            end.get("set").set(n + (steady == null ? 0 : steady.state().columns())));
    JsonNode tube = root.get("tube");
    Design.Builder design = Design.builder(problem, tube.get("gain").matrix(), terminal);
    JsonNode tightened = root.get("tightened");
    if (tube.get("set").isPresent() || tightened.isPresent()) {
      design.rigidTube(
          new Design.RigidTube(
              tube.get("set").set(n),
              tightened.get("state").set(n),
              tightened.get("input").set(problem.inputs())));
    }
    JsonNode observer = root.get("observer");
    if (observer.isPresent()) {
      Matrix gain = observer.get("gain").matrix();
      design.observer(
          new Design.Observer(
              gain, observer.get("set").set(n), observer.get("innovation").set(gain.columns())));
    }
    return design
        .planningBounds(root.get("planning").optional(p -> p.get("state").set(n)))
        .steadyStates(steady)
        .build();
  }

  private static Problem problem(JsonNode node) {
    node.only(
        "name",
        "plant",
        "constraints",
        "disturbance",
        "cost",
        "network",
        "horizon",
        "operating_point",
        "initial",
        "tube",
        "actuator",
        "output",
        "tracking");
    try {
      return builder(node).build();
    } catch (InvalidInputException e) {
      throw e.key().startsWith("problem")
          ? e
          : new InvalidInputException("problem." + e.key(), e.reason());
    }
  }

  private static ProblemBuilder builder(JsonNode node) {
    Problem.Plant plant = plant(node.get("plant").only("A", "B", "dt", "states", "inputs"));
    JsonNode bounds = node.get("constraints").only("state", "input");
    JsonNode disturbance = node.get("disturbance").only("A", "b", "E");
    JsonNode direct = disturbance.get("E");
    Matrix e = direct.isPresent() ? direct.matrix() : Matrix.identity(plant.a().rows());
    JsonNode cost = node.get("cost").only("Q", "R", "S", "send");
    Problem.Network network = network(node.get("network"));
    JsonNode tube = node.get("tube").only("kind", "gain", "tolerance");
    ProblemBuilder problem =
        Problem.builder(plant)
            .name(node.get("name").text())
            .stateBounds(bounds.get("state").only("A", "b").set(plant.a().rows()))
            .inputBounds(bounds.get("input").only("A", "b").set(plant.b().columns()))
            .disturbance(new Problem.Disturbance(disturbance.set(e.columns()), e))
            .cost(
                new Problem.Cost(
                    cost.get("Q").matrix(),
                    cost.get("R").matrix(),
                    cost.get("S").matrix(),
                    cost.get("send").isPresent() ? cost.get("send").number() : 0))
            .network(network)
            .horizon(node.get("horizon").whole())
            .initial(initial(node.get("initial"), network.rule()))
            .tube(
                new Problem.Tube(
                    choice(tube.get("kind"), Problem.TubeKind.values()),
                    tube.get("gain").optional(JsonNode::matrix),
                    tube.get("tolerance").optional(JsonNode::number)))
            .actuator(choice(node.get("actuator"), Problem.ActuatorKind.values()))
            .output(node.get("output").optional(DesignReader::output))
            .tracking(node.get("tracking").optional(DesignReader::tracking));
    JsonNode point = node.get("operating_point");
    if (point.isPresent()) {
      point.only("state", "input");
      problem.operatingPoint(
          new Problem.OperatingPoint(point.get("state").vector(), point.get("input").vector()));
    }
    return problem;
  }

  private static Problem.Plant plant(JsonNode node) {
    return new Problem.Plant(
        node.get("A").matrix(),
        node.get("B").matrix(),
        node.get("dt").optional(JsonNode::number),
        node.get("states").texts(),
        node.get("inputs").texts());
  }

  private static Problem.Network network(JsonNode node) {
    String kind =
        node.get("bucket").isPresent()
            ? "bucket"
            : node.get("window").isPresent() ? "window" : "sliding";
    JsonNode rule = node.only(kind, "max_interval", "delay").get(kind);
    TrafficRule traffic =
        switch (kind) {
          case "bucket" ->
              new TokenBucket(
                  rule.get("rate").whole(), rule.get("cost").whole(), rule.get("size").whole());
          case "window" ->
              new DisjointWindow(rule.get("length").whole(), rule.get("sends").whole());
          default -> new SlidingWindow(rule.get("length").whole(), rule.get("sends").whole());
        };
    return new Problem.Network(
        traffic, node.get("max_interval").optional(JsonNode::whole), node.get("delay").whole());
  }

  private static Problem.Initial initial(JsonNode node, TrafficRule rule) {
    node.only("state", "input", "tokens", "estimate");
    Vec state = node.get("state").vector();
    return new Problem.Initial(
        state,
        node.get("input").vector(),
        node.get("tokens").isPresent() ? node.get("tokens").whole() : rule.idle(),
        node.get("estimate").isPresent() ? node.get("estimate").vector() : state);
  }

  private static Problem.Output output(JsonNode node) {
    Matrix c = node.only("C", "noise").get("C").matrix();
    return new Problem.Output(c, node.get("noise").only("A", "b").set(c.rows()));
  }

  private static Problem.Tracking tracking(JsonNode node) {
    node.only("C", "weight");
    return new Problem.Tracking(node.get("C").matrix(), node.get("weight").matrix());
  }

  private static <E extends Enum<E>> E choice(JsonNode node, E[] choices) {
    for (E choice : choices) {
      if (choice.name().toLowerCase(Locale.ROOT).equals(node.text())) {
        return choice;
      }
    }
    throw node.fault("\"" + node.text() + "\" is not known");
  }
}
