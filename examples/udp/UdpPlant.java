import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.holdfast.runtime.Actuator;
import org.holdfast.runtime.Packet;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;

/**
 * The actuator's process, with a sensor and the design's own model for a plant. Start UdpController
 * first; it describes the datagrams.
 *
 * <pre>java -cp holdfast.jar UdpPlant.java DESIGN PORT STEPS</pre>
 */
public final class UdpPlant {
  private static final int PATIENCE_MILLIS = 60_000;

  public static void main(String[] args) throws IOException {
    Design design = Design.load(Path.of(args[0]));
    Problem problem = design.problem();
    Actuator actuator = new Actuator(design);
    int steps = Integer.parseInt(args[2]);
    // Loopback takes no time, so packets wait here for as long as the design's network would.
    Packet[] underWay = new Packet[problem.network().delay() + 1];
    double[] x = problem.initial().state().toArray();
    int sends = 0;

    try (var socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      socket.connect(InetAddress.getLoopbackAddress(), Integer.parseInt(args[1]));
      socket.setSoTimeout(PATIENCE_MILLIS);
      for (int k = 0; k < steps; k++) {
        double[] measurement = problem.output() == null ? x : problem.output().c().times(x);
        ByteBuffer answer = ask(socket, k, measurement);
        Packet sent = null;
        if (answer.hasRemaining()) {
          sent = new Packet(design);
          sent.readFrom(answer);
          sends++;
        }
        underWay[k % underWay.length] = sent;
        Packet arriving = underWay[(k + 1) % underWay.length];
        if (arriving != null) {
          actuator.receive(arriving);
        }
        x = advance(problem, x, actuator.step());
      }
      byte[] end = ByteBuffer.allocate(Integer.BYTES).putInt(steps).array();
      socket.send(new DatagramPacket(end, end.length));
    }
    System.out.println(
        sends + " sends in " + steps + " steps; the state ends at " + Arrays.toString(x));
  }

  private static ByteBuffer ask(DatagramSocket socket, int step, double[] measurement)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1024).putInt(step);
    Arrays.stream(measurement).forEach(buffer::putDouble);
    socket.send(new DatagramPacket(buffer.array(), buffer.position()));
    DatagramPacket answer = new DatagramPacket(buffer.array(), buffer.capacity());
    socket.receive(answer);
    if (buffer.clear().limit(answer.getLength()).getInt() != step) {
      throw new IOException("expected the answer to step " + step);
    }
    return buffer;
  }

  /** Stands in for the real plant. */
  private static double[] advance(Problem problem, double[] x, double[] u) {
    Problem.OperatingPoint point = problem.operatingPoint();
    double[] free = problem.plant().a().times(deviation(x, point.state()));
    double[] forced = problem.plant().b().times(deviation(u, point.input()));
    double[] next = new double[x.length];
    Arrays.setAll(next, i -> point.state().get(i) + free[i] + forced[i]);
    return next;
  }

  private static double[] deviation(double[] values, Vec origin) {
    double[] deviation = new double[values.length];
    Arrays.setAll(deviation, i -> values[i] - origin.get(i));
    return deviation;
  }
}
