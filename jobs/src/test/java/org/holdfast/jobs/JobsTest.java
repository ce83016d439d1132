package org.holdfast.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.study.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plain program does the commands' work, with no command line and no file between the steps. */
class JobsTest {
  private static final Source TANK =
      Source.of(
          "tank",
          """
          plant: {A: 0.9, B: 1}
          constraints: {state: {min: -5, max: 5}, input: {min: -2, max: 2}}
          disturbance: {min: -0.1, max: 0.1}
          cost: {Q: 1, R: 1}
          network: {bucket: {rate: 1, cost: 2, size: 4}, max_interval: 3}
          horizon: 4
          initial: {state: [3]}
          """);

  private static Source design() {
    Design design = new SynthesizeJob(TANK).run().value().design();
    return Source.of("design", design.toJson());
  }

  @Test
  void aDesignIsProvedAndRunAndItsTraceGivesTheDisturbancesBack() {
    Source design = design();
    assertThat(new VerifyJob(design).run().value().holds()).isTrue();

    SimulateJob simulate = new SimulateJob(design);
    simulate.scenario.disturbanceTable = Source.of("gusts", "w1\n0.05\n-0.02\n0\n");
    simulate.traceWriter = new StringWriter();
    assertThat(simulate.run().value().summary().steps()).isEqualTo(3);

    Source trace = Source.of("trace", simulate.traceWriter.toString());
    assertThat(new ResidualsJob(TANK, trace).run().value().values().get(0, 0))
        .isBetween(0.0499, 0.0501);
  }

  @Test
  void aSweepGivesItsRows() {
    SweepJob sweep = new SweepJob(TANK);
    sweep.ranges.add(new Range("H", List.of("1", "3")));
    sweep.seeds = 1;
    assertThat(sweep.run().value().records())
        .extracting(row -> row.get("status").equals("ok"))
        .containsExactly(false, true);
  }

  @Test
  void cIsWrittenWithTheNameGiven(@TempDir Path directory) {
    GenerateJob generate = new GenerateJob(design());
    generate.output = directory;
    generate.name = "tank";
    assertThat(generate.run().result()).isEqualTo(Result.DONE);
    assertThat(directory.resolve("tank.h")).content().contains("tank_step");
  }

  @Test
  void aNoAndBadInputAreAnswersToo() {
    SynthesizeJob job = new SynthesizeJob(TANK);
    job.repairTime = Duration.ZERO;
    job.problem.overrides.add("disturbance.scale=100");
    Answer<?> no = job.run();
    assertThat(no.result()).isEqualTo(Result.NO);
    assertThat(no.value()).isNull();
    assertThat(no.fields().get("cause")).isInstanceOf(Diagnosis.Cause.class);

    job.problem.overrides.add("horizon=-1");
    assertThat(job.run().fields())
        .containsEntry("result", Result.BAD_INPUT)
        .containsEntry("key", "horizon");
  }
}
