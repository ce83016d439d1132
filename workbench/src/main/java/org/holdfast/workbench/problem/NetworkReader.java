package org.holdfast.workbench.problem;

import java.util.List;
import org.holdfast.runtime.model.BusSlots;
import org.holdfast.runtime.model.DisjointWindow;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.SlidingWindow;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.TrafficRule;
import org.jspecify.annotations.Nullable;

/** Reads the traffic rule, the timing and the link. */
final class NetworkReader {
  /** The greatest rate of a bucket that stands for a limit. */
  private static final int FINEST_RATE = 10;

  private final Value section;
  private final @Nullable Double dt;

  NetworkReader(Value section, @Nullable Double dt) {
    this.section = section;
    this.dt = dt;
  }

  Problem.Network network(Problem.TubeKind kind, boolean onBus) {
    Value interval = section.get("max_interval");
    boolean endless = interval.isPresent() && interval.number() >= BoundsReader.NO_BOUND;
    interval.require(
        !endless || kind != Problem.TubeKind.RIGID,
        "must be finite for a rigid tube; tube.kind: growing needs none");
    return new Problem.Network(
        onBus ? busSlots() : rule(),
        endless ? null : interval.orNull(Value::count),
        greatestDelay());
  }

  private int greatestDelay() {
    Value delay = section.get("delay");
    if (delay.has("max") || (delay.has("min") && !delay.isTyped())) {
      return delay.get("max").boundedCount();
    }
    return delay.count();
  }

  /** Null where every packet arrives, after the same number of steps. */
  @Nullable Link link() {
    Value delay = section.get("delay");
    int most = greatestDelay();
    int least = delay.get("min").or(delay.isTyped() ? delay.count() : 0, Value::boundedCount);
    delay.require(least <= most, "has min " + least + " and max " + most);
    Value loss = section.get("loss");
    Value ack = section.get("ack");
    Integer wait = ack.isWord() ? null : ack.or(most + 1, Value::boundedCount);
    if (!loss.isPresent() && least == most) {
      return null;
    } else if (wait != null && wait <= most) {
      throw ack.fault("is %d but must exceed the greatest delay, %d".formatted(wait, most));
    }
    Link.LossWindow window =
        loss.has("lost") || loss.has("of")
            ? new Link.LossWindow(loss.get("lost").count(), loss.get("of").count())
            : null;
    return new Link(loss.get("in_a_row").orNull(Value::count), window, least, wait);
  }

  /** The bus's rule takes the place of the loop's, so a flag that changes that would do nothing. */
  private TrafficRule busSlots() {
    Settings settings = section.settings();
    for (String rule : Keys.RULES) {
      for (String key : Keys.below(rule)) {
        new Value(settings, key)
            .require(
                !settings.has(key) || !settings.isOverridden(key),
                "is not used on a bus; change bus.slots or bus.limit");
      }
    }
    return new BusSlots(1);
  }

  private TrafficRule rule() {
    List<Value> rules =
        Keys.RULES.stream().map(Keys::lastName).filter(section::has).map(section::get).toList();
    section.require(!rules.isEmpty(), "needs a traffic rule: limit, bucket, window or sliding");
    if (rules.size() > 1) {
      throw rules.get(1).fault("does not combine with " + rules.get(0).key() + "; give one rule");
    }
    Value rule = rules.get(0);
    requireWhole(rule);
    return switch (Keys.lastName(rule.key())) {
      case "limit" -> limit(rule);
      case "bucket" ->
          new TokenBucket(
              rule.get("rate").count(), rule.get("cost").count(), rule.get("size").count());
      case "window" -> new DisjointWindow(rule.get("length").count(), rule.get("sends").count());
      default -> new SlidingWindow(rule.get("length").count(), rule.get("sends").count());
    };
  }

