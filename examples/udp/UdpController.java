import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;

/**
 * The controller's process. It answers the measurements of UdpPlant on the loopback interface:
 *
 * <pre>java -cp holdfast.jar UdpController.java DESIGN PORT</pre>
 *
 * Port 0 takes any free one. A measurement is the step and then doubles; a step alone ends the run.
 * An answer is the step and then, only where the controller sends, a packet. The bare step stands
 * in for the clock that real processes would share, and is no traffic in the design's sense.
 */
public final class UdpController {
  private static final int PATIENCE_MILLIS = 60_000;

  public static void main(String[] args) throws IOException {
    Design design = Design.load(Path.of(args[0]));
    Controller controller = new Controller(design);
    Problem.Output output = design.problem().output();
    int size = output == null ? design.problem().states() : output.c().rows();
    double[] measurement = new double[size];
    ByteBuffer buffer = ByteBuffer.allocate(1024);

    int port = Integer.parseInt(args[1]);
    try (var socket = new DatagramSocket(port, InetAddress.getLoopbackAddress())) {
      socket.setSoTimeout(PATIENCE_MILLIS);
      System.out.println("listening on port " + socket.getLocalPort());
      DatagramPacket datagram = new DatagramPacket(buffer.array(), buffer.capacity());
      for (int k = 0; ; k++) {
        datagram.setLength(buffer.capacity());
        socket.receive(datagram);
        if (datagram.getLength() == Integer.BYTES) {
          return;
        }
        buffer.clear().limit(datagram.getLength());
        if (buffer.limit() != Integer.BYTES + Double.BYTES * size || buffer.getInt() != k) {
          throw new IOException("expected the measurement of step " + k + " of this design");
        }
        buffer.asDoubleBuffer().get(measurement);

        Decision decision = controller.step(measurement);

        buffer.clear().putInt(k);
        if (decision.send()) {
          decision.packet().writeTo(buffer);
        }
        datagram.setLength(buffer.position());
        socket.send(datagram);
      }
    }
  }
}
