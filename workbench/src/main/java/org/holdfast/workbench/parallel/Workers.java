package org.holdfast.workbench.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.holdfast.synthesis.SynthesisOptions;

/** Long jobs side by side, on the threads that some options allow. */
public final class Workers {
  private Workers() {}

  /** Options for one synthesis among several that run at once. */
  public static SynthesisOptions alone(SynthesisOptions options) {
    return options.withThreads(1).withProgress((stage, done, total) -> {});
  }

  /**
   * Applies the work to each item, and keeps the order.
   *
   * @param stage what the options' listener is told, once so many items are done
   */
  public static <T, R> List<R> map(
      SynthesisOptions options, IntFunction<String> stage, List<T> items, Function<T, R> work) {
    ExecutorService pool = Executors.newFixedThreadPool(options.threads());
    int[] done = {0};
    Function<T, R> counted =
        item -> {
          R result = work.apply(item);
          synchronized (done) {
            done[0]++;
            options.progress().update(stage.apply(done[0]), done[0], items.size());
          }
          return result;
        };
    options.progress().update(stage.apply(0), 0, items.size());
    List<Future<R>> futures = new ArrayList<>();
    try {
      items.forEach(item -> futures.add(pool.submit(() -> counted.apply(item))));
      return futures.stream().map(Workers::await).toList();
    } finally {
      // Drops the work not yet begun, and lets the rest end, so that nothing writes after a
      // failure.
      futures.forEach(future -> future.cancel(false));
      stop(pool);
    }
  }

  private static void stop(ExecutorService pool) {
    pool.shutdown();
    try {
      pool.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
    } catch (InterruptedException e) {
      // Or the work under way would outlive its caller, for hours in a soak.
      pool.shutdownNow();
      Thread.currentThread().interrupt();
    }
  }

  private static <R> R await(Future<R> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the study was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
