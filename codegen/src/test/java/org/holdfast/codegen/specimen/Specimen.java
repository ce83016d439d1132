package org.holdfast.codegen.specimen;

import java.util.Arrays;

/** A kernel that does nothing useful, in every way in which Java and C could differ. */
@SuppressWarnings({"ArrayRecordComponent", "LongDoubleConversion"})
public final class Specimen {
  public static final int INPUTS = 3;
  public static final int OUTPUTS = 48;
  private static final double THIRD = 1.0 / 3;

  enum Mood {
    CALM,
    BUSY,
    UNUSED
  }

  record Scales(double[] values, int shift) {}

  static final class Bin {
    final double[] values;
    final double[][] grid;
    Bin next;
    int visits;

    Bin(int size) {
      values = new double[size];
      grid = new double[size][2];
    }

    double absorb(double x) {
      visits++;
      for (int i = 0; i < values.length; i++) {
        values[i] = values[i] * THIRD + x;
        grid[i][visits & 1] -= x;
      }
      return visits;
    }
  }

  private final double[][] table = {{1.5, -2}, {0.1, 1e-310}, {-0.0, 7}};
  private final double[][] jagged = {{1}, {}, {2, 3, 4}};
  private final double[][] shared = {table[2], table[0], table[2]};
  private final double[][] queue = {{1, 0}, {2, 0}, {3, 0}, {4, 0}};
  private final double[][] sparse = {null, {5, 6}, null};
  private final double[] none = {};
  private final double[] ramp = {1, 2, 3, 4, 5, 6, 7, 8, 9};
  private final Bin[] cells = {new Bin(2), new Bin(0), new Bin(3)};
  private final Scales[] weights = {new Scales(table[0], 3), new Scales(new double[] {4}, 35)};
  private final byte[] bytes = new byte[4];
  private final boolean[] flags = new boolean[3];
  private final Mood[] moods = {Mood.BUSY, Mood.CALM};
  private final Bin optional;
  private final boolean extra;
  private Bin current = cells[2];

  private Mood mood = Mood.CALM;
  private long seed = 88172645463325252L;
  private int hash = 17;
  private int at;

  public Specimen(boolean withOption) {
    optional = withOption ? new Bin(5) : null;
    extra = withOption;
    cells[0].next = cells[2];
    cells[2].next = cells[1];
  }

  /** Comments are kept: x* / y, and a trigraph??/ */
  public int step(double[] in, double[] out) {
    at = 0;
    if (in == null || in.length < INPUTS) {
      return -1;
    }
    numbers(in[0], in[1], out);
    references(in[2], out);
    order(out);
    if (optional != null) {
      double visits = optional.absorb(in[0]);
      put(out, visits + sum(optional.values));
    }
    put(out, extra ? onlyWithTheOption(in[1]) : 0);
    return at;
  }

  private static double onlyWithTheOption(double x) {
    return x * x - 1;
  }

  private void put(double[] out, double value) {
    out[at] = value;
    at++;
  }

  private void numbers(double x, double y, double[] out) {
    put(out, Math.max(x, y));
    put(out, Math.min(x, y));
    put(out, Math.max(x, 0));
    put(out, x * y + THIRD);
    put(out, Math.sqrt(x) - Math.abs(-y));
    put(out, (int) x);
    put(out, (long) (y * 1e9));
    put(out, (byte) x + (short) y);
    put(out, Double.isFinite(x) ^ Double.isNaN(y) ? 1 : - -2);
    seed ^= seed << 13;
    seed ^= seed >>> 7;
    seed = seed * 0x2545F4914F6CDD1DL + Long.MAX_VALUE;
    hash ^= (int) seed;
    int signed = hash / (1 << 20);
    put(out, hash >>> signed);
    put(out, hash << signed);
    put(out, seed >>> signed);
    put(out, signed / 7 + signed % 7 - (signed - 3));
    put(out, Math.abs(Math.min(hash, Integer.MIN_VALUE)));
    bytes[hash & 3] += (byte) signed;
    put(out, bytes[0] + (bytes[1] & 0xff) + ~bytes[2]);
    put(out, Double.longBitsToDouble(Double.doubleToRawLongBits(THIRD) ^ (seed & 0xffff)));
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i];
    }
    return sum;
  }

  private static double total(double[][] rows) {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      if (row == null) {
        continue;
      }
      sum = 2 * sum + sum(row);
    }
    return sum;
  }

  private double[] row(int index) {
    return jagged[index];
  }

  private void references(double raw, double[] out) {
    double x = Double.isFinite(raw) ? Math.min(Math.abs(raw), 9) : 1;
    int pick = (hash >>> 8) % 3;
    put(out, total(table) + total(jagged) + total(shared) + total(sparse) + sum(none));
    // The first row goes to the back.
    double spare = queue[0][0];
    for (int i = 1; i < queue.length; i++) {
      System.arraycopy(queue[i], 0, queue[i - 1], 0, 2);
    }
    queue[queue.length - 1][0] = spare;
    queue[queue.length - 1][1] += x;
    put(out, total(queue));
    cells[pick].absorb(x);
    put(out, sum(cells[pick].values) + total(cells[pick].grid));
    current = current.next == null ? cells[pick] : current.next;
    put(out, current.visits + (current == cells[0] ? 0.5 : 0));
    double[] chosen = pick == 0 ? null : pick == 1 ? row(2) : current.values;
    put(out, chosen == null ? -1 : sum(chosen));
    put(out, sparse[pick] == null ? -1 : sum(sparse[pick]));
    double[] either = pick > 0 ? row(pick) : ramp;
    put(out, sum(either.length == 0 ? table[1] : either));
    Scales weight = weights[pick & 1];
    put(out, sum(weight.values()) * (1 << weight.shift()));
    System.arraycopy(ramp, 0, ramp, 1, pick + 2);
    Arrays.fill(ramp, 0, pick, x);
    Arrays.fill(flags, pick == 0);
    flags[pick] |= mood == moods[pick / 2];
    if (mood == Mood.CALM) {
      mood = flags[1] ? Mood.BUSY : mood;
    } else if (mood == Mood.BUSY) {
      moods[pick & 1] = moods[0];
      mood = Mood.CALM;
    }
    if (mood == Mood.UNUSED) {
      put(out, onlyWithTheOption(x));
    }
    put(out, mood == Mood.CALM ? 10 : 21);
  }

  private double onlyInAnEmptyRange() {
    ramp[0]++;
    return ramp[0];
  }

  private int advance() {
    hash ^= hash << 5;
    ramp[3]++;
    return (hash >>> 30) & 1;
  }

  private Mood swing() {
    return advance() == 0 ? Mood.CALM : Mood.BUSY;
  }

  private boolean always() {
    advance();
    return true;
  }

  private void order(double[] out) {
    double before = hash;
    put(out, before - advance() * before);
    put(out, (advance() == 0 && always()) || swing() == Mood.BUSY ? 1 : 0);
    put(out, advance() == 0 ? cells[0].absorb(1) : cells[2].absorb(2));
    int left = 5;
    while (true) {
      left--;
      if (left < 0 || advance() == 0) {
        break;
      }
    }
    int high = left;
    for (int low = 0; low < high; low++, high--) {
      ramp[low] += high;
    }
    put(out, sum(ramp) + left);
    put(out, none.length > 0 && left < none.length ? onlyInAnEmptyRange() : 0);
    put(out, (left > 2 && left <= 3 ? 1 : 0) + (left < 3 || left > 3 ? 2 : 0));
  }
}
