/**
 * One self-contained page about a design and a run of it.
 *
 * <pre>{@code
 * Simulator simulator = new Simulator(design, Scenario.DEFAULT);
 * Recording recording = new Recording(simulator);
 * RunSummary run = simulator.run(recording);
 * Report.of(recording, run, Verifier.verify(design), null).write(Path.of("report.html"));
 * }</pre>
 */
package org.holdfast.workbench.report;
