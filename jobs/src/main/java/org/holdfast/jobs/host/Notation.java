package org.holdfast.jobs.host;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.holdfast.jobs.SetJob;
import org.holdfast.polytope.lp.LpBackend;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.simulation.Targets;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/** Reads the short texts in which people give values to the command and to Python. */
final class Notation {
  private static final Pattern DURATION = Pattern.compile("(.*?)\\s*(ns|[uµμ]s|ms|s|min|m|h)");
  private static final Pattern BOUND =
      Pattern.compile("\\s*(\\d{1,9})\\s*(?:(?:/|of)\\s*(\\d{1,9})\\s*)?");

  private Notation() {}

  /** A length of time such as {@code 500us}, {@code 2ms}, {@code 1.5s} or {@code 5m}. */
  static Duration duration(String text) {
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

  /** A rate of losses such as {@code 0.05} or {@code 5%}. */
  static double rate(String rate) {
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
  static Link bound(String text) {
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

  /** Changes of target such as {@code 50:1,-2}; null for the name of one file. */
  static @Nullable Targets targets(List<String> texts) {
    if (texts.size() == 1 && !texts.get(0).matches("[-+−\\d.,:;eE\\s\\[\\]]*")) {
      return null;
    }
    Targets all = Targets.NONE;
    for (String text : texts) {
      all = all.from(text);
    }
    return all;
  }

  /** Numbers such as {@code 1,-2}. What is none becomes NaN, which the job refuses. */
  static SetJob.Direction direction(String text) {
    String[] entries = text.replaceAll("[\\[\\]]", "").strip().split("\\s*,\\s*|\\s+", -1);
    return new SetJob.Direction(
        text, Vec.of(Stream.of(entries).mapToDouble(Typed::number).toArray()));
  }

  static LpBackend solver(String name) {
    return switch (name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "")) {
      case "builtin", "holdfast", "default", "simplex" -> LpBackend.BUILT_IN;
      case "lpsolve" -> LpBackend.LP_SOLVE;
      case "commonsmath", "commons" -> LpBackend.COMMONS_MATH;
      default ->
          throw new InvalidInputException(
              "--lp", "'" + name + "' is not builtin, lp_solve or commons-math");
    };
  }
}
