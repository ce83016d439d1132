package org.holdfast.jobs;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Summary;
import org.holdfast.synthesis.bus.BusOutcome;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.synthesis.bus.BusSynthesizer;
import org.holdfast.synthesis.repair.Starts;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.plot.Wording;
import org.holdfast.workbench.problem.ProblemFile;

/** Designs a bus for a job and describes it. After a no it explains. */
record BusDesigner(Job<?> job, Source file, SynthesisLimits limits) {
  private static final int MOST_LISTED = 12;

  /** A no is a {@link Refusal}. */
  BusOutcome.Designed design(BusProblem asked) {
    BusOutcome outcome;
    try {
      outcome =
          BusSynthesizer.synthesize(
              asked, limits.options().withProgress(job.progress.apply("synthesis")));
    } catch (InvalidInputException e) {
      throw e.in(file.toString());
    }
    if (outcome instanceof BusOutcome.Refused no) {
      throw refusal(no);
    }
    BusOutcome.Designed designed = (BusOutcome.Designed) outcome;
    describe(designed);
    return designed;
  }

  private Refusal refusal(BusOutcome.Refused no) {
    Diagnosis why = no.diagnosis();
    String flags = no.repair().stream().map("--set "::concat).collect(Collectors.joining(" "));
    String description = "the least rule that was found to do";
    List<Fields> repairs =
        flags.isEmpty()
            ? List.of()
            : List.of(
                Fields.of("description", description)
                    .and("set", no.repair())
                    .and("flags", flags)
                    .and("starts", true));
    job.answer.put("cause", why.cause()).put("numbers", why.numbers()).put("repairs", repairs);
    return new Refusal(
        why,
        Designer.verdict(why)
            + (flags.isEmpty()
                ? ""
                : "\nThis is " + description + "; it was run and gives a design:\n    " + flags));
  }

  private void describe(BusOutcome.Designed designed) {
    BusDesign bus = designed.design();
    int conditions = designed.proof().conditions().size();
    Answer<?> answer = job.answer;
    answer.line(
        "%s proved for %s, %d conditions in exact arithmetic"
            .formatted(
                bus.name().isEmpty() ? "Design" : bus.name() + ": design",
                Wording.count(bus.loops().size(), "loop"),
                conditions));
    answer.line("  rule      " + Wording.rule(bus));
    List<Fields> designs = new ArrayList<>();
    for (Design design : bus.designs()) {
      designs.add(
          describe(bus.loopsOf(design), designs.size(), designed.summaries().get(designs.size())));
    }
    if (designs.size() > MOST_LISTED) {
      answer.line("            and " + Wording.count(designs.size() - MOST_LISTED, "more design"));
    }
    answer.evidence(bus.designs());
    answer.put("proved", true).put("conditions", conditions);
    answer.put(
        "share", designed.summaries().stream().mapToDouble(Summary::share).max().orElseThrow());
    answer.put(
        "packet_bytes",
        bus.designs().stream().mapToInt(DesignSummary::packetBytes).max().orElseThrow());
    if (bus.rule().limit() != null) {
      BusRule.Bucket bucket = bus.bucket();
      answer.put(
          "bucket",
          Fields.of("rate", bucket.rate()).and("cost", bucket.cost()).and("size", bucket.size()));
    }
    answer.put("designs", designs);
  }

  private Fields describe(List<BusDesign.Loop> loops, int index, Summary summary) {
    BusDesign.Loop first = loops.get(0);
    String entries =
        loops.stream()
            .map(BusDesign.Loop::entry)
            .distinct()
            .limit(MOST_LISTED)
            .collect(Collectors.joining(", "));
    if (index < MOST_LISTED) {
      job.answer.format(
          "  %-8s  %s: %s, each sure of %s every %s; share %.4f",
          index == 0 ? "loops" : "",
          entries,
          Wording.count(loops.size(), "loop"),
          first.attempts() == 1 ? "a slot" : first.attempts() + " slots in a row",
          Wording.steps(first.period(), first.design().problem().plant().dt()),
          summary.share());
      DesignSummary.costs(first.design(), job.answer);
    }
    ProblemFile.warnings(first.design().problem())
        .forEach(it -> job.answer.warn("in " + entries + ", " + it));
    if (!first.design().problem().reserve().equals(Problem.Reserve.NONE)) {
      job.answer.warn("in " + entries + ", cost.reserve has no effect, as the loop is on a bus");
    }
    return Fields.of("loops", loops.stream().map(BusDesign.Loop::name).toList())
        .and("period", first.period())
        .and("first_slots", loops.stream().map(BusDesign.Loop::firstSlot).toList())
        .and("attempts", first.attempts())
        .and("share", summary.share())
        .and("notes", summary.notes());
  }

  /** Refuses a design from a file of which some loop has no first plan. */
  static void requireStarts(BusDesign bus) {
    Set<List<Object>> checked = new HashSet<>();
    for (BusDesign.Loop loop : bus.loops()) {
      Diagnosis why =
          checked.add(List.of(loop.design(), loop.firstSlot())) ? Starts.explain(loop) : null;
      if (why != null) {
        throw new Refusal(why, loop.name() + ": " + why.message());
      }
    }
  }
}
