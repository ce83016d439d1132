package org.holdfast.synthesis.proof;

import static java.util.Objects.requireNonNull;
import static org.holdfast.synthesis.proof.Ledger.after;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.exact.ExactMatrix;
import org.holdfast.synthesis.proof.SetTerm.Mapped;

/**
 * A rigid tube absorbs the disturbance, and leaves tighter bounds. With the error e in Ω at a send,
 * i steps later the state is off by F_i e + D_i and the input by G_i e.
 */
final class TubeObligations {
  private final Design design;
  private final ExactPlant plant;
  private final Ledger ledger;
  private final Region error;
  private final ExactMatrix gain;

  /** H. */
  private final int longest;

  /** F_0 … F_H. */
  private final List<ExactMatrix> stateErrors = new ArrayList<>();

  /** G_0 … G_(H-1): K for a holding actuator, K F_i for a predictive one. */
  private final List<ExactMatrix> inputErrors = new ArrayList<>();

  private TubeObligations(Design design, Design.RigidTube tube, ExactPlant plant, Ledger ledger) {
    this.design = design;
    this.plant = plant;
    this.ledger = ledger;
    error = ledger.bounded("tube.set", tube.set());
    gain = ExactMatrix.of(design.gain());
    longest = requireNonNull(plant.maxInterval);
    boolean predicts = design.problem().actuator() == Problem.ActuatorKind.PREDICTIVE;
    stateErrors.add(plant.identity());
    for (int i = 0; i < longest; i++) {
      ledger.tick();
      inputErrors.add(predicts ? gain.times(stateErrors.get(i)) : gain);
      stateErrors.add(plant.a.times(stateErrors.get(i)).plus(plant.b.times(inputErrors.get(i))));
    }
  }

  /** A growing tube leaves the plant as it is, and its disturbance to the terminal set. */
  static void owe(Design design, ExactPlant plant, Ledger ledger) {
    Matrix stated = design.problem().tube().gain();
    if (stated != null) {
      ledger.fact("tube gain is the one that the problem states", design.gain().equals(stated));
    }
    Design.RigidTube tube = design.rigidTube();
    if (tube == null) {
      ledger.fact("tube gain is the terminal gain", design.gain().equals(design.terminal().gain()));
      return;
    }
    TubeObligations rigid = new TubeObligations(design, tube, plant, ledger);
    rigid.invariance();
    rigid.statesAndInputs(tube);
    if (plant.mixed.hasRows()) {
      rigid.mixedRows();
    }
    if (plant.rates.hasRows()) {
      rigid.rateRows();
    }
    plant.disturbance = List.of();
  }

  private void invariance() {
    IntFunction<List<SetTerm>> spread = plant.spread(plant.identity(), longest);
    for (int i = 1; i <= longest; i++) {
      ledger.inside("tube invariant" + after(i), stateErrors.get(i), error, spread.apply(i), error);
    }
  }

  /** G_i Ω ⊆ KΩ, since F_i Ω ⊆ Ω. */
  private void statesAndInputs(Design.RigidTube tube) {
    Region states = ledger.holdsOrigin(new Region("tightened.state", tube.state()));
    Region inputs = ledger.holdsOrigin(new Region("tightened.input", tube.input()));
    List<SetTerm> ofState = List.of(SetTerm.of(error));
    ledger.inside("tightened states + tube in X", plant.identity(), states, ofState, plant.states);
    ExactMatrix same = ExactMatrix.identity(inputs.dimension);
    List<SetTerm> ofInput = List.of(new Mapped(gain, error));
    ledger.inside("tightened inputs + K tube in U", same, inputs, ofInput, plant.inputs);
    plant.states = states;
    plant.inputs = inputs;
  }

  /** The pair (x, u) is off by (F_i e + D_i, G_i e), for 0 ≤ i &lt; H. */
  private void mixedRows() {
    Region tight =
        ledger.sameRows("tightened.mixed", requireNonNull(design.tightenedMixed()), plant.mixed);
    IntFunction<List<SetTerm>> spread = plant.spread(plant.stateInPair(), longest - 1);
    for (int i = 0; i < longest; i++) {
      SetTerm pair = new Mapped(stateErrors.get(i).above(inputErrors.get(i)), error);
      List<SetTerm> off = Ledger.sum(List.of(pair), spread.apply(i));
      ledger.rowByRow("tightened mixed rows + tube hold" + after(i), tight, off, plant.mixed);
    }
    plant.mixed = tight;
  }

  /** The jump at a send i steps after the last is off by K((F_i - I) e + D_i), for 1 ≤ i ≤ H. */
  private void rateRows() {
    Region tight =
        ledger.sameRows("tightened.rate", requireNonNull(design.tightenedRate()), plant.rates);
    IntFunction<List<SetTerm>> spread = plant.spread(gain, longest);
    for (int i = 1; i <= longest; i++) {
      SetTerm jump = new Mapped(gain.times(stateErrors.get(i)).minus(gain), error);
      List<SetTerm> off = Ledger.sum(List.of(jump), spread.apply(i));
      ledger.rowByRow("tightened rates + tube hold" + after(i), tight, off, plant.rates);
    }
    plant.rates = tight;
  }
}
