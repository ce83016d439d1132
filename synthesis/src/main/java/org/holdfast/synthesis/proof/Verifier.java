package org.holdfast.synthesis.proof;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.core.Stopped;

/** Proves or refutes a design from its own numbers, with no tolerance. */
public final class Verifier {
  private Verifier() {}

  /**
   * Decides every condition, on all cores. The result does not depend on their number.
   *
   * @throws CancellationException where the calling thread is interrupted
   */
  public static Proof verify(Design design) {
    return verify(design, SynthesisOptions.DEFAULT.progress());
  }

  /** The same, with a listener. */
  public static Proof verify(Design design, SynthesisOptions.Progress progress) {
    return verify(design, SynthesisOptions.DEFAULT.threads(), progress);
  }

  /**
   * Decides the conditions of a bus, and then those of each of its designs, named by its first
   * loop's entry.
   */
  public static Proof verify(BusDesign bus, SynthesisOptions.Progress progress) {
    List<Proof.Condition> all = new ArrayList<>(BusObligations.prove(bus));
    Set<Design> proved = new HashSet<>();
    for (BusDesign.Loop loop : bus.loops()) {
      if (proved.add(loop.design())) {
        for (Proof.Condition it : verify(loop.design(), progress).conditions()) {
          all.add(
              new Proof.Condition(
                  loop.entry() + ": " + it.name(), it.holds(), it.margin(), it.witness()));
        }
      }
    }
    return new Proof(all);
  }

  /** Decides a single loop's conditions on at most so many threads. */
  public static Proof verify(Design design, int threads, SynthesisOptions.Progress progress) {
    Budget budget = Budget.unlimited(threads, progress::update);
    try {
      return Obligations.prove(design, budget);
    } catch (Stopped interrupted) {
      throw new CancellationException(interrupted.getMessage());
    }
  }
}
