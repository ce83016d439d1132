package org.holdfast.runtime;

import java.util.List;
import org.holdfast.runtime.kernel.loop.Reason;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.runtime.plan.Words;
import org.holdfast.runtime.setup.Subjects;

/** Puts a step's reason into the user's own names and units. */
final class Reasons {
  private static final Signal NONE = new Signal("", "");

  private final List<Signal> subjects;

  Reasons(PlanningModel real) {
    subjects = Subjects.of(real);
  }

  String text(Cause cause, int about, double amount) {
    boolean named = about != Reason.NOTHING;
    if (!named && Double.isNaN(amount)) {
      return cause.text();
    }
    Signal subject = named ? subjects.get(about) : NONE;
    String name = subject.name();
    String size = (Words.number(Math.abs(amount)) + " " + subject.unit()).strip();
    String detail =
        switch (cause) {
          case UNEXPLAINED, WILD -> name + " is " + size + (amount > 0 ? " too high" : " too low");
          case BOUND_BROKEN -> name + " is passed by " + size;
          case NO_PLAN, GAVE_UP -> "the recovery will pass " + name + " by " + size;
          case EXPOSED -> "for " + size + (amount == 1 ? " step" : " steps");
          case ROUNDING -> "its gap is " + size;
          default -> name + " is not a finite number";
        };
    return cause.text() + ": " + detail;
  }
}
