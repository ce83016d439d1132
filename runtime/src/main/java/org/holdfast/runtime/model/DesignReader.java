package org.holdfast.runtime.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Reads the design file. */
final class DesignReader {
  static final String NO_DESIGN =
      "this is not a design file; 'holdfast synthesize' makes one from a problem";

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
    Design design = design(root, ProblemCodec.read(root.get("problem")));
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
        "must be \"" + DesignWriter.FORMAT + "\"; " + NO_DESIGN);
    int version = root.whole("version");
    Checks.require(version >= 1, "version", "must be at least 1");
    Checks.require(
        version <= DesignWriter.VERSION,
        "version",
        "is " + version + ", newer than " + DesignWriter.VERSION + ", which this Holdfast reads");
    List<String> requires = root.get("requires").texts();
    for (String option : requires) {
      Checks.require(
          Parts.REQUIREMENTS.stream().anyMatch(known -> known.name().equals(option)),
          "requires",
          "lists \"" + option + "\", an option that this Holdfast does not know");
    }
    return requires;
  }

  private static Design design(JsonNode root, Problem problem) {
    int n = DesignRules.plannedStates(problem);
    int m = problem.inputs();
    Design.SteadyStates steady =
        root.get("steady")
            .optional(z -> new Design.SteadyStates(z.matrix("state"), z.matrix("input")));
    JsonNode end = root.get("terminal");
    Design.Terminal terminal =
        new Design.Terminal(
            end.whole("period"),
            end.matrix("gain"),
            end.matrix("cost"),
            end.get("set").set(n + (steady == null ? 0 : steady.state().columns())));
    JsonNode tube = root.get("tube");
    Design.Builder design = Design.builder(problem, tube.matrix("gain"), terminal);
    JsonNode tightened = root.get("tightened");
    if (tube.get("set").isPresent() || tightened.isPresent()) {
      design.rigidTube(
          new Design.RigidTube(
              tube.get("set").set(n),
              tightened.get("state").set(n),
              tightened.get("input").set(m)));
    }
    JsonNode observer = root.get("observer");
    if (observer.isPresent()) {
      Matrix gain = observer.matrix("gain");
      design.observer(
          new Design.Observer(
              gain,
              observer.get("set").set(problem.states()),
              observer.get("innovation").set(gain.columns())));
    }
    for (DesignRows kind : DesignRows.values()) {
      if (root.get(kind.section).isPresent()) {
        JsonNode set = root.get(kind.key);
        // A planning section always has the state's rows.
        if (set.isPresent() || kind == DesignRows.PLANNING_STATE) {
          design.rows(kind, set.set(kind.dimension(problem)));
        }
      }
    }
    return design
        .expectedCost(root.get("expected").optional(it -> it.matrix("cost")))
        .variantRange(
            root.get("variants")
                .optional(it -> new Design.VariantRange(it.vector("min"), it.vector("max"))))
        .linkPlan(root.get("link").optional(NetworkCodec::readPlan))
        .steadyStates(steady)
        .build();
  }
}
