package org.holdfast.synthesis.bus;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.BusSlots;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Problem;

/**
 * Loops that are coupled only by the limit on the sum of their sends.
 *
 * @param name the title; may be empty
 * @param rule that limit
 * @param loops the loops, which all have one step length
 */
public record BusProblem(String name, BusRule rule, List<Loop> loops) {
  /**
   * One loop.
   *
   * @param name its name
   * @param entry the name that it shares with the others of its entry in the bus file
   * @param problem its problem, which needs a growing tube. Its own traffic rule is dropped
   * @param weight what its cost counts for when slots are traded
   */
  public record Loop(String name, String entry, Problem problem, double weight) {
    /** Checks the parts. */
    public Loop {
      BusDesign.Loop.requireName(name);
      BusDesign.Loop.requireName(entry);
      BusDesign.Loop.requireWeight(weight);
      problem = withPeriod(problem, 1);
    }

    /** A loop of weight 1 that is an entry of its own. */
    public Loop(String name, Problem problem) {
      this(name, name, problem, 1);
    }
  }

  /** Checks the number of loops, their names and their steps. */
  public BusProblem {
    loops = List.copyOf(loops);
    if (loops.isEmpty() || loops.size() > Limits.LOOPS) {
      throw new InvalidInputException(
          "loops", "must have from 1 to " + Limits.LOOPS + " loops, not " + loops.size());
    }
    Set<String> names = new HashSet<>();
    Loop first = loops.get(0);
    for (Loop loop : loops) {
      if (!names.add(loop.name.toLowerCase(Locale.ROOT))) {
        throw new InvalidInputException("loops.name", loop.name + " is the name of two loops");
      } else if (!Objects.equals(loop.problem.plant().dt(), first.problem.plant().dt())) {
        throw new InvalidInputException(
            "loops",
            "all loops step together, but %s and %s differ in plant.dt"
                .formatted(first.entry, loop.entry));
      }
    }
  }

  /** The problem that a design solves. */
  public static BusProblem of(BusDesign design) {
    return new BusProblem(
        design.name(),
        design.rule(),
        design.loops().stream()
            .map(it -> new Loop(it.name(), it.entry(), it.design().problem(), it.weight()))
            .toList());
  }

  static Problem withPeriod(Problem problem, int period) {
    BusSlots rule = new BusSlots(period);
    return problem.network().rule().equals(rule)
        ? problem
        : problem.toBuilder()
            .network(problem.network().withRule(rule))
            .initial(problem.initial().withTraffic(rule.idle()))
            .build();
  }
}
