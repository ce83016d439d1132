package org.holdfast.codegen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
  private final List<LoggedCall> calls = new ArrayList<>();

  /** One call. Its answers are shown to it in the order in which selftest.c sees them. */
  final class LoggedCall {
    private final Action action;
    private final int numberCount;
    private int byteCount;
    private int check = FNV_START;
    private String measures = "0";

    private LoggedCall(Action action, int numberCount) {
      this.action = action;
      this.numberCount = numberCount;
    }

    LoggedCall taking(byte[] data) {
      byteCount = data.length;
      for (byte value : data) {
        bytes.add(Integer.toString(Byte.toUnsignedInt(value)));
      }
      return this;
    }

    LoggedCall measured(boolean plain, boolean budgeted) {
      measures =
          plain && budgeted ? "PLAIN | BUDGETED" : plain ? "PLAIN" : budgeted ? "BUDGETED" : "0";
      return this;
    }

    LoggedCall see(boolean answer) {
      return see(answer ? 1 : 0);
    }

    @SuppressWarnings("EnumOrdinal") // The C header counts as the Java enums do.
    LoggedCall see(Enum<?> answer) {
      return see(answer.ordinal());
    }

    LoggedCall see(double... answers) {
      for (double answer : answers) {
        long bits = Double.isNaN(answer) ? 1 : Double.doubleToRawLongBits(answer);
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
          mix((byte) (bits >>> shift));
        }
      }
      return this;
    }

    LoggedCall seeBytes(byte[] answer) {
      for (byte value : answer) {
        mix(value);
      }
      return this;
    }

    private void mix(byte value) {
      check = (check ^ Byte.toUnsignedInt(value)) * FNV_PRIME;
    }
  }

  LoggedCall call(Action action, double... arguments) {
    Arrays.stream(arguments).forEach(argument -> numbers.add(CText.literal(argument)));
    calls.add(new LoggedCall(action, arguments.length));
    return calls.get(calls.size() - 1);
  }

  /** Adds the values that selftest.c is filled with. */
  Template into(Template template) {
    List<String> lines = new ArrayList<>();
    for (LoggedCall call : calls) {
      lines.add(
          String.format(
              Locale.ROOT,
              "  /* %d */ {%s, %s, %d, %d, 0x%08Xu},",
              lines.size() + 1,
              call.action,
              call.measures,
              call.numberCount,
              call.byteCount,
              call.check));
    }
    return template
        .with(
            "actions",
            CText.initializer(Arrays.stream(Action.values()).map(Action::name).toList(), ""))
        .with("numbers", CText.initializer(numbers, ""))
        .with("bytes", CText.initializer(bytes.isEmpty() ? List.of("0") : bytes, ""))
        .with("calls", String.join("\n", lines));
  }
}
