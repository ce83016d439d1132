package org.holdfast.jobs.host;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holdfast.jobs.ConditionOptions;
import org.holdfast.jobs.ScenarioOptions;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Link;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Losses;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.text.Typed;

/** Reads the short texts in which people give values to the command and to Python. */
public final class Notation {
  private static final Pattern DURATION = Pattern.compile("(.*?)\\s*(ns|[uµμ]s|ms|s|min|m|h)");
  private static final Pattern BOUND =
      Pattern.compile("\\s*(\\d{1,9})\\s*(?:(?:/|of)\\s*(\\d{1,9})\\s*)?");

  private Notation() {}

  /** A length of time such as {@code 500us}, {@code 2ms}, {@code 1.5s} or {@code 5m}. */
  public static Duration duration(String text) {
    Matcher parts = DURATION.matcher(text.strip().toLowerCase(Locale.ROOT));
    double amount = parts.matches() ? Typed.number(parts.group(1)) : Double.NaN;
    if (!(amount >= 0)) {
      throw new IllegalArgumentException(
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

  /** The same, where a bare number can only mean seconds. */
  public static Duration seconds(String text) {
    return duration(Double.isNaN(Typed.number(text)) ? text : text + "s");
  }

  /** A rate of losses such as {@code 0.05} or {@code 5%}. */
  public static double rate(String rate) {
    String text = rate.strip();
    double chance =
        text.endsWith("%")
            ? Typed.number(text.substring(0, text.length() - 1).strip()) / 100
            : Typed.number(text);
    if (!(chance >= 0 && chance < 1)) {
      throw new InvalidInputException(
          "--rate", "is '" + rate + "' but must be at least 0 and below 1, as in 0.05 or 5%");
    }
    return chance;
  }

  /** A loss bound such as {@code 2} in a row, or {@code 2/10}. */
  public static Link bound(String text) {
    Matcher parts = BOUND.matcher(text);
    if (!parts.matches()) {
      throw new InvalidInputException(
          "--bound", "is '" + text + "' but must be losses in a row, as in 2, or 2/10 for 2 of 10");
    }
    int lost = Integer.parseInt(parts.group(1));
    try {
      return parts.group(2) == null
          ? new Link(lost, null, 0, null)
          : new Link(null, new Link.LossWindow(lost, Integer.parseInt(parts.group(2))), 0, null);
    } catch (InvalidInputException fault) {
      throw fault.in("--bound " + text);
    }
  }

  /** A variant's number, or {@code random}. */
  public static int variant(String text) {
    return Scenario.DEFAULT.withVariant(text).variant();
  }

  /** Sets the disturbance from a pattern's name or a file's. */
  public static void disturbance(ScenarioOptions options, String text) {
    options.disturbance = Disturbance.named(text);
    options.disturbanceTable = options.disturbance == null ? Source.of(Path.of(text)) : null;
  }

  /** Sets the losses from a pattern's name, a probability or a file's name. */
  public static void loss(ConditionOptions options, String text) {
    options.loss = Losses.named(text);
    options.lossTable = options.loss == null ? Source.of(Path.of(text)) : null;
  }

  /** Sets the targets from changes such as {@code 50:1,-2}, or from one file's name. */
  public static void target(ScenarioOptions options, String... texts) {
    if (texts.length == 1 && !texts[0].matches("[-+−\\d.,:;eE\\s\\[\\]]*")) {
      options.targetTable = Source.of(Path.of(texts[0]));
      return;
    }
    for (String text : texts) {
      options.target = options.target.from(text);
    }
  }
}
