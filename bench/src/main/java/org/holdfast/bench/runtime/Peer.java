package org.holdfast.bench.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.holdfast.bench.Examples;
import org.holdfast.workbench.simulation.Simulator;

/**
 * DAQP on the steps of one of our runs.
 *
 * @param mean its mean microseconds
 * @param worst its slowest step
 * @param better the steps in which it found a better value than ours
 */
record Peer(double mean, double worst, int better) {
  static Peer solve(Simulator simulator) throws IOException, InterruptedException {
    Path design = Files.createTempFile("holdfast", ".json");
    Path trace = Files.createTempFile("holdfast", ".csv");
    try {
      Files.writeString(design, simulator.design().toJson());
      simulator.writeTrace(trace);
      String python = System.getenv().getOrDefault("PYTHON", "python3");
      String script = Examples.ROOT.resolve("bench/daqp_peer.py").toString();
      ProcessBuilder command =
          new ProcessBuilder(python, script, design.toString(), trace.toString());
      command.environment().put("OMP_NUM_THREADS", "1");
      Process process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
      String[] words =
          new String(process.getInputStream().readAllBytes(), UTF_8).strip().split(" ", -1);
      if (process.waitFor() != 0) {
        throw new IOException(python + " failed; set PYTHON to one that has daqp 0.8.3 and scipy");
      }
      return new Peer(
          Double.parseDouble(words[0]), Double.parseDouble(words[1]), Integer.parseInt(words[2]));
    } finally {
      Files.delete(design);
      Files.delete(trace);
    }
  }
}
