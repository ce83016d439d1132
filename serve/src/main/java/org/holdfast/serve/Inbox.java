package org.holdfast.serve;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands what the broker brings to the thread that steps, in bounded memory. */
final class Inbox {
  // While so many ticks wait, or so many bytes came for them, a further tick is dropped.
  private static final int MOST_TICKS = 10_000;
  private static final long MOST_BYTES = 16 << 20;

  /** Schedules are handed over between steps to be saved, but a flood must not wear the disk. */
  private static final long SCHEDULES_APART = TimeUnit.SECONDS.toNanos(1);

  /** A tick, and the connection on which it is to be answered. */
  record Tick(long step, Outlet outlet) {}

  /** Mail for a tick; or with no tick, only the schedules that have come. */
  record Batch(@Nullable Tick tick, Map<ServedLoop, Mail> mail, long bytes) {}

  private final Deque<Batch> ticks = new ArrayDeque<>();
  private Map<ServedLoop, Mail> mail = new HashMap<>();
  private long bytes;
  private long waitingBytes;
  private boolean hasSchedules;
  private long schedulesDue = System.nanoTime();

  /** The first step that has neither run nor been asked for. */
  private long next;

  synchronized long next() {
    return next;
  }

  synchronized void passedTo(long step) {
    next = Math.max(next, step);
  }

  /** Enters a message of some size in a loop's mail. */
  synchronized void put(ServedLoop loop, int size, Consumer<Mail> entry) {
    Mail own = mail.computeIfAbsent(loop, it -> new Mail());
    entry.accept(own);
    bytes += size;
    if (!hasSchedules && (own.targets != null || own.forecast != null)) {
      hasSchedules = true;
      notifyAll();
    }
  }

  /** Closes the mail for a step. A step that has been asked for already takes none. */
  synchronized void tick(Tick tick) {
    if (ticks.size() >= MOST_TICKS || waitingBytes > MOST_BYTES) {
      return;
    }
    long size = tick.step < next ? 0 : bytes;
    ticks.add(new Batch(tick, tick.step < next ? Map.of() : takeFor(tick.step), size));
    waitingBytes += size;
    notifyAll();
  }

  /** All that has come for a step. */
  synchronized Map<ServedLoop, Mail> takeFor(long step) {
    Map<ServedLoop, Mail> taken = mail;
    mail = new HashMap<>();
    bytes = 0;
    hasSchedules = false;
    passedTo(step + 1);
    return taken;
  }

  /** After a stall or a broken connection, the readings at hand may be of any age. */
  synchronized void dropReadings() {
    for (Mail own : mail.values()) {
      if (!own.readings.isEmpty()) {
        own.readings.clear();
        own.complaint = "the reading was stale: it may have waited out an outage";
      }
    }
  }

  synchronized long loopsRead() {
    return mail.values().stream().filter(own -> !own.readings.isEmpty()).count();
  }

  /** Waits for a tick or for schedules; the batch is empty where none came in time. */
  synchronized Batch await(long nanos) throws InterruptedException {
    long start = System.nanoTime();
    while (ticks.isEmpty()) {
      long now = System.nanoTime();
      long left = nanos - (now - start);
      if (hasSchedules && now - schedulesDue >= 0) {
        hasSchedules = false;
        schedulesDue = now + SCHEDULES_APART;
        Map<ServedLoop, Mail> schedules = new HashMap<>(mail);
        schedules.replaceAll((loop, own) -> own.takeSchedules());
        return new Batch(null, schedules, 0);
      } else if (left <= 0) {
        return new Batch(null, Map.of(), 0);
      }
      TimeUnit.NANOSECONDS.timedWait(
          this, hasSchedules ? Math.min(left, schedulesDue - now) : left);
    }
    Batch first = ticks.remove();
    waitingBytes -= first.bytes;
    return first;
  }
}
