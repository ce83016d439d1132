package org.holdfast.runtime.kernel.loop;

import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.Snapshot;

/**
 * A Luenberger observer's correction of the estimate: L times the innovation. An unexplained
 * innovation passes a gate, which widens for as long as such innovations keep coming.
 *
 * <p>The gate starts as the range of the innovation set I and at least doubles with each innovation
 * that it cuts. So a sensor that has really moved by D is followed after about log₂(D/I) steps, and
 * a run of so many wild readings is believed too.
 */
public final class Observer {
  /** No count of steps goes beyond this, so a longer patience never ends. */
  public static final int LONGEST_WAIT = 100_000;

  /** C. */
  final double[][] sensor;

  /** Whether a reading corrects the estimate of its own step, and not the next. */
  final boolean correctsAtOnce;

  /** Whether it then leaves nothing of the last estimate, so that the first needs none. */
  final boolean replaces;

  private final double[][] gain;
  private final double[] reach;
  private final double drift;
  private final int patience;
  private final boolean needsBounds;

  /** The multiple of {@link #reach} that an innovation may enter with. */
  private double gate;

  /** The outputs in a row that were explained. */
  private int calm;

  /**
   * Keeps C and L.
   *
   * @param reach the largest size of each entry of an innovation in I; positive
   * @param drift the factor by which an uncorrected error grows from one reading to the next, at
   *     least 1
   * @param patience the explained outputs in a row after which any error is back in Ψ
   * @param needsBounds whether W holds the disturbance only while the state keeps its bounds
   */
  public Observer(
      double[][] sensor,
      double[][] gain,
      boolean correctsAtOnce,
      boolean replaces,
      double[] reach,
      double drift,
      int patience,
      boolean needsBounds) {
    this.sensor = sensor;
    this.gain = gain;
    this.correctsAtOnce = correctsAtOnce;
    this.replaces = replaces;
    this.reach = reach;
    this.drift = drift;
    this.patience = patience;
    this.needsBounds = needsBounds;
  }

  /** The caller vouches for the first estimate. */
  void reset() {
    gate = 1;
    calm = Integer.MAX_VALUE;
  }

  boolean isWithinItsBound() {
    return calm >= patience;
  }

  void addTo(double[] next, double[] innovation) {
    for (int i = 0; i < gain.length; i++) {
      next[i] += Dense.dot(gain[i], innovation, 0);
    }
  }

  void explained() {
    calm += calm < LONGEST_WAIT ? 1 : 0;
    gate = calm >= gain.length ? 1 : Math.max(gate / (2 * drift), 1);
  }

  /** A reading was lost within the bound. Ψ allows for that, but the count of a return does not. */
  void lost() {
    calm = isWithinItsBound() ? calm : 0;
  }

  /** The estimate went a step without its correction, or under an input that did not act. */
  void missed() {
    calm = 0;
    gate = LoopTolerances.clamp(drift * gate + 1);
  }

  /** The state may leave its bounds. */
  void unguarded() {
    calm = needsBounds ? 0 : calm;
  }

  /** Cuts an innovation down to the gate. The gate then outgrows any error that is real. */
  void restrain(double[] innovation) {
    calm = 0;
    boolean cut = false;
    for (int i = 0; i < reach.length; i++) {
      double most = gate * reach[i];
      cut |= Math.abs(innovation[i]) > most;
      innovation[i] = Dense.clip(innovation[i], -most, most);
    }
    gate = cut ? LoopTolerances.clamp(2 * drift * gate) : gate;
  }

  void transfer(Snapshot snapshot) {
    gate = snapshot.number(gate);
    calm = snapshot.whole(calm);
  }
}
