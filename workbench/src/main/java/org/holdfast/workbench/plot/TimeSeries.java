package org.holdfast.workbench.plot;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Values at evenly spaced steps. A page keeps them all, so that its reader can zoom in.
 *
 * @param first the step of the first entry
 * @param stride the steps for which each entry stands
 * @param stairs whether each entry lasts until the next
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record TimeSeries(
    Rendering form, long first, long stride, boolean stairs, double[] low, double[] high) {
  /** How the values are drawn. */
  public enum Rendering {
    LINE,
    BAND,
    STEMS,
    POINTS,
    /** Not at all; the values can only be read off. */
    UNSEEN
  }

  /** The most columns that a figure's width can tell apart. */
  private static final int COLUMNS = 640;

  /** A line through one value for each step, from step 0. */
  public static TimeSeries line(double[] values) {
    return new TimeSeries(Rendering.LINE, 0, 1, false, values, values);
  }

  /** The region between two values for each step. */
  public static TimeSeries band(double[] low, double[] high) {
    return new TimeSeries(Rendering.BAND, 0, 1, false, low, high);
  }

  /** A stroke from 0 to each value that is not NaN. */
  public static TimeSeries stems(double[] values) {
    return new TimeSeries(Rendering.STEMS, 0, 1, false, values, values);
  }

  /** A marker at each value that is not NaN. */
  public static TimeSeries points(double[] values) {
    return new TimeSeries(Rendering.POINTS, 0, 1, false, values, values);
  }

  /** Values that only the page's read-out shows. */
  public static TimeSeries unseen(double[] values) {
    return new TimeSeries(Rendering.UNSEEN, 0, 1, false, values, values);
  }

  /** This signal, starting at another step. */
  public TimeSeries from(long step) {
    return new TimeSeries(form, step, stride, stairs, low, high);
  }

  /** This signal, with each entry standing for several steps. */
  public TimeSeries every(long steps) {
    return new TimeSeries(form, first, steps, stairs, low, high);
  }

  /** This signal as stairs: each entry lasts until the next. */
  public TimeSeries held() {
    return new TimeSeries(form, first, stride, true, low, high);
  }

  /** This signal in no more entries than can be seen, with every peak kept. */
  TimeSeries thinned() {
    int group = (low.length + COLUMNS - 1) / COLUMNS;
    if (group <= (form == Rendering.LINE ? 4 : 1)) {
      return this;
    }
    int count = (low.length + group - 1) / group;
    double[] least = new double[count];
    double[] most = new double[count];
    Arrays.setAll(least, i -> extreme(low, i * group, group, -1));
    Arrays.setAll(most, i -> extreme(high, i * group, group, 1));
    Rendering thin = form == Rendering.LINE ? Rendering.BAND : form;
    return new TimeSeries(thin, first, stride * group, false, least, most);
  }

  private static double extreme(double[] values, int from, int count, int side) {
    double best = Double.NaN;
    for (int i = from; i < Math.min(values.length, from + count); i++) {
      best = Double.isNaN(best) || side * values[i] > side * best ? values[i] : best;
    }
    return best;
  }

  double[] steps() {
    int each = stairs ? 2 : 1;
    return IntStream.range(0, each * low.length)
        .mapToDouble(i -> (double) (first + (i + each - 1) / each * stride))
        .toArray();
  }

  /** Its low or its high values, at each of {@link #steps}. */
  double[] corners(double[] values) {
    return stairs
        ? IntStream.range(0, 2 * values.length).mapToDouble(i -> values[i / 2]).toArray()
        : values;
  }

  /** Adds what the page's script needs. */
  void describe(Map<String, Object> mark) {
    mark.put("form", form);
    mark.put("first", first);
    mark.put("stride", stride);
    mark.put("held", stairs);
    // Single precision keeps seven digits of the distance from this, and halves the page.
    double origin = Arrays.stream(low).filter(Double::isFinite).findFirst().orElse(0);
    mark.put("origin", origin);
    mark.put("low", packed(low, origin));
    if (form == Rendering.BAND) {
      mark.put("high", packed(high, origin));
    }
  }

  private static String packed(double[] values, double origin) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
    Arrays.stream(values).forEach(value -> bytes.putFloat((float) (value - origin)));
    return Base64.getUrlEncoder().encodeToString(bytes.array());
  }
}
