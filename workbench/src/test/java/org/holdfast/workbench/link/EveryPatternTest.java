package org.holdfast.workbench.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.proof.Verifier;
import org.holdfast.workbench.link.LinkRig.Fate;
import org.holdfast.workbench.link.LinkRig.Flight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every pattern of losses and delays that a small link allows, through the real ends. Their steps
 * come in every order too, as under clocks that wander: the sender's step runs at any time from its
 * reading until the greatest delay has passed. A tank is asked for a level beyond its rim and
 * pushed that way. Runs that reach the same state go on as one.
 */
class EveryPatternTest {
  private static final int STEPS = 24;

  /** All that a run's future depends on. */
  private record Moment(
      String sender,
      String receiver,
      List<Flight> packets,
      List<Flight> answers,
      List<List<Double>> readings,
      List<List<Double>> promised,
      String history,
      double level,
      double input,
      int traffic) {
    Moment(LinkRig rig) {
      this(
          new String(rig.sender.save(), ISO_8859_1),
          new String(rig.receiver.save(), ISO_8859_1),
          List.copyOf(rig.packets),
          List.copyOf(rig.answers),
          List.copyOf(rig.readings),
          List.copyOf(rig.promised),
          rig.history,
          rig.state[0],
          rig.input[0],
          rig.traffic);
    }

    void putInto(LinkRig rig) {
      rig.sender.restore(sender.getBytes(ISO_8859_1));
      rig.receiver.restore(receiver.getBytes(ISO_8859_1));
      rig.packets = new ArrayList<>(packets);
      rig.answers = new ArrayList<>(answers);
      rig.readings = new ArrayList<>(readings);
      rig.promised = new ArrayList<>(promised);
      rig.history = history;
      rig.state = new double[] {level};
      rig.input = new double[] {input};
      rig.traffic = traffic;
      rig.now = rig.receiver.nextStep();
    }
  }

  private static Design tank(String network) {
    return LinkRig.design(
        "plant={A: [[1]], B: [[1]]}",
        "constraints={state: {min: -1, max: 1}, input: {min: -1, max: 1}}",
        "disturbance={min: -0.02, max: 0.02}",
        "cost={Q: 1, R: 0.1}",
        "network={max_interval: 4, " + network + "}",
        "horizon=4",
        "initial={state: [0.5]}",
        "tube.kind=growing",
        "tracking={C: [[1]], weight: 1000}");
  }

  /** Returns the highest level of all runs. */
  private static double tryAll(Design design, int unallowedLag) {
    LinkRig rig = new LinkRig(design);
    Set<Moment> moments = Set.of(new Moment(rig));
    double highest = 0;
    int most = 0;
    for (int move = 0; move < 2 * STEPS; move++) {
      Set<Moment> next = new LinkedHashSet<>();
      for (Moment moment : moments) {
        moment.putInto(rig);
        long senderBehind = rig.now - rig.sender.nextStep();
        List<Fate> fates = senderBehind >= 0 ? rig.allowed() : List.of();
        if (senderBehind < design.problem().network().delay() + unallowedLag) {
          rig.soundStepOfPlant();
          highest = Math.max(highest, rig.state[0]);
          next.add(new Moment(rig));
        }
        for (Fate fate : fates) {
          moment.putInto(rig);
          boolean attempts = rig.soundStepOfSender(() -> fate);
          next.add(new Moment(rig));
          if (!attempts) {
            break;
          }
        }
      }
      moments = next;
      most = Math.max(most, moments.size());
    }
    assertThat(most).as("runs that differ").isGreaterThan(3);
    return highest;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bucket: {rate: 1, cost: 2, size: 4}, loss: {in_a_row: 2}",
        "bucket: {rate: 1, cost: 2, size: 4}, loss: {in_a_row: 1}, delay: {min: 0, max: 1}",
        "bucket: {rate: 1, cost: 2, size: 5}, delay: {min: 0, max: 3}",
        "bucket: {rate: 2, cost: 3, size: 4}, loss: {in_a_row: 1}, delay: {min: 1, max: 2},"
            + " ack: none",
        "window: {length: 4, sends: 2}, loss: {lost: 1, of: 4}, delay: {min: 0, max: 1}, ack: 3",
        "sliding: {length: 5, sends: 2}, loss: {in_a_row: 1, lost: 2, of: 6}, delay: 1"
      })
  void noPatternBreaksAnythingThoughTheLevelReachesTheRim(String network) {
    assertThat(tryAll(tank(network), 0)).isBetween(0.98, 1.0);
  }

  @Test
  void aSenderThatRunsLaterThanTheDelayAllowsIsFoundOut() {
    Design design = tank("bucket: {rate: 1, cost: 2, size: 4}, loss: {in_a_row: 2}");
    assertThatThrownBy(() -> tryAll(design, 1)).hasMessageContaining("broke at step");
  }

  @Test
  void aWaitThatIsOneStepShorterIsFoundOut() {
    Design design = tank("bucket: {rate: 1, cost: 2, size: 4}, loss: {in_a_row: 2}");
    int wait = design.linkPlan().worstWait();
    Design hasty =
        Design.fromJson(design.toJson().replace("\"wait\": " + wait, "\"wait\": " + (wait - 1)));
    assertThatThrownBy(() -> tryAll(hasty, 0)).hasMessageContaining("the promised input");
    assertThat(Verifier.verify(hasty).failures())
        .anyMatch(condition -> condition.name().contains("link.wait"));
  }
}
