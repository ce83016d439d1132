package org.holdfast.synthesis.core;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.SynthesisOptions;

/** The clock, the threads and the listener of one synthesis. */
public final class Budget {
  private final SynthesisOptions options;
  private final long start = System.nanoTime();
  private final double seconds;
  private final Thread caller = Thread.currentThread();

  /** Starts the clock. */
  public Budget(SynthesisOptions options) {
    this.options = options;
    seconds = options.timeLimit().toSeconds() + options.timeLimit().toNanosPart() * 1e-9;
  }

  /** The most rows that a set may have. */
  public int facetLimit() {
    return options.facetLimit();
  }

  /**
   * Reports progress and looks at the clock.
   *
   * @throws Refusal where the time is up or the caller was interrupted
   */
  public synchronized void tick(String stage, long done, long total) {
    if (caller.isInterrupted()) {
      throw new Refusal(Diagnosis.Cause.TIME_LIMIT, "Interrupted at the " + stage + ".", Map.of());
    }
    if ((System.nanoTime() - start) * 1e-9 > seconds) {
      throw new Refusal(
          Diagnosis.Cause.TIME_LIMIT,
          "The time limit of " + Words.number(seconds) + " s ran out at the " + stage + ".",
          Map.of("seconds", seconds));
    }
    options.progress().update(stage, done, total);
  }

  /** Runs independent jobs side by side. Results, and the first failure, follow the jobs' order. */
  public <T> List<T> inParallel(List<? extends Supplier<T>> jobs) {
    List<FutureTask<T>> tasks = jobs.stream().map(job -> new FutureTask<T>(job::get)).toList();
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
            tasks.get(i).run();
          }
        };
    for (int i = 1; i < Math.min(options.threads(), tasks.size()); i++) {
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
      throw new Refusal(Diagnosis.Cause.TIME_LIMIT, "Interrupted.", Map.of());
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
