package org.holdfast.serve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;

/** A server in a process of its own, which can be killed. */
final class ServerProcess implements AutoCloseable {
  final Path log;
  private final ProcessBuilder command;
  Process process;

  ServerProcess(Site site, Path folder, Mosquitto broker, String clock) throws IOException {
    Path design = Files.writeString(folder.resolve("design.json"), ((Design) site.design).toJson());
    log = folder.resolve("server.log");
    command =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Xmx48m",
                "-cp",
                System.getProperty("java.class.path"),
                ServerProcess.class.getName(),
                design.toString(),
                broker.address(),
                folder.resolve("state").toString(),
                clock)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    start();
  }

  public static void main(String[] args) throws Exception {
    Broker broker = new Broker(args[1], null, null, null);
    Server.Settings settings =
        new Server.Settings(
            broker, Path.of(args[2]), "holdfast", args[3].equals("tick"), null, 1 << 20);
    Fleet fleet = Fleet.of(Design.load(Path.of(args[0])), SearchOptions.DEFAULT);
    new Server(fleet, settings, System.out::println).run();
  }

  void start() throws IOException {
    process = command.start();
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
