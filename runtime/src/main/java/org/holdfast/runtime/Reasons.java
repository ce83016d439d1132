package org.holdfast.runtime;

import java.util.List;
import org.holdfast.runtime.kernel.loop.Reason;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.Words;
import org.holdfast.runtime.setup.Subjects;
import org.holdfast.runtime.setup.Subjects.Subject;

/** Puts a step's reason into the user's own names and units. */
final class Reasons {
  private static final Subject NONE = new Subject("", "");

  private final List<Subject> subjects;

  Reasons(Problem problem) {
    subjects = new Subjects(problem).all();
  }

  String text(Cause cause, int about, double amount) {
    boolean named = about != Reason.NOTHING;
    if (!named && Double.isNaN(amount)) {
      return cause.text();
    }
    Subject subject = named ? subjects.get(about) : NONE;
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
