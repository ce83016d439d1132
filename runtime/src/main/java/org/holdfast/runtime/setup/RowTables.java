package org.holdfast.runtime.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.holdfast.runtime.kernel.loop.LoopTolerances;
import org.holdfast.runtime.kernel.qp.DenseRows;
import org.holdfast.runtime.kernel.qp.Precision;
import org.holdfast.runtime.kernel.search.Layout;
import org.holdfast.runtime.kernel.search.PlanRows;
import org.holdfast.runtime.kernel.search.StageRows;
import org.holdfast.runtime.kernel.search.Trajectories;
import org.holdfast.runtime.kernel.search.TubeAnchor;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Rooms;

/** The rows of a plan, in the forms that the kernel scans. */
final class RowTables {
  private final Design design;
  private final PlanningModel model;

  /** The bounds on the nominal trajectory, before a growing tube's margins. */
  private final PlanningModel.Constraints planned;

  /** On (u_(i-1), x_i, u_i), in the order of {@link StageRows}. */
  final Halfspaces stage;

  /** On (x_N, θ, u_(N-1)). */
  final Halfspaces terminal;

  RowTables(Design design, PlanningModel model) {
    this.design = design;
    this.model = model;
    Design.RigidTube tube = design.rigidTube();
    PlanningModel.Constraints all = model.constraints();
    planned =
        byWhatTheyBound(
            tube == null
                ? all
                : new PlanningModel.Constraints(
                    tube.state(),
                    tube.input(),
                    Objects.requireNonNullElse(design.tightenedMixed(), all.mixed()),
                    Objects.requireNonNullElse(design.tightenedRate(), all.rates())));
    stage = stageRows(planned);
    terminal = terminalRows();
  }

  /**
   * Makes a state row of each mixed row that has no part in the input, since no input can mend it
   * at a plan's first step. They go before the others, which a ramp's rows must end.
   */
  private static PlanningModel.Constraints byWhatTheyBound(PlanningModel.Constraints all) {
    int n = all.states().dimension();
    Halfspaces mixed = all.mixed();
    Matrix onInput = Factors.columns(mixed.a(), n, all.inputs().dimension());
    IntPredicate hasInput = row -> Factors.largest(onInput.row(row)) > 0;
    Halfspaces onState = new Halfspaces(Factors.columns(mixed.a(), 0, n), mixed.b());
    return new PlanningModel.Constraints(
        Factors.rowsOf(onState, hasInput.negate()).and(all.states()),
        all.inputs(),
        Factors.rowsOf(mixed, hasInput),
        all.rates());
  }

  /**
   * How far a state on each row may be read as beyond it: by the rounding of its distance from the
   * resting point, and on a row through that point by what a plan may pass it.
   */
  static double[] leeway(Halfspaces rows, Vec rest) {
    double[] leeway = scales(rows);
    for (int row = 0; row < leeway.length; row++) {
      double limit = rows.b().get(row);
      double part = limit == 0 ? Precision.ACCEPTED : Precision.RESIDUE;
      leeway[row] =
          part * Precision.sizeOf(limit, leeway[row])
              + LoopTolerances.ROUNDING * Rooms.terms(rows, row, rest);
    }
    return leeway;
  }

  /** The rows by columns. */
  static DenseRows dense(Halfspaces set) {
    return new DenseRows(set.a().transpose().toArray(), set.b().toArray(), scales(set));
  }

  /** A row's own limit; for a row through 0, what a typical row of that length has. */
  private static double[] scales(Halfspaces set) {
    double[] lengths = new double[set.rows()];
    double typical = 0;
    for (int row = 0; row < lengths.length; row++) {
      lengths[row] = Factors.largest(set.a().row(row));
      typical = lengths[row] > 0 ? Math.max(typical, set.b().get(row) / lengths[row]) : typical;
    }
    double[] scales = new double[lengths.length];
    for (int row = 0; row < lengths.length; row++) {
      double own = Math.abs(set.b().get(row));
      own = own != 0 ? own : Math.min(typical * lengths[row], Rooms.largestScale(set, row));
      scales[row] = own > 0 ? own : 1;
    }
    return scales;
  }

  private Halfspaces stageRows(PlanningModel.Constraints bounds) {
    int n = model.states();
    int m = model.inputs();
    Matrix window = Matrix.identity(n + 2 * m);
    Matrix held = Factors.columns(window, 0, m).transpose();
    Matrix state = Factors.columns(window, m, n).transpose();
    Matrix input = Factors.columns(window, m + n, m).transpose();
    return bounds
        .states()
        .and(model.soft().set())
        .preimage(state)
        .and(bounds.mixed().preimage(state.above(input)))
        .and(bounds.inputs().preimage(input))
        .and(bounds.rates().preimage(input.minus(held)));
  }

