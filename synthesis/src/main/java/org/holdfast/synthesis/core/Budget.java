package org.holdfast.synthesis.core;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.plan.Words;

/** The clock, the threads and the listener of one synthesis. */
public final class Budget {
  /** Hears how far a stage has come. */
  @FunctionalInterface
  public interface Listener {
    /** Reports the units of work that are finished, and those known so far. */
    void update(String stage, long done, long total);
  }

  private final long start = System.nanoTime();
  private final Thread caller = Thread.currentThread();
  private final double seconds;
  private final int facetLimit;
  private final int threads;
  private final Listener listener;

  /** Starts the clock. */
  public Budget(double seconds, int facetLimit, int threads, Listener listener) {
    this.seconds = seconds;
    this.facetLimit = facetLimit;
    this.threads = threads;
    this.listener = listener;
  }

  /** A budget that only an interrupt ends. */
  public static Budget unlimited(int threads, Listener listener) {
    return new Budget(Double.POSITIVE_INFINITY, Limits.DESIGN_ROWS, threads, listener);
  }

  /** The most threads that work at once. */
  public int threads() {
    return threads;
  }

  /** The most rows that a set may have. */
  public int facetLimit() {
    return facetLimit;
  }

  /**
   * Reports progress and looks at the clock.
   *
   * @throws Stopped where the time is up or the caller was interrupted
   */
  public synchronized void tick(String stage, long done, long total) {
    if (caller.isInterrupted()) {
      throw new Stopped(Stopped.Limit.TIME, "Interrupted at the " + stage + ".", Map.of());
    }
    if ((System.nanoTime() - start) * 1e-9 > seconds) {
      throw new Stopped(
          Stopped.Limit.TIME,
          "The time limit of " + Words.number(seconds) + " s ran out at the " + stage + ".",
          Map.of("seconds", seconds));
    }
    listener.update(stage, done, total);
  }

  /** Works on some items side by side. Results, and the first failure, follow their order. */
  public <I, T> List<T> inParallel(List<I> items, Function<I, T> work) {
    List<FutureTask<T>> tasks =
        items.stream().map(item -> new FutureTask<T>(() -> work.apply(item))).toList();
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
            tasks.get(i).run();
          }
        };
    for (int i = 1; i < Math.min(threads, tasks.size()); i++) {
      Thread thread = new Thread(worker, "holdfast-synthesis");
      thread.setDaemon(true);
      thread.start();
    }
    worker.run();
    return tasks.stream().map(Budget::resultOf).toList();
  }

  private static <T> T resultOf(FutureTask<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Stopped(Stopped.Limit.TIME, "Interrupted.", Map.of());
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause());
    }
  }
}
