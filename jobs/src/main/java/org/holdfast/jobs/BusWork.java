package org.holdfast.jobs;

import org.holdfast.runtime.model.BusDesign;
import org.holdfast.workbench.report.Report;
import org.holdfast.workbench.simulation.BusRun;
import org.jspecify.annotations.Nullable;

/**
 * What a job has made of a bus, in place of its usual value.
 *
 * @param design the bus
 * @param run its run, where there was one
 * @param report its page, where one was made
 */
public record BusWork(BusDesign design, @Nullable BusRun run, @Nullable Report report) {}
