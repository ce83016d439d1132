package org.holdfast.jobs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.holdfast.runtime.LinkSender;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.LinkPlan;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Words;
import org.holdfast.runtime.setup.Wires;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.ReachableTargets;
import org.holdfast.synthesis.Shares;
import org.holdfast.synthesis.Summary;
import org.holdfast.workbench.plot.Wording;
import org.jspecify.annotations.Nullable;

/** The few lines, and the JSON fields, that describe a new design. */
final class DesignSummary {
  /** A part of a share that is less than this is within the error of its estimate. */
  private static final double UNSEEN_SHARE = 1e-4;

  private DesignSummary() {}

  static void add(Outcome.Designed designed, Answer<?> answer) {
    Summary summary = designed.summary();
    int conditions = designed.proof().conditions().size();
    String name = designed.design().problem().name();
    answer.line(
        (name.isEmpty() ? "Design" : name + ": design")
            + " proved, "
            + conditions
            + " conditions in exact arithmetic");
    bounds(designed.design(), summary.shares(), answer);
    answer.put("proved", true).put("conditions", conditions).put("share", summary.share());
    tube(summary.tube(), answer);
    answer.line("  terminal  " + summary.terminalFacets() + " facets");
    link(designed.design(), summary, answer);
    packets(designed.design(), answer);
    targets(designed.design(), answer);
    summary.notes().forEach(note -> answer.line("  note      " + note));
    answer.evidence(List.of(designed.design()));
    answer.put("terminal_facets", summary.terminalFacets());
    answer.put("gain", designed.design().gain()).put("notes", summary.notes());
  }

  /** The bound that the tube takes most of, in its own units; the JSON has them all. */
  private static void bounds(Design design, Shares shares, Answer<?> answer) {
    List<Shares.Bound> bounds = shares.bounds();
    boolean variants = design.variantRange() != null;
    List<Shares.Bound> model = variants ? Shares.fromVariants(design).bounds() : List.of();
    List<Fields> all = new ArrayList<>();
    int worst = 0;
    for (int row = 0; row < bounds.size(); row++) {
      Shares.Bound bound = bounds.get(row);
      Fields fields =
          Fields.of("bound", bound.name())
              .and("room", bound.room())
              .and("taken", bound.taken())
              .and("share", bound.share())
              .and("kind", bound.kind())
              .and("unit", bound.unit());
      if (variants) {
        fields.and("from_model", model.get(row).taken());
        fields.and("from_disturbance", bound.taken() - model.get(row).taken());
      }
      all.add(fields);
      worst = bound.share() > bounds.get(worst).share() ? row : worst;
    }
    answer.put("bounds", all);
    if (bounds.isEmpty()) {
      return;
    }
    Shares.Bound bound = bounds.get(worst);
    answer.format("  share     %.4f, of %s", bound.share(), bound.name());
    answer.line("            the tube needs " + bound.describe());
    if (variants) {
      double part = model.get(worst).taken();
      answer.format(
          "            %s of that is for the disturbance, and %s for the plant's variants",
          Words.number(bound.taken() - part), Words.number(part));
    }
    costs(design, answer)
        .forEach(
            (key, part) ->
                IntStream.range(0, all.size())
                    .forEach(row -> all.get(row).and(key, part.bounds().get(row).taken())));
  }

  /** Says what a slow sensor and levels cost, and gives their parts of the margins by JSON key. */
  static Map<String, Shares> costs(Design design, Answer<?> answer) {
    Map<String, Shares> parts = new LinkedHashMap<>();
    if (!design.problem().sensor().equals(Problem.Sensor.STEADY)) {
      Shares part = Shares.fromMissingReadings(design);
      parts.put("from_readings", part);
      answer.line("  sensor    the readings that do not come take " + most(part));
    }
    if (!design.problem().inputLevels().isEmpty()) {
      Shares part = Shares.fromRounding(design);
      parts.put("from_rounding", part);
      answer.line("  levels    rounding to them takes " + most(part));
    }
    return parts;
  }

