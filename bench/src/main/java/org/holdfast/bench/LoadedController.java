package org.holdfast.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;

/** A controller of this build or of another, both called by reflection so that they compare. */
final class LoadedController {
  static final ClassLoader OURS = Controller.class.getClassLoader();

  private final Object controller;
  private final Method reset;
  private final Method step;
  private final Method input;

  /** With so many nodes for a step, or 0 for the usual budget. */
  LoadedController(ClassLoader build, Design design, long nodes)
      throws ReflectiveOperationException {
    Class<?> designs = build.loadClass(Design.class.getName());
    Class<?> options = build.loadClass(SearchOptions.class.getName());
    Class<?> controllers = build.loadClass(Controller.class.getName());
    Object same = designs.getMethod("fromJson", String.class).invoke(null, design.toJson());
    Object budget = options.getField("DEFAULT").get(null);
    if (nodes > 0) {
      budget = options.getMethod("withMaxNodes", long.class).invoke(budget, nodes);
    }
    controller = controllers.getConstructor(designs, options).newInstance(same, budget);
    reset = controllers.getMethod("reset");
    step = controllers.getMethod("step", double[].class);
    input = build.loadClass(Decision.class.getName()).getMethod("input", int.class);
  }

  /** The build in the jar that BASELINE_JAR names. */
  static URLClassLoader baseline() throws IOException {
    String jar = System.getenv("BASELINE_JAR");
    if (jar == null) {
      throw new IOException("BASELINE_JAR must name the holdfast.jar to compare with");
    }
    return new URLClassLoader(new URL[] {Path.of(jar).toUri().toURL()}, null);
  }

  /** Runs the loop under the disturbances of another run, and gives the states that it meets. */
  double[][] statesBeside(Design design, Examples.Run other) throws ReflectiveOperationException {
    var plant = design.problem().plant();
    double[][] states = new double[other.states().length][];
    double[] apart = new double[design.problem().states()];
    reset.invoke(controller);
    for (int k = 0; k < states.length; k++) {
      states[k] = other.states()[k].clone();
      for (int j = 0; j < apart.length; j++) {
        states[k][j] += apart[j];
      }
      Object decision = step.invoke(controller, (Object) states[k]);
      double[] change = other.inputs()[k].clone();
      for (int j = 0; j < change.length; j++) {
        change[j] = (double) input.invoke(decision, j) - change[j];
      }
      apart = plant.a().times(apart);
      double[] pushed = plant.b().times(change);
      for (int j = 0; j < apart.length; j++) {
        apart[j] += pushed[j];
      }
    }
    return states;
  }

  /** The mean processor time of a step, over so many replays from a reset. */
  double micros(double[][] states, int replays) throws ReflectiveOperationException {
    var clock = ManagementFactory.getThreadMXBean();
    long start = clock.getCurrentThreadCpuTime();
    for (int replay = 0; replay < replays; replay++) {
      reset.invoke(controller);
      for (double[] state : states) {
        step.invoke(controller, (Object) state);
      }
    }
    return (double) (clock.getCurrentThreadCpuTime() - start) / 1000 / replays / states.length;
  }
}
