package org.holdfast.workbench.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.holdfast.synthesis.Summary;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.workbench.io.AtomicFiles;
import org.holdfast.workbench.plot.Page;
import org.holdfast.workbench.simulation.BusRun;
import org.holdfast.workbench.simulation.RunSummary;
import org.jspecify.annotations.Nullable;

/** One self-contained HTML page about a design and a run of it, with figures in SVG. */
public final class Report {
  private final Page page;

  private Report(Page page) {
    this.page = page;
  }

  /**
   * Draws a report.
   *
   * @param recording what listened to the run
   * @param run what the run came to
   * @param proof the verdict on the design
   * @param summary what synthesis said of the design, or null for one that was loaded from a file
   */
  public static Report of(
      Recording recording, RunSummary run, Proof proof, @Nullable Summary summary) {
    return new Report(new LoopReport(recording, run, proof, summary).page);
  }

  /** Draws that of a bus. */
  public static Report of(BusRecording recording, BusRun run, Proof proof) {
    return new Report(new BusReport(recording, run, proof).page);
  }

  /** The page. */
  public String html() {
    return page.html();
  }

  /** Each figure as an SVG document, by name. */
  public Map<String, String> figures() {
    return page.figures();
  }

  /** Writes the page. */
  public void write(Path file) throws IOException {
    AtomicFiles.write(file, html());
  }

  /** Writes each figure to {@code NAME.svg} in a directory. */
  public void writeFigures(Path directory) throws IOException {
    AtomicFiles.together(
        () -> {
          for (Map.Entry<String, String> figure : figures().entrySet()) {
            AtomicFiles.write(directory.resolve(figure.getKey() + ".svg"), figure.getValue());
          }
        });
  }
}
