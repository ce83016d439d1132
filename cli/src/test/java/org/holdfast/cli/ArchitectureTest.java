package org.holdfast.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.holdfast.runtime.model.Design;
import org.junit.jupiter.api.Test;

/** Holds what docs/architecture.md says of who may use what. */
class ArchitectureTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.holdfast");

  /** These packages or classes, with all that is inside them. */
  private static String within(String... names) {
    return "org\\.holdfast\\.(" + String.join("|", names) + ")([.$].*)?";
  }

  @Test
  void onlyThePlanningModelIsReadDownstream() {
    String seesProblems =
        within(
            // They hold, read or make one.
            "runtime.model",
            "workbench.problem",
            "workbench.series",
            "workbench.identify.(ProblemText|LogCheck|Identification)",
            "synthesis.random",
            "synthesis.repair",
            // The one lowering, and the proof's own.
            "runtime.plan.(Lowering|BoundKey)",
            "synthesis.proof",
            // Where synthesis takes one in, and puts it into the design.
            "synthesis.(Synthesizer|ExactInput|bus)",
            // The simulated plant, its judge and its scenario.
            "workbench.simulation.(Rig|Watch|ClosedLoop|Simulator|BusSimulator|Scenario)",
            "workbench.simulation.(Disturbance|Targets|RunTables)",
            // They vary one, write it out, or hand it on.
            "workbench.(study|survey|export.MatExport|report.LoopReport)",
            "serve.Signals",
            "jobs",
            "cli");
    noClasses()
        .that()
        .haveNameNotMatching(seesProblems)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(within("runtime.model.Problem(Builder)?"))
        .orShould()
        .callMethod(Design.class, "problem")
        .check(ALL);
  }

  @Test
  void theKernelKnowsOnlyItsTables() {
    noClasses()
        .that()
        .resideInAPackage("org.holdfast.runtime.kernel..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(within("runtime.(plan|setup|model.Design)"))
        .check(ALL);
  }

  @Test
  void onlyTheCommandParsesPrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.holdfast.cli..", "org.holdfast.workbench.bundled..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .orShould()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(ALL);
  }
}
