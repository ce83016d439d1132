package org.holdfast.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.holdfast.serve.Outlet.Delivery;
import org.holdfast.serve.Outlet.Message;
import org.holdfast.serve.Peer.Heard;
import org.holdfast.workbench.input.Source;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class BrokerTest {
  private static final String READING = "holdfast/loop/reading";

  @TempDir Path folder;
  private final Site site = new Site("set-points", 0);
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @AfterEach
  void stop() throws InterruptedException {
    threads.shutdownNow();
    assertThat(threads.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
  }

  private Server server(Broker broker) throws IOException {
    Server.Settings settings =
        new Server.Settings(broker, folder.resolve("state"), "holdfast", true, null, 1 << 20);
    return new Server(site.fleet(), settings, log::add);
  }

  private Future<?> serve(Broker broker) throws IOException {
    Server server = server(broker);
    return threads.submit(
        () -> {
          server.run();
          return null;
        });
  }

  private static Broker plain(Mosquitto broker) throws IOException {
    return new Broker(broker.address(), null, null, null);
  }

  private void run(String... words) throws InterruptedException {
    try {
      Process process = new ProcessBuilder(words).directory(folder.toFile()).start();
      assertThat(process.waitFor()).isZero();
    } catch (IOException e) {
      abort(words[0] + " is not installed");
    }
  }

  @Test
  void itKeepsToItsTopics() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder);
        Peer peer = new Peer(broker)) {
      peer.publish(READING, "[1, 0]".getBytes(UTF_8), true);
      peer.publish("holdfast/tick", "7".getBytes(UTF_8), true);
      Future<?> server = serve(plain(broker));
      peer.awaitOnline();
      assertThat(peer.tick(0).get("reason")).asString().contains("retained");
      peer.publish(READING, "[1, 0]");
      for (int step : new int[] {4, 4, 2}) {
        peer.publish("holdfast/tick", step);
      }
      List<String> heard = new ArrayList<>();
      for (int i = 0; i < 5; i++) {
        Heard next = peer.heard.take();
        heard.add(next.topic() + " " + next.payload());
      }
      assertThat(heard.get(0))
          .matches(
              "holdfast/loop/command \\{\"step\": 4, \"input\": \\[.*], \"packet\": \".{12}\"}");
      assertThat(heard.subList(1, 5))
          .containsExactly(
              "holdfast/loop/status {\"step\": 4, \"status\": \"optimal\", \"guaranteed\": true, \"reason\": null}",
              "holdfast/done 4",
              "holdfast/done 4",
              "holdfast/done 2");
      server.cancel(true);
      assertThat(peer.await("online").payload()).isEqualTo("false");
      try (Peer later = new Peer(broker)) {
        Heard stored = later.heard.take();
        assertThat(List.of(stored.topic(), stored.payload()))
            .containsExactly("holdfast/online", "false");
      }
    }
  }

  @Test
  void itWaitsForABrokerThatIsNotUpYet() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder)) {
      broker.kill();
      Future<?> server = serve(plain(broker));
      while (log.isEmpty()) {
        Thread.sleep(5);
      }
      broker.start();
      try (Peer peer = new Peer(broker)) {
        peer.awaitOnline();
      }
      assertThat(server).isNotDone();
      assertThat(log.get(0)).contains("cannot be reached");
    }
  }

  @Test
  void aCommandThatAStalledBrokerWouldDelayIsWithheld() throws Exception {
    Topics topics = new TopicsFile(null, "holdfast").bind(site.fleet().loops, true);
    try (Mosquitto broker = new Mosquitto(folder);
        Peer peer = new Peer(broker);
        Reconnector own =
            new Reconnector(
                plain(broker), "a", topics, new Listener(topics, new Inbox()), log::add)) {
      broker.signal("STOP");
      Turn turn = new Turn(0, Instant.now(), System.nanoTime(), Duration.ofMillis(100));
      Future<Delivery> stalled =
          threads.submit(
              () -> own.outlet().deliver(List.of(new Message("holdfast/loop/command", "0")), turn));
      Thread.sleep(200);
      broker.signal("CONT");
      assertThat(stalled.get()).isEqualTo(Delivery.WITHHELD);
      assertThat(own.outlet().answersWithin(Long.MAX_VALUE)).isTrue();
      List<Message> next = List.of(new Message("holdfast/loop/command", "1"));
      assertThat(own.outlet().deliver(next, Turn.ofTick(1))).isEqualTo(Delivery.SENT);
      assertThat(peer.await("command").payload()).isEqualTo("1");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aReadingThatWaitedOutAStallIsStale(boolean ofServer) throws Exception {
    try (Mosquitto broker = new Mosquitto(folder);
        Peer peer = new Peer(broker);
        ServerProcess server = new ServerProcess(site, folder, broker, "wall")) {
      peer.await("status");
      long pid = ofServer ? server.process.pid() : broker.pid();
      Mosquitto.signal(pid, "STOP");
      Thread.sleep(300);
      peer.publish(READING, "[1, 0]");
      Thread.sleep(300);
      Mosquitto.signal(pid, "CONT");
      Map<?, ?> status;
      do {
        status = peer.await("status").fields();
        assertThat(status.get("guaranteed")).isEqualTo(false);
      } while (!status.get("reason").toString().contains("stale"));
    }
  }

  /** The server has 48 MiB of heap, and as much outside it. */
  @Test
  void aFloodAndAHugePayloadFitInLittleMemoryAndNoPortIsOpen() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder, "allow_anonymous true\nmax_queued_messages 0");
        Peer peer = new Peer(broker);
        ServerProcess server = new ServerProcess(site, folder, broker, "tick")) {
      peer.awaitOnline();
      peer.publish(READING, new byte[120 << 20], false);
      assertThat(peer.tick(0).get("reason")).asString().contains("too large");
      String padded = "[1, 0]" + " ".repeat(60_000);
      for (int i = 0; i < 2500; i++) {
        peer.publish(i % 2 == 0 ? READING : "holdfast/loop/ack", padded);
      }
      assertThat(peer.tick(1).get("guaranteed")).isEqualTo(true);
      assertThat(server.log).content().doesNotContain("lost");
      assertThatThrownBy(server(plain(broker))::run).hasMessageContaining("in use");
      assertThat(listeningSockets(server.process.pid())).isEmpty();
      assertThat(listeningSockets(broker.pid())).hasSize(1);
    }
  }

  private static List<String> listeningSockets(long pid) throws IOException {
    Path process = Path.of("/proc/" + pid);
    assumeTrue(Files.exists(process));
    List<String> open = new ArrayList<>();
    try (Stream<Path> files = Files.list(process.resolve("fd"))) {
      for (Path file : files.toList()) {
        open.add(Files.readSymbolicLink(file).toString());
      }
    }
    List<String> sockets = new ArrayList<>(Files.readAllLines(process.resolve("net/tcp")));
    Path six = process.resolve("net/tcp6");
    sockets.addAll(Files.exists(six) ? Files.readAllLines(six) : List.of());
    return sockets.stream()
        .map(line -> line.strip().split(" +", -1))
        .filter(cells -> cells[3].equals("0A") && open.contains("socket:[" + cells[9] + "]"))
        .map(cells -> cells[1])
        .toList();
  }

  private Source certificate(String name, String address) throws InterruptedException {
    run(
        ("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2"
                + " -subj /CN=test -addext subjectAltName=IP:%s -keyout %s.key -out %s.pem")
            .formatted(address, name, name)
            .split(" ", -1));
    return Source.of(folder.resolve(name + ".pem"));
  }

  private Mosquitto guarded(String name) throws Exception {
    run("mosquitto_passwd", "-b", "-c", "passwords", "holdfast", "secret word");
    run("mosquitto_passwd", "-b", "passwords", "simulator", "other");
    return new Mosquitto(
        folder,
        "password_file %1$s/passwords\ncertfile %1$s/%2$s.pem\nkeyfile %1$s/%2$s.key\nacl_file %3$s"
            .formatted(folder, name, Site.ROOT.resolve("examples/mqtt/acl")));
  }

  @Test
  void itLogsInOverTlsWithinTheExamplesAccessList() throws Exception {
    Source trusted = certificate("right", "127.0.0.1");
    try (Mosquitto broker = guarded("right")) {
      String address = "ssl://127.0.0.1:" + broker.port;
      Source password = Source.of("password", "\uFEFFsecret word\r\n");
      Future<?> server = serve(new Broker(address, trusted, "holdfast", password));
      try (Peer peer =
          new Peer(
              new Broker(address, trusted, "simulator", Source.of("p", "other")).client("p"))) {
        peer.awaitOnline();
        peer.publish(READING, "[1, 0]");
        assertThat(peer.tick(0).get("guaranteed")).isEqualTo(true);
        server.cancel(true);
        assertThat(peer.await("online").payload()).isEqualTo("false");
      }
    }
    assertThat(log.toString()).contains("connected to ssl").doesNotContain("cret");
  }

  @ParameterizedTest
  @ValueSource(strings = {"password", "authority", "no authority", "host"})
  void itStopsAtAWrong(String what) throws Exception {
    Source right = certificate("right", "127.0.0.1");
    Source other = certificate("other", "127.0.0.2");
    try (Mosquitto broker = guarded(what.equals("host") ? "other" : "right")) {
      Source trusted = what.equals("password") ? right : what.equals("no authority") ? null : other;
      Source password = Source.of("password", what.equals("password") ? "secret" : "secret word");
      assertThatThrownBy(
              server(new Broker("ssl://127.0.0.1:" + broker.port, trusted, "holdfast", password))
                  ::run)
          .hasMessageContaining(what.equals("password") ? "refused the connection" : "not trusted")
          .hasMessageNotContaining("cret");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"tcp://me:secret@host", "ws://host", "tcp://host/?secret", "tcp://a b", ""})
  void aBadAddressIsRefusedAndNotRepeated(String address) {
    assertThatThrownBy(() -> new Broker(address, null, null, null))
        .hasMessageStartingWith("--broker: ")
        .hasMessageNotContaining("secret");
  }
}
