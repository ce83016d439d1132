package org.holdfast.cli;

import java.util.Comparator;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.Shares;
import org.holdfast.synthesis.Summary;
import org.jspecify.annotations.Nullable;

/** The few lines, and the JSON fields, that describe a new design. */
final class DesignSummary {
  private DesignSummary() {}

  static void add(Outcome.Designed designed, Answer answer) {
    Summary summary = designed.summary();
    int conditions = designed.proof().conditions().size();
    String name = designed.design().problem().name();
    answer.line(
        (name.isEmpty() ? "Design" : name + ": design")
            + " proved, "
            + conditions
            + " conditions in exact arithmetic");
    summary.shares().bounds().stream()
        .max(Comparator.comparingDouble(Shares.Bound::share))
        .ifPresent(
            worst -> answer.line("  share     %.4f, of %s".formatted(worst.share(), worst.name())));
    answer.put("proved", true).put("conditions", conditions).put("share", summary.share());
    tube(summary.tube(), answer);
    answer.line("  terminal  " + summary.terminalFacets() + " facets");
    summary.notes().forEach(note -> answer.line("  note      " + note));
    answer.put("terminal_facets", summary.terminalFacets());
    answer.put("gain", designed.design().gain()).put("notes", summary.notes());
    answer.put(
        "bounds",
        summary.shares().bounds().stream()
            .map(
                bound ->
                    Fields.of("bound", bound.name())
                        .and("room", bound.room())
                        .and("taken", bound.taken())
                        .and("share", bound.share())
                        .map())
            .toList());
  }

  private static void tube(Summary.@Nullable Tube tube, Answer answer) {
    if (tube == null) {
      answer.line("  tube      growing").put("tube", "growing");
      return;
    }
    answer.line(
        "  tube      %d facets, within %.2f%% of the smallest for its gain (lower bound on the share %.4f)"
            .formatted(tube.facets(), Math.ceil(1e4 * tube.excess()) / 100, tube.leastShare()));
    answer.put("tube", "rigid").put("tube_facets", tube.facets());
    answer.put("tolerance", tube.tolerance()).put("excess", tube.excess());
    answer.put("least_share", tube.leastShare());
  }
}
