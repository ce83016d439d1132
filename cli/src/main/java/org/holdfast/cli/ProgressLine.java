package org.holdfast.cli;

import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.holdfast.synthesis.SynthesisOptions.Progress;
import org.jspecify.annotations.Nullable;

/**
 * One line of progress on standard error, shown only on a terminal and wiped on closing. Any thread
 * may update it.
 */
final class ProgressLine implements AutoCloseable {
  private static final int WIDTH = 79;

  private @Nullable ProgressBar bar;

  /** Starts showing a task, in place of the last one. */
  Progress start(String task) {
    // Java cannot ask whether standard error is a terminal, so the start script tells it.
    if (!Boolean.getBoolean("holdfast.terminal")) {
      return (stage, done, total) -> {};
    }
    close();
    ProgressBar shown =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(-1)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(250)
            .continuousUpdate()
            .hideEta()
            .setConsumer(new DelegatingProgressBarConsumer(ProgressLine::draw, WIDTH))
            .build();
    bar = shown;
    return (stage, done, total) -> shown.setExtraMessage(stage).maxHint(total).stepTo(done);
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      draw("");
    }
  }

  private static void draw(String line) {
    System.err.print("\r" + line + " ".repeat(Math.max(0, WIDTH - line.length())) + "\r");
    System.err.flush();
  }
}
