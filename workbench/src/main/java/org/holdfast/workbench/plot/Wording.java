package org.holdfast.workbench.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.BusSlots;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.DisjointWindow;
import org.holdfast.runtime.model.SlidingWindow;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.runtime.plan.Words;
import org.jspecify.annotations.Nullable;

/** Quantities as pages and tables show them, the same in every locale. */
public final class Wording {
  /** A unit of time. */
  public record TimeUnit(String symbol, String word, double seconds) {
    private static final List<TimeUnit> ALL =
        List.of(
            new TimeUnit("d", "day", 86_400),
            new TimeUnit("h", "hour", 3600),
            new TimeUnit("min", "minute", 60),
            new TimeUnit("s", "second", 1),
            new TimeUnit("ms", "millisecond", 1e-3));

    /** The one unit in which a span reads best. */
    public static TimeUnit suiting(double seconds) {
      double[] from = {2 * 86_400, 2 * 3600, 180, 0.1};
      return ALL.get((int) Arrays.stream(from).filter(least -> seconds <= least).count());
    }

    /** The shortest in which something that comes once in so many seconds comes at least once. */
    public static TimeUnit holding(double seconds) {
      return ALL.subList(0, 4).stream()
          .filter(unit -> unit.seconds >= seconds)
          .reduce(ALL.get(0), (longer, shorter) -> shorter);
    }

    /** Whether times in it are read as a clock's are, and not as decimals. */
    boolean isOnClock() {
      return seconds > 1;
    }

    /** A time in this unit, and on a clock in those below it: "0.2 s", or "8 h 20 min". */
    String text(double time) {
      if (!isOnClock()) {
        return number(time / seconds) + " " + symbol;
      }
      StringJoiner parts = new StringJoiner(" ").setEmptyValue("0");
      long left = Math.round(time);
      for (TimeUnit unit : ALL.subList(Math.min(ALL.indexOf(this), 1), 4)) {
        long count = left / (long) unit.seconds;
        left %= (long) unit.seconds;
        if (count > 0) {
          parts.add(count + " " + unit.symbol);
        }
      }
      return parts.toString();
    }
  }

  private Wording() {}

  /** Such as "0.2 s" or "8 h 20 min". */
  public static String duration(double seconds) {
    return TimeUnit.suiting(seconds).text(seconds);
  }

  /** Such as "12 steps (1 h)", or "12 steps" where the seconds in a step are not known. */
  public static String steps(long steps, @Nullable Double dt) {
    return count(steps, "step") + (dt == null ? "" : " (" + duration(steps * dt) + ")");
  }

  /** Such as "1 h", or "12 steps" where the seconds in a step are not known. */
  public static String span(long steps, @Nullable Double dt) {
    return dt == null ? count(steps, "step") : duration(steps * dt);
  }

  /** A number with its unit, which may be empty. */
  public static String quantity(double value, String unit) {
    return unit.isEmpty() ? number(value) : number(value) + " " + unit;
  }

  /** A name with its unit, for an axis. */
  public static String title(Signal signal) {
    return signal.name() + (signal.unit().isEmpty() ? "" : " (" + signal.unit() + ")");
  }

  /** The same for the difference between a signal and what it should be. */
  public static String errorTitle(Signal signal) {
    return title(new Signal(signal.name() + " error", signal.unit()));
  }

  /** A weighted sum. It has the unit of the terms with a factor of ±1, where those agree. */
  public static Signal sum(double[] factors, List<Signal> terms) {
    List<String> units =
        IntStream.range(0, factors.length)
            .filter(j -> Math.abs(factors[j]) == 1)
            .mapToObj(j -> terms.get(j).unit())
            .distinct()
            .toList();
    return new Signal(
        Words.combination(factors, Signal.names(terms)), units.size() == 1 ? units.get(0) : "");
  }

  /** The outputs that a model tracks. */
  public static List<Signal> outputs(PlanningModel model) {
    return Stream.of(model.tracking().c().toArray())
        .map(row -> sum(row, model.stated().pair()))
        .toList();
  }