  /** X_f holds (x_N - Zx θ, θ), and the first terminal send keeps the rates. */
  private Halfspaces terminalRows() {
    int n = model.states();
    int m = model.inputs();
    Design.SteadyStates z = model.steady();
    int q = z.state().columns();
    Matrix deviation = Matrix.identity(n).beside(z.state().times(-1));
    Matrix theta = Matrix.zeros(q, n).beside(Matrix.identity(q));
    Halfspaces set = design.terminal().set().preimage(deviation.above(theta));
    if (planned.rates().rows() == 0) {
      return set;
    }
    Matrix sent = design.terminal().gain().times(deviation).plus(z.input().times(theta));
    return set.preimage(Matrix.identity(n + q).beside(Matrix.zeros(n + q, m)))
        .and(planned.rates().preimage(sent.beside(Matrix.identity(m).times(-1))));
  }

  StageRows stageRows() {
    int[] ends = {
      planned.states().rows(),
      model.soft().set().rows(),
      planned.mixed().rows(),
      planned.inputs().rows(),
      planned.rates().rows()
    };
    Arrays.parallelPrefix(ends, Integer::sum);
    int[] start = new int[stage.rows() + 1];
    List<Integer> offsets = new ArrayList<>();
    List<Double> coefficients = new ArrayList<>();
    int m = model.inputs();
    for (int row = 0; row < stage.rows(); row++) {
      double[] normal = stage.a().row(row);
      boolean empty = Arrays.stream(normal).allMatch(entry -> entry == 0);
      for (int j = 0; j < normal.length; j++) {
        if (normal[j] != 0 || (empty && j == m)) {
          offsets.add(j - m);
          coefficients.add(normal[j]);
        }
      }
      start[row + 1] = offsets.size();
    }
    // A design from elsewhere may give its tightened sets other rows; then they are all there is.
    Halfspaces loose = stageRows(byWhatTheyBound(model.constraints()));
    Halfspaces untightened = loose.a().equals(stage.a()) ? loose : stage;
    double[] give = new double[stage.rows()];
    for (int row = ends[0]; row < ends[1]; row++) {
      give[row] = 1 / Math.sqrt(model.soft().weights().get(row - ends[0]));
    }
    boolean isRamp = design.problem().actuator() == Problem.ActuatorKind.RAMP;
    return new StageRows(
        ends,
        ends[0] - (isRamp ? design.problem().inputBounds().rows() : 0),
        start,
        offsets.stream().mapToInt(Integer::intValue).toArray(),
        coefficients.stream().mapToDouble(Double::doubleValue).toArray(),
        new double[][] {
          stage.b().toArray(),
          untightened.b().toArray(),
          scales(untightened),
          give,
          leeway(untightened, model.restingInput().followedBy(model.restingState()))
        });
  }

  PlanRows planRows(Layout layout, Trajectories paths, StageRows stageRows) {
    Design.RigidTube tube = design.rigidTube();
    Halfspaces rates = model.constraints().rates();
    Matrix sent = design.gain().times(-1).beside(Matrix.identity(model.inputs()));
    Matrix opposite = Matrix.identity(model.states()).times(-1);
    return new PlanRows(
        layout,
        paths,
        stageRows,
        dense(terminal),
        rates.rows() == 0 ? null : dense(rates.preimage(sent)),
        tube == null ? null : new TubeAnchor(dense(tube.set().preimage(opposite))));
  }

  /** The most soft rows that one state can pass at once. */
  static int softAtOnce(PlanningModel model) {
    Halfspaces soft = model.soft().set();
    // Of two opposite rows with room between them, only one can be passed.
    int opposed = 0;
    boolean[] paired = new boolean[soft.rows()];
    for (int row = 0; row < soft.rows(); row++) {
      Vec opposite = Vec.of(soft.a().row(row)).times(-1);
      for (int other = 0; other < row && !paired[row]; other++) {
        if (!paired[other]
            && opposite.equals(Vec.of(soft.a().row(other)))
            && soft.b().get(row) + soft.b().get(other) > 0) {
          paired[row] = true;
          paired[other] = true;
          opposed++;
        }
      }
    }
    return soft.rows() - opposed;
  }
}
