package org.holdfast.workbench.report;

import java.util.ArrayList;
import java.util.List;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.workbench.plot.Page;
import org.holdfast.workbench.plot.Table;
import org.holdfast.workbench.plot.Wording;

/** What every report begins and ends with: whether all is well, and the proof. */
final class Verdicts {
  private Verdicts() {}

  static void addVerdict(
      Page page,
      Proof proof,
      long violations,
      List<String> faults,
      String simulated,
      String evidence) {
    String headline =
        (proof.holds() ? "The design is proved" : "The design fails its proof")
            + (proof.holds() == faults.isEmpty() ? ", and" : ", but")
            + (violations > 0
                ? " the run broke a limit."
                : faults.isEmpty() ? " the run kept every limit." : " the run had faults.");
    List<String> details = new ArrayList<>();
    proof.failures().forEach(failure -> details.add("Not true: " + failure.name() + "."));
    if (!evidence.isEmpty()) {
      details.add(evidence);
    }
    details.add("Simulated: " + simulated);
    if (!faults.isEmpty()) {
      details.add("In this run " + String.join("; ", faults) + ".");
    }
    page.verdict(
        proof.holds() && faults.isEmpty() ? Page.Tone.GOOD : Page.Tone.BAD, headline, details);
  }

  static void addProof(Page page, List<Proof.Condition> conditions) {
    Table table = new Table(List.of("condition", "holds", "slack"));
    for (Proof.Condition condition : conditions) {
      String slack = condition.margin() == null ? "" : Wording.number(condition.margin());
      table.add(List.of(condition.name(), condition.holds() ? "yes" : "NO", slack));
    }
    page.heading("Proof")
        .paragraph("Each condition is decided in exact arithmetic, from the design file alone.")
        .table(table);
  }
}