  /** A choice as files and fields name it. */
  public static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  /** Four significant digits. */
  public static String number(double value) {
    return Words.number(value);
  }

  /** A fraction in per cent, with two digits at least; a dash where there is none. */
  public static String percent(double fraction) {
    if (!Double.isFinite(fraction)) {
      return "-";
    }
    double size = Math.abs(fraction);
    if (size < 5e-6 || size >= 100) {
      return size < 1 ? "0%" : number(100 * fraction) + "%";
    }
    String format = size < 0.001 ? "%.3f%%" : size < 0.01 ? "%.2f%%" : "%.1f%%";
    return String.format(Locale.ROOT, format, 100 * fraction);
  }

  /** Such as "1 step" or "1,000 steps". */
  public static String count(long count, String noun) {
    return whole(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** A traffic rule, such as {@code 2 sends in any 9 steps}. */
  public static String rule(TrafficRule rule) {
    if (rule instanceof TokenBucket bucket) {
      return "bucket of %s, %s a step, %s a send"
          .formatted(asTyped(bucket.size(), "token"), bucket.rate(), bucket.cost());
    } else if (rule instanceof DisjointWindow window) {
      return asTyped(window.sends(), "send")
          + " in each window of "
          + asTyped(window.length(), "step");
    } else if (rule instanceof BusSlots) {
      return "the slots that a bus books";
    }
    SlidingWindow window = (SlidingWindow) rule;
    return asTyped(window.sends(), "send") + " in any " + asTyped(window.length(), "step");
  }

  /** A plant's traffic rule as it was typed, in real time where the step is known. */
  public static String limit(PlanningModel plant) {
    TrafficRule rule = plant.network().real().rule();
    PlanningModel.Limit limit = plant.stated().limit();
    Double dt = plant.stated().dt();
    if (limit != null) {
      return whole(limit.sends()) + " in " + span(limit.per(), dt);
    } else if (rule instanceof TokenBucket bucket) {
      return whole(bucket.rate()) + " in " + span(bucket.cost(), dt) + " on average";
    } else if (rule instanceof DisjointWindow window) {
      return whole(window.sends()) + " in each " + span(window.length(), dt);
    }
    return rule instanceof SlidingWindow window
        ? whole(window.sends()) + " in " + span(window.length(), dt)
        : rule(rule);
  }

  /** The rule of a bus, such as {@code 2 sends in a step}. */
  public static String rule(BusDesign bus) {
    Integer slots = bus.rule().slots();
    BusRule.Limit limit = bus.rule().limit();
    StringJoiner parts = new StringJoiner(", and ", "at most ", "");
    if (slots != null) {
      parts.add(count(slots, "send") + " in a step");
    }
    if (limit != null) {
      Double dt = Lowering.of(bus.loops().get(0).design()).stated().dt();
      parts.add(
          "%s in any %s, %s at once"
              .formatted(
                  count(limit.sends(), "send"), span(limit.per(), dt), whole(limit.burst())));
    }
    return parts.toString();
  }

  private static String asTyped(int count, String noun) {
    return count(count, noun).replace(",", "");
  }

  /** Such as "1,000". */
  public static String whole(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Such as "-1 to 2.5". */
  public static String range(double low, double high) {
    return number(low) + " to " + number(high);
  }

  /** A time given in microseconds, in the unit that suits it. */
  public static String time(double micros) {
    double value = micros < 1e3 ? micros : micros < 1e6 ? micros / 1e3 : micros / 1e6;
    String unit = micros < 1e3 ? "µs" : micros < 1e6 ? "ms" : "s";
    return String.format(Locale.ROOT, value < 100 ? "%.1f %s" : "%.0f %s", value, unit);
  }

  /** What to add wherever some designs are called proved; empty if none is from data. */
  public static String evidence(List<Design> designs) {
    return designs.stream()
        .flatMap(design -> Stream.ofNullable(Lowering.of(design).stated().fit()))
        .min(Double::compare)
        .map(
            fit ->
                "Its bounds on the errors come from data (a held-out fit of %s), so they are evidence, not proof."
                    .formatted(percent(fit / 100)))
        .orElse("");
  }
}
