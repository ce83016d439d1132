package org.holdfast.workbench.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One axis of a chart: a range that grows with the data, and round ticks inside it. */
public final class Axis {
  /** A tick and its text. */
  record Tick(double value, String text) {}

  private enum Spacing {
    LINEAR,
    WHOLE,
    LOGARITHMIC,
    NAMED
  }

  /** Values past this, as in a run that diverges, would overflow the range's arithmetic. */
  private static final double LARGEST = 1e150;

  /** A tick this part of its spacing outside the range is there by rounding, and is drawn. */
  private static final double ROUNDING = 1e-9;

  /** Data that varies by less than this part of its size is drawn as a constant. */
  private static final double FLAT = 1e-12;

  private static final int DAY = 86_400;

  /** The seconds between a clock's ticks. */
  private static final int[] CLOCK_TICKS = {
    30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, DAY
  };

  private final String title;
  private final Spacing kind;
  private final List<String> names;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private double padding = 0.05;

  /**
   * The seconds in a step, on an axis of steps; 1 where they are not known, and 0 on other axes.
   */
  private double dt;

  /** Null where steps are shown as such. */
  private Wording.@Nullable TimeUnit unit;

  private String word = "";

  private Axis(String title, Spacing kind, List<String> names) {
    this.title = title;
    this.kind = kind;
    this.names = names;
  }

  /** An axis of real numbers. */
  public static Axis linear(String title) {
    return new Axis(title, Spacing.LINEAR, List.of());
  }

  /** An axis with ticks at whole numbers only. */
  public static Axis whole(String title) {
    return new Axis(title, Spacing.WHOLE, List.of());
  }

  /**
   * An axis for some steps from 0. It takes values in steps, and shows them as times where the
   * seconds in a step are known.
   */
  public static Axis time(@Nullable Double dt, long steps) {
    return time("", dt, steps);
  }

  /** The same with a word after "time". On a page, the axes that have the same zoom together. */
  public static Axis time(String word, @Nullable Double dt, long steps) {
    Wording.TimeUnit unit = dt == null ? null : Wording.TimeUnit.suiting(dt * steps);
    String symbol = unit == null || unit.isOnClock() ? "" : " (" + unit.symbol() + ")";
    String title = ((unit == null ? "step " : "time ") + word).strip() + symbol;
    Axis axis = unit == null ? whole(title) : linear(title);
    axis.dt = dt == null ? 1 : dt;
    axis.unit = unit;
    axis.word = word;
    return axis.flush().include(0, (double) steps);
  }

  /** A logarithmic axis, which leaves out values that are not positive. */
  public static Axis logarithmic(String title) {
    return new Axis(title, Spacing.LOGARITHMIC, List.of());
  }

  /** An axis whose values 0, 1, 2, ... stand for the names. */
  public static Axis named(String title, List<String> names) {
    return new Axis(title, Spacing.NAMED, names).flush().include(-0.5, names.size() - 0.5);
  }

  private Axis flush() {
    padding = 0;
    return this;
  }

  /** Leaves a margin wide enough for notes beside the outermost points. */
  public Axis roomy() {
    padding = 0.12;
    return this;
  }

  /** Widens the range to hold the values that can be drawn. */
  public Axis include(double... values) {
    for (double value : values) {
      if (shows(value)) {
        least = Math.min(least, warp(value));
        most = Math.max(most, warp(value));
      }
    }
    return this;
  }

  /** Widens the range to each value that alone would not shrink the data by more than a factor. */
  public Axis includeWithin(double factor, double... values) {
    double from = least;
    double to = most;
    for (double value : values) {
      double span = Math.max(to, warp(value)) - Math.min(from, warp(value));
      if (span <= factor * (to - from) || to <= from) {
        include(value);
      }
    }
    return this;
  }

  String title() {
    return title;
  }

  boolean isTime() {
    return dt > 0;
  }

  boolean isLogarithmic() {
    return kind == Spacing.LOGARITHMIC;
  }

  /** Adds what the page's script needs. */
  Map<String, Object> describe() {
    Map<String, Object> axis = new LinkedHashMap<>();
    axis.put("title", title);
    axis.put("range", new double[] {low(), high()});
    axis.put("spacing", kind);
    if (isTime()) {
      axis.put("clock", word);
      axis.put("dt", dt);
      axis.put("unit", unit == null ? "" : unit.symbol());
    }
    return axis;
  }