  private static String most(Shares part) {
    return part.bounds().stream()
        .filter(bound -> bound.share() > UNSEEN_SHARE)
        .max(Comparator.comparingDouble(Shares.Bound::share))
        .map(
            bound ->
                (Words.number(bound.taken()) + " " + bound.unit()).strip()
                    + " of the back-off from "
                    + bound.name())
        .orElse("nothing of any margin");
  }

  private static void link(Design design, Summary summary, Answer<?> answer) {
    LinkPlan plan = design.linkPlan();
    Double lossless = summary.losslessShare();
    if (plan == null || lossless == null) {
      return;
    }
    int delay = PlanningModel.of(design).timing().delay();
    int bytes = LinkSender.packetBytes(design);
    answer.line(
        "  link      messages keep to a limit of their own: "
            + Wording.rule(plan.rule())
            + (plan.maxInterval() == null ? "" : "; H = " + plan.maxInterval()));
    answer.format(
        "            each is repeated %s, waits at most %s, and acts after %d",
        plan.repeatsAtOnce() ? "at once" : "when its acknowledgement is overdue",
        Wording.count(plan.worstWait(), "step"),
        delay);
    answer.format(
        "            packets have at most %d bytes; with no loss the share would be about %.4f",
        bytes, lossless);
    Fields fields =
        Fields.of("rule", Wording.rule(plan.rule())).and("period", plan.rule().period());
    if (plan.rule() instanceof TokenBucket bucket) {
      fields.and(
          "bucket",
          Fields.of("rate", bucket.rate()).and("cost", bucket.cost()).and("size", bucket.size()));
    }
    answer.put(
        "link",
        fields
            .and("repeats_at_once", plan.repeatsAtOnce())
            .and("max_interval", plan.maxInterval())
            .and("wait", plan.worstWait())
            .and("delay", delay)
            .and("packet_bytes", bytes)
            .and("lossless_share", lossless));
  }

  private static void packets(Design design, Answer<?> answer) {
    int bytes = packetBytes(design);
    Integer payload = design.problem().payload();
    if (payload != null) {
      answer.format(
          "  packets   compact, of at most %s in a payload of %d",
          Wording.count(bytes, "byte"), payload);
    }
    answer.put("packet_bytes", bytes);
  }

  /** The longest packet or acknowledgement. */
  static int packetBytes(Design design) {
    return Wires.longest(Lowering.of(design));
  }

  private static void targets(Design design, Answer<?> answer) {
    ReachableTargets targets = ReachableTargets.of(design);
    Problem.Tracking tracking = design.problem().tracking();
    if (targets == null || tracking == null) {
      return;
    }
    List<Fields> all = new ArrayList<>();
    for (int i = 0; i < targets.outputs(); i++) {
      ReachableTargets.Span span = targets.range(i);
      String name = Words.combination(tracking.c().row(i), design.problem().plant().states());
      answer.line(
          (i == 0 ? "  targets   " : "            ")
              + (name + " can rest from about " + end(span.least(), span.stopsBelow()))
              + (" to " + end(span.greatest(), span.stopsAbove())));
      all.add(
          Fields.of("output", name)
              .and("min", span.stopsBelow() == null ? null : span.least())
              .and("max", span.stopsAbove() == null ? null : span.greatest())
              .and("min_stopped_by", span.stopsBelow())
              .and("max_stopped_by", span.stopsAbove()));
    }
    answer.put("reachable_targets", all);
  }

  private static String end(double value, @Nullable String bound) {
    return Words.number(value) + (bound == null ? "" : " (for " + bound + ")");
  }

  private static void tube(Summary.@Nullable Tube tube, Answer<?> answer) {
    if (tube == null) {
      answer.line("  tube      growing").put("tube", "growing");
      return;
    }
    answer.format(
        "  tube      %d facets, within %.2f%% of the smallest for its gain (lower bound on the share %.4f)",
        tube.facets(), Math.ceil(1e4 * tube.excess()) / 100, tube.leastShare());
    answer.put("tube", "rigid").put("tube_facets", tube.facets());
    answer.put("tolerance", tube.tolerance()).put("excess", tube.excess());
    answer.put("least_share", tube.leastShare());
  }
}
