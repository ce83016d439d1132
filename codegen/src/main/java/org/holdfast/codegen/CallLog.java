package org.holdfast.codegen;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holdfast.codegen.c.CText;

/** Calls of the runtime, each with a hash of its answers, as the self-test replays them. */
final class CallLog {
  /** What selftest.c can do. */
  enum Action {
    INIT,
    RESET,
    PREPARE,
    STEP,
    SEND_FAILED,
    SET_TARGET,
    SET_PREVIEW,
    SET_FORECAST,
    SAVE,
    RESTORE,
    ACTUATE,
    SENDER_STEP,
    TRANSMIT,
    DELIVER,
    ACKNOWLEDGE,
    RECEIVER_STEP,
    SAVE_LINK,
    RESTORE_LINK,
    RESUME_LINK
  }

  private static final int FNV_START = 0x811C9DC5;
  private static final int FNV_PRIME = 16777619;

  private final List<String> numbers = new ArrayList<>();
  private final List<String> bytes = new ArrayList<>();
  private final List<String> calls = new ArrayList<>();

  /** A call that takes numbers. Answers come in the order in which selftest.c sees them. */
  void add(Action action, double[] arguments, Object... answers) {
    add(action, "0", arguments, new byte[0], List.of(answers));
  }

  /** A call that takes a datagram. */
  void add(Action action, byte[] datagram, Object... answers) {
    add(action, "0", new double[0], datagram, List.of(answers));
  }

  /** A step, which may count for the measures of the plain run and of the budget. */
  void addStep(
      Action action, double[] arguments, boolean plain, boolean budgeted, List<?> answers) {
    String measures =
        plain && budgeted ? "PLAIN | BUDGETED" : plain ? "PLAIN" : budgeted ? "BUDGETED" : "0";
    add(action, measures, arguments, new byte[0], answers);
  }

  private void add(
      Action action, String measures, double[] arguments, byte[] data, List<?> answers) {
    Arrays.stream(arguments).forEach(argument -> numbers.add(CText.literal(argument)));
    for (byte value : data) {
      bytes.add(Integer.toString(Byte.toUnsignedInt(value)));
    }
    String sizes = arguments.length + ", " + data.length;
    String call =
        "{%s, %s, %s, 0x%08Xu}".formatted(action, measures, sizes, hash(FNV_START, answers));
    calls.add("  /* " + (calls.size() + 1) + " */ " + call + ",");
  }

  /** Bytes count as they are, and all else as doubles, of which all NaNs are one. */
  @SuppressWarnings("EnumOrdinal") // The C header counts as the Java enums do.
  private static int hash(int start, Object answer) {
    int hash = start;
    if (answer instanceof byte[] data) {
      for (byte value : data) {
        hash = (hash ^ Byte.toUnsignedInt(value)) * FNV_PRIME;
      }
    } else if (answer instanceof List<?> items) {
      for (Object item : items) {
        hash = hash(hash, item);
      }
    } else if (answer instanceof double[] values) {
      hash = hash(hash, Arrays.stream(values).boxed().toList());
    } else if (answer instanceof Number number) {
      double value = number.doubleValue();
      long bits = Double.isNaN(value) ? 1 : Double.doubleToRawLongBits(value);
      hash = hash(hash, ByteBuffer.allocate(Long.BYTES).order(LITTLE_ENDIAN).putLong(bits).array());
    } else {
      hash = hash(hash, answer instanceof Enum<?> it ? it.ordinal() : (Boolean) answer ? 1 : 0);
    }
    return hash;
  }

  /** Adds the values that selftest.c is filled with. */
  Template into(Template template) {
    List<String> actions = Arrays.stream(Action.values()).map(Action::name).toList();
    return template
        .with("actions", CText.initializer(actions, ""))
        .with("numbers", CText.initializer(numbers, ""))
        .with("bytes", CText.initializer(bytes.isEmpty() ? List.of("0") : bytes, ""))
        .with("calls", String.join("\n", calls));
  }
}
