package org.holdfast.serve;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** A broker of the test's own, on the loopback interface. The test skips without the program. */
final class Mosquitto implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  final int port;
  private final Path program;
  private final Path settings;
  private Process process;

  Mosquitto(Path folder, String more) throws IOException, InterruptedException {
    Optional<Path> found =
        Stream.of(
                (System.getenv("PATH") + File.pathSeparator + "/usr/sbin")
                    .split(File.pathSeparator, -1))
            .map(directory -> Path.of(directory, "mosquitto"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), "Mosquitto is not installed");
    program = found.get();
    try (ServerSocket free = new ServerSocket(0, 1, LOOPBACK)) {
      port = free.getLocalPort();
    }
    // Run by root it would become another user, who cannot read the test's files.
    String text =
        "user %s\nset_tcp_nodelay true\nlistener %s 127.0.0.1\n%s\n"
            .formatted(System.getProperty("user.name"), port, more);
    settings = Files.writeString(folder.resolve("mosquitto.conf"), text);
    start();
  }

  Mosquitto(Path folder) throws IOException, InterruptedException {
    this(folder, "allow_anonymous true");
  }

  void start() throws IOException, InterruptedException {
    Path log = settings.resolveSibling("mosquitto.log");
    process =
        new ProcessBuilder(program.toString(), "-c", settings.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    while (process.isAlive()) {
      try {
        new Socket(LOOPBACK, port).close();
        return;
      } catch (IOException notYet) {
        Thread.sleep(5);
      }
    }
    throw new IOException(Files.readString(log));
  }

  static void signal(long pid, String name) throws IOException, InterruptedException {
    new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid).start().waitFor();
  }

  void signal(String name) throws IOException, InterruptedException {
    signal(process.pid(), name);
  }

  long pid() {
    return process.pid();
  }

  String address() {
    return "tcp://127.0.0.1:" + port;
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
