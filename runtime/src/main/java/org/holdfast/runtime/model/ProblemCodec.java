package org.holdfast.runtime.model;

import static org.holdfast.runtime.model.JsonFields.fields;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The problem inside a design file, in the keys of a problem file so that it reads as one. Below
 * are the readers of those {@link Parts} that take more than a line.
 */
final class ProblemCodec {
  private ProblemCodec() {}

  static Problem read(JsonNode problem) {
    Map<String, Set<String>> known = new HashMap<>();
    Parts.ALL.forEach(part -> part.keys().forEach(key -> addField(known, key)));
    Parts parts = new Parts();
    try {
      refuseUnknown(problem, "", known);
      Parts.ALL.forEach(part -> part.read(problem.get(part.key), parts));
      return new ProblemBuilder(parts).build();
    } catch (InvalidInputException e) {
      throw e.key().startsWith("problem")
          ? e
          : new InvalidInputException("problem." + e.key(), e.reason());
    }
  }

  /** Enters each name on the way to a dotted key among the fields of the object that holds it. */
  private static void addField(Map<String, Set<String>> known, String key) {
    String object = "";
    for (String name : key.split("\\.", -1)) {
      known.computeIfAbsent(object, absent -> new HashSet<>()).add(name);
      object = JsonNode.key(object, name);
    }
  }

  private static void refuseUnknown(JsonNode node, String key, Map<String, Set<String>> known) {
    Set<String> fields = known.get(key);
    if (fields != null && node.isPresent()) {
      node.only(fields.toArray(String[]::new));
      fields.forEach(name -> refuseUnknown(node.get(name), JsonNode.key(key, name), known));
    }
  }

  static JsonFields write(Problem problem) {
    JsonFields fields = new JsonFields();
    Parts.ALL.forEach(part -> part.write(problem.parts, fields));
    return fields;
  }

  static JsonFields write(Problem.Variant variant) {
    return fields("A", variant.a()).with("B", variant.b()).with("E", variant.e());
  }

  /** Rows on (x, u), with the columns of x and of u apart. */
  static Halfspaces readJointRows(JsonNode node) {
    Matrix c = node.matrix("state");
    Matrix d = node.matrix("input");
    Vec max = node.vector("max");
    if (c.rows() != max.size() || d.rows() != max.size()) {
      throw node.fault("must have as many rows in state and input as entries in max");
    }
    return new Halfspaces(c.beside(d), max);
  }

  static Problem.Plant readPlant(JsonNode node) {
    return new Problem.Plant(
        node.matrix("A"),
        node.matrix("B"),
        node.get("dt").optional(JsonNode::number),
        node.get("states").texts(),
        node.get("inputs").texts());
  }

  static Problem.Variant readVariant(JsonNode node) {
    node.only("A", "B", "E");
    return new Problem.Variant(node.matrix("A"), node.matrix("B"), node.matrix("E"));
  }

  static Problem.Disturbance readDisturbance(JsonNode node, int n) {
    Matrix e = node.get("E").orElse(JsonNode::matrix, Matrix.identity(n));
    return new Problem.Disturbance(node.set(e.columns()), e);
  }

  static Labels readLabels(JsonNode problem) {
    return new Labels(
        problem.get("disturbance.names").orElse(JsonNode::texts, List.of()),
        problem.get("plant.state_units").orElse(JsonNode::texts, List.of()),
        problem.get("plant.input_units").orElse(JsonNode::texts, List.of()),
        problem.get("constraints.physical").orElse(JsonNode::texts, List.of()));
  }

  static Problem.Cost readCost(JsonNode node) {
    return new Problem.Cost(
        node.matrix("Q"),
        node.matrix("R"),
        node.matrix("S"),
        node.get("send").orElse(JsonNode::number, 0.0));
  }

  static Problem.Initial readInitial(JsonNode node, TrafficRule rule) {
    Vec state = node.vector("state");
    return new Problem.Initial(
        state,
        node.vector("input"),
        node.get("tokens").orElse(JsonNode::whole, rule.idle()),
        node.get("estimate").orElse(JsonNode::vector, state));
  }

  static Problem.Tube readTube(JsonNode node) {
    return new Problem.Tube(
        node.get("kind").choice(Problem.TubeKind.values()),
        node.get("gain").optional(JsonNode::matrix),
        node.get("tolerance").optional(JsonNode::number));
  }

  static Problem.Output readOutput(JsonNode node) {
    Matrix c = node.matrix("C");
    return new Problem.Output(c, node.get("noise").set(c.rows()));
  }
}