  /** One key of another rule, as a sweep's {@code bucket} is, replaces all of the file's rule. */
  private void requireWhole(Value rule) {
    List<String> missing =
        Keys.names(rule.key()).stream().filter(n -> !n.equals("burst") && !rule.has(n)).toList();
    if (rule.settings().isOverridden(rule.key()) && !missing.isEmpty()) {
      throw rule.get(missing.get(0))
          .fault(
              "is missing: %s is a new traffic rule, so it needs %s too; or change a key of the file's own rule"
                  .formatted(rule.key(), String.join(" and ", missing)));
    }
  }

  private TokenBucket limit(Value limit) {
    long sends = limit.get("sends").boundedCount();
    long steps = limit.get("per").steps(dt);
    long burst = burst(limit, sends);
    long spaced = sends + 1 - burst;
    if (steps - burst >= Limits.INTERVAL * spaced) {
      String advice = "lengthen plant.dt" + (burst > 1 ? " or lower the burst" : "");
      throw limit.fault(
          "allows only one send in %d steps, past the limit of %d; %s"
              .formatted((steps - burst) / spaced + 1, Limits.INTERVAL, advice));
    }
    TokenBucket best = bucketOf(sends, steps, burst);
    if (best == null) {
      throw limit.get("burst").fault("needs a bucket past the limit of " + Limits.TOKENS);
    }
    return best;
  }

  /**
   * A full bucket allows ⌊(size + L rate) / cost⌋ sends in L steps. With size = burst (cost -
   * rate), that is at most {@code sends} just where cost > rate (L - burst) / (sends + 1 - burst).
   */
  private static @Nullable TokenBucket bucketOf(long sends, long steps, long burst) {
    TokenBucket best = null;
    for (int rate = 1; rate <= FINEST_RATE; rate++) {
      int cost = (int) Math.max(rate, rate * (steps - burst) / (sends + 1 - burst) + 1);
      long size = burst * (cost - rate);
      if (size <= Limits.TOKENS && (best == null || cost * best.rate() < best.cost() * rate)) {
        best = new TokenBucket(rate, cost, (int) size);
      }
    }
    return best;
  }

  /** The file's limit, or a design's note of one unless an override has changed its bucket. */
  Problem.@Nullable TypedLimit typedLimit(TrafficRule rule) {
    Value limit = section.get("limit");
    Value note = section.get("typed_limit");
    if (!(rule instanceof TokenBucket) || !(limit.isPresent() || note.isPresent())) {
      return null;
    }
    double[] counts =
        limit.isPresent()
            ? new double[] {
              limit.get("sends").count(),
              (double) limit.get("per").steps(dt),
              limit.get("burst").count()
            }
            : Shapes.entries(note);
    note.require(counts.length == 3, "must be [sends, per, burst]");
    int sends = (int) counts[0];
    int steps = (int) counts[1];
    int burst = (int) counts[2];
    boolean fits =
        0 < burst
            && burst <= sends
            && 0 < steps
            && steps - burst < Limits.INTERVAL * (sends + 1L - burst)
            && rule.equals(bucketOf(sends, steps, burst));
    return fits ? new Problem.TypedLimit(sends, steps, burst) : null;
  }

  static int burst(Value limit, long sends) {
    Value value = limit.get("burst");
    int burst = value.boundedCount();
    value.require(burst <= sends, "is " + burst + ", more than the " + sends + " sends");
    return burst;
  }

  /** The file's tokens were meant for the file's bucket, so they yield to an override of it. */
  static int tokens(Value tokens, TrafficRule rule) {
    Settings settings = tokens.settings();
    boolean yields = !settings.isOverridden(tokens.key());
    if (rule instanceof TokenBucket bucket) {
      boolean resized =
          settings.isOverridden("network.bucket.size")
              || Keys.below("network.limit").stream().anyMatch(settings::isOverridden);
      int count = tokens.count();
      tokens.require(
          count <= bucket.size() || (yields && resized),
          "is " + count + " but the bucket holds " + bucket.size());
      return Math.min(count, bucket.size());
    } else if (yields && Keys.RULES.stream().anyMatch(settings::isOverridden)) {
      return rule.idle();
    }
    throw tokens.fault("needs network.bucket; a window starts empty");
  }
}
