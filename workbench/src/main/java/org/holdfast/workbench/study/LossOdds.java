package org.holdfast.workbench.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.holdfast.runtime.kernel.link.LossBound;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.setup.Links;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.series.LossFile;
import org.jspecify.annotations.Nullable;

/** What is known of a link's losses, and how often they would pass a bound. */
public final class LossOdds {
  private final double rate;
  private final boolean @Nullable [] log;

  private LossOdds(double rate, boolean @Nullable [] log) {
    this.rate = rate;
    this.log = log;
  }

  /**
   * Each attempt is lost with this probability, whatever became of the others.
   *
   * @throws InvalidInputException unless 0 ≤ rate &lt; 1
   */
  public static LossOdds independent(double rate) {
    if (!(rate >= 0 && rate < 1)) {
      throw new InvalidInputException(
          "rate", "is " + rate + " but must be at least 0 and below 1, as in 0.05");
    }
    return new LossOdds(rate, null);
  }

  /**
   * The fates of real attempts, in their order; true is lost.
   *
   * @throws InvalidInputException where there are none
   */
  public static LossOdds logged(boolean[] lost) {
    if (lost.length == 0) {
      throw new InvalidInputException("lost", "the log has no attempts");
    }
    long losses = IntStream.range(0, lost.length).filter(i -> lost[i]).count();
    return new LossOdds((double) losses / lost.length, lost.clone());
  }

  /**
   * The same, from a CSV file with a column {@code lost}.
   *
   * @param notes hears which column was read
   */
  public static LossOdds read(Path file, Consumer<String> notes) throws IOException {
    return logged(LossFile.read(Source.of(file), notes));
  }

  /** The part of all attempts that is lost. */
  public double rate() {
    return rate;
  }

  /** The attempts in the log; 0 for independent losses. */
  public int attempts() {
    return log == null ? 0 : log.length;
  }

  /** The most losses in a row in the log; 0 for independent losses. */
  public int longestRun() {
    int longest = 0;
    int run = 0;
    for (int i = 0; log != null && i < log.length; i++) {
      run = log[i] ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }

  /** The part of all attempts that are lost when the link's bound allows no loss. */
  public double passing(Link link) {
    return log == null ? expected(link) : counted(link, log);
  }

  private static double counted(Link link, boolean[] log) {
    LossBound bound = Links.lossBound(link);
    int passes = 0;
    for (boolean lost : log) {
      passes += lost && !bound.allowsLoss() ? 1 : 0;
      bound.record(lost);
    }
    return (double) passes / log.length;
  }

  /** A loss passes the bound after r losses in a row, or after p among the last q - 1 attempts. */
  private double expected(Link link) {
    int run = link.longestRun();
    double afterRun = StrictMath.pow(rate, run);
    Link.LossWindow window = link.window();
    if (window == null) {
      return rate * afterRun;
    }
    double windowFull = atLeast(window.lost(), window.of() - 1);
    double runAlone = afterRun * (1 - atLeast(window.lost() - run, window.of() - 1 - run));
    return rate * (windowFull + runAlone);
  }

  /** The binomial tail, as I_rate(k, n - k + 1) so that a tiny one keeps its digits. */
  private double atLeast(int losses, int attempts) {
    if (losses == 0 || rate == 0) {
      return losses == 0 ? 1 : 0;
    }
    return Beta.regularizedBeta(rate, losses, attempts - losses + 1.0);
  }
}
