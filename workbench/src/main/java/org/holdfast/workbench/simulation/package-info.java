/**
 * The closed loop: the real plant, a delaying network, and the runtime's controller and actuator.
 *
 * <pre>{@code
 * Scenario scenario = Scenario.DEFAULT.withSteps(1000).withDisturbance(Disturbance.Pattern.WORST);
 * RunSummary run = new Simulator(design, scenario).writeTrace(Path.of("trace.csv"));
 * }</pre>
 */
package org.holdfast.workbench.simulation;
