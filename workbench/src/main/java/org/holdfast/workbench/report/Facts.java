package org.holdfast.workbench.report;

import static org.holdfast.workbench.plot.Wording.count;
import static org.holdfast.workbench.plot.Wording.number;
import static org.holdfast.workbench.plot.Wording.percent;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.DisjointWindow;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.SlidingWindow;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.synthesis.Summary;
import org.holdfast.workbench.plot.Wording;
import org.jspecify.annotations.Nullable;

/** The problem and its design, in a few lines. */
final class Facts {
  /** A gain with more entries than this is left to the design file. */
  private static final int READABLE = 24;

  private Facts() {}

  static Map<String, String> of(Design design, @Nullable Summary summary) {
    Problem problem = design.problem();
    Map<String, String> facts = new LinkedHashMap<>();
    Double dt = problem.plant().dt();
    facts.put(
        "plant",
        count(problem.states(), "state")
            + ", "
            + count(problem.inputs(), "input")
            + (dt == null ? "" : ", " + number(dt) + " s a step"));
    facts.put("network", network(problem.network()));
    facts.put("horizon", count(problem.horizon(), "step"));
    boolean holds = problem.actuator() == Problem.ActuatorKind.HOLD;
    facts.put("actuator", holds ? "holds the last input" : "predicts the error between packets");
    if (problem.cost().send() > 0) {
      facts.put("price of a send", number(problem.cost().send()));
    }
    facts.put("tube", tube(design, summary == null ? null : summary.tube()));
    facts.put("terminal set", count(design.terminal().set().rows(), "facet"));
    facts.put("gain K", matrix(design.gain()));
    facts.put("terminal gain", matrix(design.terminal().gain()));
    Design.Observer observer = design.observer();
    if (observer != null) {
      facts.put("observer gain L", matrix(observer.gain()));
    }
    if (summary != null && !summary.notes().isEmpty()) {
      facts.put("notes", String.join(" ", summary.notes()));
    }
    return facts;
  }

  private static String network(Problem.Network network) {
    return rule(network.rule())
        + "; period M = "
        + network.rule().period()
        + (network.maxInterval() == null ? "" : "; longest interval H = " + network.maxInterval())
        + (network.delay() == 0 ? "" : "; delay of " + count(network.delay(), "step"));
  }

  private static String rule(TrafficRule rule) {
    if (rule instanceof TokenBucket bucket) {
      return "bucket of %s, %s a step, %s a send"
          .formatted(count(bucket.size(), "token"), bucket.rate(), bucket.cost());
    } else if (rule instanceof DisjointWindow window) {
      return count(window.sends(), "send") + " in each window of " + count(window.length(), "step");
    }
    SlidingWindow window = (SlidingWindow) rule;
    return count(window.sends(), "send") + " in any " + count(window.length(), "step");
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
