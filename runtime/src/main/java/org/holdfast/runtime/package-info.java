/**
 * The controller and the actuator.
 *
 * <pre>{@code
 * Design design = Design.load(Path.of("design.json"));
 * Controller controller = new Controller(design);
 * while (running) {
 *   Decision decision = controller.step(sensor.read());
 *   if (decision.send()) network.send(decision.packet());
 * }
 * }</pre>
 *
 * <p>All values are in the problem's absolute units. No class here is safe for use by several
 * threads at once.
 */
package org.holdfast.runtime;
