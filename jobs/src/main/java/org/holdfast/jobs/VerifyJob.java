package org.holdfast.jobs;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.SynthesisOptions.Progress;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.synthesis.proof.Verifier;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.DesignFile;
import org.holdfast.workbench.io.Json;

/** Proves every condition of a design again, in exact arithmetic. */
public final class VerifyJob extends Job<Proof> {
  private final Source file;

  /** The job for a design file. */
  public VerifyJob(Source design) {
    file = design;
  }

  @Override
  Proof work() throws IOException {
    DesignFile opened = new DesignFile(file);
    Progress listener = progress.apply("verify");
    BusDesign bus = opened.isBus() ? opened.bus() : null;
    List<Design> designs = bus == null ? List.of(opened.design()) : bus.designs();
    Proof proof =
        bus == null ? Verifier.verify(designs.get(0), listener) : Verifier.verify(bus, listener);
    answer.format("%-5s  %10s  %s", "", "margin", "condition");
    for (Proof.Condition condition : proof.conditions()) {
      String margin =
          condition.margin() == null ? "-" : String.format(Locale.ROOT, "%.3g", condition.margin());
      answer.format(
          "%-5s  %10s  %s", condition.holds() ? "holds" : "FAILS", margin, condition.name());
    }
    answer.put("holds", proof.holds());
    answer.put("conditions", proof.conditions().stream().map(VerifyJob::fields).toList());
    if (proof.holds()) {
      answer.line("Proved: all " + proof.conditions().size() + " conditions hold exactly.");
      answer.evidence(designs);
    } else {
      StringBuilder why = new StringBuilder(file + " fails its proof. These do not hold:");
      proof.failures().forEach(failure -> why.append("\n  ").append(explained(failure)));
      answer.fail(Result.NO, why.toString());
    }
    return proof;
  }

  private static String explained(Proof.Condition failure) {
    Proof.Witness witness = failure.witness();
    if (witness == null) {
      return failure.name();
    }
    String source =
        witness.from().equals(witness.point())
            ? ""
            : ", reached from " + Json.write(witness.from()) + ",";
    return "%s: the point %s%s passes row %d of %s by %.3g"
        .formatted(
            failure.name(),
            Json.write(witness.point()),
            source,
            witness.row() + 1,
            witness.set(),
            witness.excess());
  }

  private static Fields fields(Proof.Condition condition) {
    Fields fields =
        Fields.of("name", condition.name())
            .and("holds", condition.holds())
            .and("margin", condition.margin());
    Proof.Witness witness = condition.witness();
    if (witness != null) {
      fields.and(
          "witness",
          Fields.of("point", witness.point())
              .and("from", witness.from())
              .and("set", witness.set())
              .and("row", witness.row() + 1)
              .and("excess", witness.excess()));
    }
    return fields;
  }
}
