package org.holdfast.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holdfast.workbench.text.Typed;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a length of time such as {@code 500us}, {@code 2ms}, {@code 1.5s} or {@code 5m}. */
class Durations implements ITypeConverter<Duration> {
  private static final Pattern FORM = Pattern.compile("(.*?)\\s*(ns|[uµμ]s|ms|s|min|m|h)");

  /** The same, where a bare number can only mean seconds. */
  static final class Seconds extends Durations {
    @Override
    public Duration convert(String text) {
      return super.convert(Double.isNaN(Typed.number(text)) ? text : text + "s");
    }
  }

  @Override
  public Duration convert(String text) {
    Matcher parts = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    double amount = parts.matches() ? Typed.number(parts.group(1)) : Double.NaN;
    if (!(amount >= 0)) {
      throw new TypeConversionException(
          "'" + text + "' is not a length of time such as 500us, 2ms, 30s or 5m");
    }
    double nanos =
        switch (parts.group(2)) {
          case "h" -> 3600e9;
          case "m", "min" -> 60e9;
          case "s" -> 1e9;
          case "ms" -> 1e6;
          case "ns" -> 1;
          default -> 1e3;
        };
    return Duration.ofNanos(Math.round(amount * nanos));
  }
}