  boolean shows(double value) {
    return Math.abs(value) < LARGEST && (kind != Spacing.LOGARITHMIC || value > 1 / LARGEST);
  }

  boolean spans(double value) {
    return fraction(value) >= 0 && fraction(value) <= 1;
  }

  /** Where a value lies along the axis, from 0 to 1. */
  double fraction(double value) {
    return (warp(value) - low()) / (high() - low());
  }

  private double warp(double value) {
    return kind == Spacing.LOGARITHMIC ? StrictMath.log10(value) : value;
  }

  private double margin() {
    double size = Math.max(Math.abs(least), Math.abs(most));
    if (kind == Spacing.LOGARITHMIC) {
      return most - least > ROUNDING ? padding * (most - least) : 0.5;
    } else if (most - least > FLAT * size && size > 1 / LARGEST) {
      return padding * (most - least);
    }
    return Math.max(size / 10, kind == Spacing.LINEAR && size > 1 / LARGEST ? 0 : 1);
  }

  private double low() {
    return least > most ? 0 : least - margin();
  }

  private double high() {
    return least > most ? 1 : most + margin();
  }

  /** About the given number of ticks. */
  List<Tick> ticks(int wanted) {
    if (kind == Spacing.NAMED) {
      int stride = 1 + names.size() / (2 * wanted);
      return IntStream.iterate(0, i -> i < names.size(), i -> i + stride)
          .mapToObj(i -> new Tick(i, names.get(i)))
          .toList();
    } else if (unit != null) {
      return times(unit, wanted);
    }
    return isLogarithmic() ? decades(wanted) : even(low(), high(), wanted);
  }

  private List<Tick> times(Wording.TimeUnit shown, int wanted) {
    // A clock's texts are half as long again as decimals.
    int fitting = shown.isOnClock() ? 2 * wanted / 3 : wanted;
    double rough = (high() - low()) * dt / fitting;
    if (!shown.isOnClock() || rough > DAY) {
      double perStep = dt / (shown.isOnClock() ? DAY : shown.seconds());
      return even(low() * perStep, high() * perStep, fitting).stream()
          .map(
              it ->
                  new Tick(
                      it.value() / perStep,
                      shown.isOnClock() ? shown.text(it.value() * DAY) : it.text()))
          .toList();
    }
    long apart = Arrays.stream(CLOCK_TICKS).filter(it -> it >= rough).findFirst().orElseThrow();
    return LongStream.rangeClosed(0, (long) (high() * dt / apart + ROUNDING))
        .mapToObj(i -> new Tick(i * apart / dt, shown.text((double) (i * apart))))
        .toList();
  }

  private List<Tick> even(double from, double to, int wanted) {
    double rough = Math.max((to - from) / wanted, kind == Spacing.WHOLE ? 1 : 0);
    int exponent = (int) Math.floor(StrictMath.log10(rough));
    double lead = rough / StrictMath.pow(10, exponent);
    int digit = lead < 1.42 ? 1 : lead < 3.2 ? 2 : lead < 7.1 ? 5 : 10;
    BigDecimal step = BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent);
    List<Tick> ticks = new ArrayList<>();
    long last = (long) Math.floor(to / step.doubleValue() + ROUNDING);
    for (long i = (long) Math.ceil(from / step.doubleValue() - ROUNDING); i <= last; i++) {
      ticks.add(tick(step.multiply(BigDecimal.valueOf(i))));
    }
    return ticks;
  }

  private List<Tick> decades(int wanted) {
    double span = high() - low();
    if (span < 0.8) {
      return even(StrictMath.pow(10, low()), StrictMath.pow(10, high()), wanted);
    }
    int[] digits = 3 * span <= wanted + 2 ? new int[] {1, 2, 5} : new int[] {1};
    List<Tick> ticks = new ArrayList<>();
    for (int e = (int) Math.floor(low()); e <= high(); e += 1 + (int) (span / (wanted + 2))) {
      for (int digit : digits) {
        Tick tick = tick(BigDecimal.valueOf(digit).scaleByPowerOfTen(e));
        if (spans(tick.value())) {
          ticks.add(tick);
        }
      }
    }
    return ticks;
  }

  private static Tick tick(BigDecimal value) {
    BigDecimal plain = value.round(MathContext.DECIMAL64).stripTrailingZeros();
    int exponent = plain.precision() - plain.scale() - 1;
    String text =
        exponent >= -4 && exponent <= 6
            ? plain.toPlainString()
            : plain.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    return new Tick(value.doubleValue(), text.replace('-', '−'));
  }
}
