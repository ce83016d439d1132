package org.holdfast.runtime.kernel;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks doubles that are written and read within one task. No task runs inside another, so in C all
 * tasks share one stretch of RAM, and each finds it spoilt when it begins.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Scratch {
  /** The task that uses them. */
  Task value();

  /** What a loop may be busy with. */
  enum Task {
    /** From a quadratic program's first row to its verdict. */
    SOLVING,
    /** One sweep with a program's multipliers. */
    PRICING,
    /** From a node's verdict to the choice of the schedule that it tries. */
    BOUNDING,
    /** Saving or restoring a state. */
    SAVING
  }
}
