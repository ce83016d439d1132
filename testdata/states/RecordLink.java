import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.LinkReceiver;
import org.holdfast.runtime.LinkSender;
import org.holdfast.runtime.Receipt;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;

/**
 * Prints saved states of both ends of a link, and the datagrams that follow each: {@code java -cp
 * holdfast.jar RecordLink.java DESIGN}. FrozenLinksTest describes the lines. The plant rests at 0
 * and is not disturbed. The run has losses, an outage, and a restart of each end.
 */
public final class RecordLink {
  private static final int STEPS = 150;
  private static final int SAVE_EVERY = 7;

  /** No more than the link's delay, so that no answer depends on a message that is planned anew. */
  private static final int STEPS_AFTER = 3;

  private static final int OUTAGE_FROM = 30;
  private static final int OUTAGE_TO = 46;
  private static final int RECEIVER_RESTARTS = 76;
  private static final int SENDER_RESTARTS = 104;

  private record Datagram(int arrives, byte[] bytes) {}

  private final Problem problem;
  private final LinkSender sender;
  private final LinkReceiver receiver;
  private final List<Datagram> packets = new ArrayList<>();
  private final List<Datagram> answers = new ArrayList<>();
  private final ByteBuffer buffer = ByteBuffer.allocate(4096);
  private final Random random = new Random(1);
  private double[] state;
  private double[] input;
  private int attempts;
  private int now;

  private RecordLink(Design design) {
    problem = design.problem();
    sender = new LinkSender(new Controller(design, SearchOptions.DEFAULT.withGap(1e-9, 1e-9)));
    receiver = new LinkReceiver(design);
    state = problem.initial().state().toArray();
  }

  public static void main(String[] args) throws Exception {
    RecordLink run = new RecordLink(Design.load(Path.of(args[0])));
    for (; run.now < STEPS; run.now++) {
      run.restartAndSave();
      run.stepSender();
      run.stepReceiver();
    }
  }

  private void restartAndSave() {
    if (now == RECEIVER_RESTARTS) {
      receiver.resume(now, input.clone());
    } else if (now == SENDER_RESTARTS) {
      sender.reset();
      sender.resume(now);
    }
    if (now % SAVE_EVERY == 0) {
      print("case step-" + now);
      print("states", text(sender.save()), text(receiver.save()));
    }
  }

  private void stepSender() {
    for (byte[] answer : arrived(answers)) {
      print("hear", text(answer), sender.receive(ByteBuffer.wrap(answer)));
    }
    double[] reading = problem.output() == null ? state : problem.output().c().times(state);
    Decision decision = sender.step(reading);
    byte[] packet = written(sender.writePacket(buffer.clear()));
    print("step", text(reading), decision.status(), decision.value(), text(packet));
    boolean cut = now >= OUTAGE_FROM && now < OUTAGE_TO;
    if (packet.length > 0 && ++attempts % 6 != 0 && !cut) {
      int delay = random.nextInt(problem.link().leastDelay(), problem.network().delay() + 1);
      packets.add(new Datagram(now + delay, packet));
    }
  }

  private void stepReceiver() {
    for (byte[] packet : arrived(packets)) {
      Receipt receipt = receiver.receive(ByteBuffer.wrap(packet));
      byte[] answer = written(receiver.writeAcknowledgement(buffer.clear()));
      print("take", text(packet), receipt, text(answer));
      if (answer.length > 0) {
        answers.add(new Datagram(now + 1, answer));
      }
    }
    input = receiver.step();
    print("act", text(input), receiver.isStarved(), receiver.wasLate());
    double[] free = problem.plant().a().times(state);
    double[] forced = problem.plant().b().times(input);
    state = new double[free.length];
    Arrays.setAll(state, j -> free[j] + forced[j]);
  }

  private List<byte[]> arrived(List<Datagram> sent) {
    return sent.stream().filter(d -> d.arrives == now).map(Datagram::bytes).toList();
  }

  private byte[] written(boolean any) {
    return Arrays.copyOf(buffer.array(), any ? buffer.position() : 0);
  }

  private void print(Object... words) {
    if (now % SAVE_EVERY < STEPS_AFTER) {
      System.out.println(
          Arrays.stream(words).map(String::valueOf).collect(Collectors.joining(" ")));
    }
  }

  private static String text(double[] numbers) {
    return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(","));
  }

  private static String text(byte[] bytes) {
    return bytes.length == 0 ? "-" : Base64.getEncoder().encodeToString(bytes);
  }
}
