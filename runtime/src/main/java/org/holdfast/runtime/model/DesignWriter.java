package org.holdfast.runtime.model;

import static org.holdfast.runtime.model.JsonFields.fields;

/** Writes the design file. */
final class DesignWriter {
  static final String FORMAT = "holdfast-design";
  static final int VERSION = 1;

  private DesignWriter() {}

  static String write(Design design) {
    Design.RigidTube tube = design.rigidTube();
    Design.Terminal terminal = design.terminal();
    JsonFields root =
        fields("format", FORMAT)
            .with("version", VERSION)
            .with("requires", design.requires())
            .with("problem", ProblemCodec.write(design.problem()))
            .with("tube.gain", design.gain());
    if (tube != null) {
      root.with("tube.set", tube.set());
      root.with("tightened", fields("state", tube.state()).with("input", tube.input()));
    }
    addRows(design, "tightened", root);
    root.with(
        "terminal",
        fields("period", terminal.period())
            .with("gain", terminal.gain())
            .with("cost", terminal.cost())
            .with("set", terminal.set()));
    Design.Observer observer = design.observer();
    if (observer != null) {
      root.with(
          "observer",
          fields("gain", observer.gain())
              .with("set", observer.set())
              .with("innovation", observer.innovation()));
    }
    addRows(design, "planning", root);
    Design.SteadyStates steady = design.steadyStates();
    if (steady != null) {
      root.with("steady", fields("state", steady.state()).with("input", steady.input()));
    }
    Design.VariantRange range = design.variantRange();
    LinkPlan link = design.linkPlan();
    return root.with("expected.cost", design.expectedCost())
        .with(
            "variants", range == null ? null : fields("min", range.min()).with("max", range.max()))
        .with("link", link == null ? null : NetworkCodec.write(link))
        .text();
  }

  private static void addRows(Design design, String section, JsonFields root) {
    design.rows.forEach(
        (kind, set) -> root.with(kind.key, kind.section.equals(section) ? set : null));
  }
}
