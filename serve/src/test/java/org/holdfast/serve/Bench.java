package org.holdfast.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.holdfast.workbench.input.Source;

/** A server's steps on ticks, with the test in the broker's place. */
final class Bench implements Outlet, AutoCloseable {
  /** The end of the server's process. */
  static final class Crash extends RuntimeException {}

  final Site site;
  final Path folder;
  final List<String> log = new ArrayList<>();

  /** What the last step published. */
  final List<Message> published = new ArrayList<>();

  /** What becomes of a step's commands. */
  Function<List<Message>, Delivery> network = this::pass;

  boolean open = true;
  long traceBytes = 1 << 20;
  String map;
  Fleet fleet;
  Stepper stepper;

  private StateFolder held;
  private Inbox inbox;
  private Listener listener;

  Bench(Site site, Path folder) {
    this.site = site;
    this.folder = folder;
  }

  /** Starts a server, in place of any other. */
  Bench start() throws IOException {
    close();
    fleet = site.fleet();
    Source file = map == null ? null : Source.of("map.yaml", map);
    Topics topics = new TopicsFile(file, "holdfast").bind(fleet.loops, true);
    held = new StateFolder(folder);
    stepper = new Stepper(fleet, topics, held, traceBytes, log::add);
    inbox = new Inbox();
    inbox.passedTo(stepper.next);
    listener = new Listener(topics, inbox);
    return this;
  }

  static Map<?, ?> fields(String payload) {
    return (Map<?, ?>) Payloads.parse(payload.getBytes(UTF_8));
  }

  Delivery pass(List<Message> commands) {
    published.addAll(commands);
    commands.stream()
        .filter(it -> map == null)
        .forEach(it -> site.command(it.topic(), fields(it.payload())));
    return Delivery.SENT;
  }

  void publish(String topic, String payload, boolean retained) {
    listener.hear(topic, payload.getBytes(UTF_8), retained, this);
  }

  void publish(String topic, String payload) {
    publish(topic, payload, false);
  }

  /** Lets the server take what has come between two steps. */
  void idle() throws InterruptedException {
    stepper.keep(inbox.await(0).mail());
  }

  /** Runs a step on what has been published, and gives each loop's status. */
  Map<Plant, Map<?, ?>> tick(long step) throws InterruptedException {
    published.clear();
    stepper.run(Turn.ofTick(step), inbox.takeFor(step), this);
    Map<Plant, Map<?, ?>> statuses = new HashMap<>();
    published.stream()
        .filter(it -> it.topic().endsWith("/status"))
        .forEach(it -> statuses.put(site.plantOf(it.topic()), fields(it.payload())));
    return statuses;
  }

  /** The status of a lone loop. */
  Map<?, ?> status(long step) throws InterruptedException {
    return tick(step).get(site.plants.get(0));
  }

  /** One step of the closed loop. */
  Map<Plant, Map<?, ?>> step() throws InterruptedException {
    site.messages().forEach(it -> publish(it.topic(), it.payload()));
    try {
      return tick(site.step);
    } finally {
      site.advance();
    }
  }

  void steps(int count) throws InterruptedException {
    for (int i = 0; i < count; i++) {
      step();
    }
  }

  /** Steps until every loop is guaranteed, and says how long that took. */
  int stepsToGuarantee() throws InterruptedException {
    for (int steps = 0; steps < 1200; steps++) {
      if (step().values().stream().allMatch(it -> it.get("guaranteed").equals(true))) {
        return steps;
      }
    }
    throw new AssertionError("the guarantee has not returned: " + published);
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public boolean answersWithin(long nanos) {
    return open;
  }

  @Override
  public Delivery deliver(List<Message> commands, Turn turn) {
    return network.apply(commands);
  }

  @Override
  public void tell(List<Message> messages) {
    published.addAll(messages);
  }

  @Override
  public void close() throws IOException {
    if (held != null) {
      held.close();
    }
  }
}
