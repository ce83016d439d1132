package org.holdfast.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.serve.Peer.Heard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A closed loop through a real broker, with real signals. */
@Timeout(600)
class KillsTest {
  private static final int KILLS = 100;

  @TempDir Path folder;
  private final Site site = new Site("set-points", 0);
  private final Plant plant = site.plants.get(0);
  private Peer peer;

  /** Moves the plant on by a step, and gives its status; null where the answer was cut off. */
  private Map<?, ?> step(BooleanSupplier isCut) throws InterruptedException {
    site.messages().forEach(it -> peer.publish(it.topic(), it.payload()));
    peer.publish("holdfast/tick", site.step);
    Map<?, ?> status = null;
    while (true) {
      boolean wasCut = isCut.getAsBoolean();
      Heard heard = peer.heard.poll(50, TimeUnit.MILLISECONDS);
      if (heard == null ? wasCut : heard.topic().endsWith("done")) {
        site.advance();
        return heard == null ? null : status;
      } else if (heard != null && heard.topic().endsWith("command")) {
        assertThat(heard.fields().get("step")).as("no command is late").isEqualTo((int) site.step);
        site.command(heard.topic(), heard.fields());
      } else if (heard != null && heard.topic().endsWith("status")) {
        status = heard.fields();
      }
    }
  }

  private boolean stepIsGuaranteed() throws InterruptedException {
    return step(() -> false).get("guaranteed").equals(true);
  }

  /** The site checks the traffic rule and the input's bounds at every step. */
  @Test
  void aHundredKillsBreakNoRuleAndTheGuaranteeReturns() throws Exception {
    Random random = new Random(0);
    double leastRoom = Double.POSITIVE_INFINITY;
    int alarms = 0;
    try (Mosquitto broker = new Mosquitto(folder);
        ServerProcess server = new ServerProcess(site, folder, broker, "tick")) {
      peer = new Peer(broker);
      peer.awaitOnline();
      peer.publish("holdfast/loop/target", 100);
      assertThat(stepIsGuaranteed()).isTrue();
      for (int kill = 0; kill < KILLS; kill++) {
        boolean hitsServer = kill % 2 == 0;
        CompletableFuture<Void> blow =
            CompletableFuture.runAsync(
                hitsServer ? server::kill : broker::kill,
                CompletableFuture.delayedExecutor(random.nextInt(40_000), TimeUnit.MICROSECONDS));
        while (step(blow::isDone) != null) {
          // Until the blow cuts a step off.
        }
        for (int missed = random.nextInt(4); missed > 0; missed--) {
          site.advance();
        }
        if (hitsServer) {
          server.start();
        } else {
          broker.start();
          peer = new Peer(broker);
        }
        peer.awaitOnline();
        for (int steps = 0; !stepIsGuaranteed(); steps++) {
          assertThat(steps).as("steps without the guarantee").isLessThan(100);
          alarms++;
        }
        for (int steps = 0; steps < 5; steps++) {
          assertThat(stepIsGuaranteed()).isTrue();
          leastRoom = Math.min(leastRoom, Plant.room(plant.problem.stateBounds(), plant.state));
        }
      }
      peer.close();
    }
    assertThat(leastRoom).as("the room of a bound while guaranteed").isBetween(0.0, 0.5);
    assertThat(alarms).isPositive();
    assertThat(folder.resolve("state").toFile().list()).noneMatch(it -> it.contains("aside"));
  }

  /** With readings that never fit, the controller sends as often as it can. */
  @Test
  void onTheWallClockNoPauseOrKillCausesABurst() throws Exception {
    long begun = System.nanoTime();
    List<Heard> commands = new ArrayList<>();
    try (Mosquitto broker = new Mosquitto(folder);
        Peer sensor = new Peer(broker);
        ServerProcess server = new ServerProcess(site, folder, broker, "wall")) {
      for (int round = 0; round < 4; round++) {
        for (int before = commands.size(); commands.size() < before + 6; ) {
          sensor.publish("holdfast/loop/reading", "[%s, 0]".formatted(System.nanoTime() % 7));
          Heard heard = sensor.heard.poll(20, TimeUnit.MILLISECONDS);
          if (heard != null && heard.topic().endsWith("command")) {
            commands.add(heard);
          }
        }
        if (round == 1) {
          server.kill();
          server.start();
        } else {
          Mosquitto.signal(server.process.pid(), "STOP");
          Thread.sleep(700);
          Mosquitto.signal(server.process.pid(), "CONT");
        }
      }
      assertThat(server.log).content().contains("were missed");
    }
    TrafficRule rule = ((Design) site.design).problem().network().rule();
    List<Object> steps = commands.stream().<Object>map(it -> it.fields().get("step")).toList();
    int last = (Integer) steps.get(steps.size() - 1);
    int traffic = plant.problem.initial().traffic();
    for (int step = 0; step <= last; step++) {
      traffic = rule.next(traffic, steps.contains(step));
      assertThat(traffic).isNotNegative();
    }
    assertThat(steps).doesNotHaveDuplicates();
    // However slow the machine, no step may come before its time.
    long nanos = commands.get(commands.size() - 1).nanos() - begun;
    assertThat(last * 0.1).isLessThan(nanos / 1e9);
  }
}
