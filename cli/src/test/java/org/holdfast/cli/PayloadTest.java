package org.holdfast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.holdfast.runtime.LinkReceiver;
import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.synthesis.proof.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With network.payload every packet fits, or the refusal says what would. */
class PayloadTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  @TempDir Path directory;

  private Run synthesize(String problem, String... settings) {
    List<Object> args = new ArrayList<>(List.of("synthesize", Run.problem(problem), "--json"));
    args.addAll(List.of("-o", directory.resolve("design.json")));
    for (String setting : settings) {
      args.addAll(List.of("--set", setting));
    }
    return Run.holdfast(args.toArray());
  }

  private Design design() throws IOException {
    return Design.load(directory.resolve("design.json"));
  }

  /** A double integrator with 1025 levels, whose index has 11 bits. */
  private Run fine(String... settings) {
    List<String> all =
        new ArrayList<>(
            List.of(
                "tube.kind=growing",
                "constraints.input={min: -16, max: 16}",
                "constraints.input_step=0.03125"));
    all.addAll(List.of(settings));
    return synthesize("double-integrator", all.toArray(String[]::new));
  }

  private static List<String> repairs(Run refused) {
    return ((List<?>) refused.json().get("repairs"))
        .stream().map(repair -> ((Map<?, ?>) repair).get("set").toString()).toList();
  }

  @Test
  void theBayFitsOneByte() throws IOException {
    assertThat(synthesize("bay", "network.payload=1").json()).containsEntry("packet_bytes", 1);
    assertThat(design().toJson()).containsPattern("\"requires\": \\[[^]]*\"payload\"");
  }

  @Test
  void theLossyBayFitsFourAndReadsTheManualsExample() throws IOException {
    Run run =
        synthesize(
            "bay",
            "network.loss.in_a_row=1",
            "network.bucket={rate: 1, cost: 3, size: 9}",
            "network.payload=4");
    assertThat(run.json()).containsEntry("packet_bytes", 4);
    String packet = "8B 06 AC";
    String answer = "2C 15 F0";
    assertThat(Files.readString(Run.ROOT.resolve("docs/reference/link.md")))
        .contains(packet, answer);
    LinkReceiver receiver = new LinkReceiver(design());
    while (receiver.nextStep() < 300) {
      receiver.step();
    }
    receiver.receive(ByteBuffer.wrap(HEX.parseHex(packet)));
    ByteBuffer written = ByteBuffer.allocate(4);
    receiver.writeAcknowledgement(written);
    assertThat(HEX.formatHex(written.array(), 0, written.position())).isEqualTo(answer);
    assertThat(receiver.step()).containsExactly(60);
    assertThat(receiver.step()).containsExactly(65);
  }

  @Test
  void theServoFitsACanFrameBothWays() {
    Run run = synthesize("servo-radio", "constraints.input_step=0.1", "network.payload=8");
    assertThat(run.json()).containsEntry("packet_bytes", 6);
  }

  @Test
  void aPacketThatIsTooLongIsRefusedWithTheLeastPayloadAndACoarserStep() {
    Run run = fine("network.payload=1");
    assertThat(run.json()).containsEntry("cause", "payload_too_small");
    assertThat(repairs(run))
        .containsExactly("[network.payload=2]", "[constraints.input_step=0.25]");
    assertThat(fine().json()).containsEntry("packet_bytes", 8);
  }

  @Test
  void aLinksPlanYieldsToThePayloadUntilNoneFits() throws IOException {
    String loss = "network.loss.in_a_row=1";
    int roomy = (int) fine(loss, "network.payload=64").json().get("packet_bytes");
    Design tooLong =
        Design.fromJson(
            design().toJson().replace("\"payload\": 64", "\"payload\": " + (roomy - 1)));
    assertThat(Verifier.verify(tooLong).failures())
        .extracting(Proof.Condition::name)
        .containsExactly("every packet and acknowledgement fits network.payload");

    Run none = fine(loss, "network.payload=2");
    assertThat(none.json()).containsEntry("cause", "payload_too_small");
    int least = ((Number) ((Map<?, ?>) none.json().get("numbers")).get("packet_bytes")).intValue();
    assertThat(least).isLessThan(roomy);
    assertThat(repairs(none)).contains("[network.payload=" + least + "]");
    assertThat(fine(loss, "network.payload=" + least).json()).containsEntry("packet_bytes", least);
  }

  @Test
  void theLossyLoopsOfABusAreCompactToo() {
    List<Object> args =
        new ArrayList<>(
            List.of(
                "run",
                Run.ROOT.resolve("testdata/buses/axes.yaml"),
                "-o",
                directory,
                "--json",
                "--steps=40"));
    for (String setting :
        List.of(
            "constraints.input_step=0.1",
            "network.payload=8",
            "network.loss.in_a_row=1",
            "bus.slots=3")) {
      args.addAll(List.of("--set", setting));
    }
    assertThat(Run.holdfast(args.toArray()).json())
        .containsEntry("packet_bytes", 5)
        .containsEntry("violations", 0);
  }

  @Test
  void anInputWithoutLevelsIsRefusedByName() {
    Run run = synthesize("double-integrator", "network.payload=8");
    assertThat(run.out() + run.err()).contains("network.payload", "input_step", "force has none");
  }
}
