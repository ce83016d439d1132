package org.holdfast.runtime.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.ErrorSystem;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.PlanningModel.Point;
import org.holdfast.runtime.plan.Rooms;
import org.holdfast.runtime.plan.Row;
import org.holdfast.runtime.plan.Rows;
import org.holdfast.runtime.plan.StoredRows;

/** The rows of a plan, in the forms that the kernel scans. */
final class RowTables {
  private final Design design;
  private final PlanningModel model;

  /** The rows on the nominal trajectory, before a growing tube's margins. */
  private final Rows planned;

  /** Those, on (u_(i-1), x_i, u_i). */
  final Halfspaces stage;

  /** Their normals with the {@link ErrorSystem}'s z in place of x_i. */
  final Matrix stageErrors;

  /** On (x_N, θ, u_(N-1)). */
  final Halfspaces terminal;

  /** Their entries on a hidden error. */
  final Matrix terminalErrors;

  RowTables(Design design, PlanningModel model) {
    this.design = design;
    this.model = model;
    planned = inScanOrder(StoredRows.nominal(design, model, (own, stored) -> stored));
    stage = planned.onWindow();
    terminal = terminalRows();
    ErrorSystem errors = ErrorSystem.of(model);
    stageErrors = errors.on(planned).onWindow().a();
    Design.JointError joint = design.jointError();
    Matrix jumps = beforeRounding(planned).a().times(design.terminal().gain()).times(errors.view());
    terminalErrors =
        joint == null
            ? Matrix.zeros(terminal.rows(), 0)
            : joint.terminal().above(Factors.columns(jumps, model.states(), errors.hidden()));
  }

  /** The rates of a send outside the plan's own rows, whose rounding no margin counts. */
  private Halfspaces beforeRounding(Rows rows) {
    return rows.where(Row.Binds.JUMP)
        .map(row -> row.withLimit(row.limit() - model.errors().rounding(row.input().toArray())))
        .onInput();
  }

  private static Rows inScanOrder(Rows rows) {
    return rows.with(
        rows.list().stream().sorted(Comparator.comparingInt(RowTables::stretch)).toList());
  }

  /** A row's stretch of the {@link StageRows}. */
  private static int stretch(Row row) {
    return switch (row.binds()) {
      case STATE -> row.isHard() ? 0 : 1;
      case STEP -> 2;
      case SEND -> 3;
      case JUMP -> 4;
    };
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
      lengths[row] = Arrays.stream(set.a().row(row)).map(Math::abs).max().orElse(0);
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

  /** X_f holds (x_N - Zx θ, θ), and the first terminal send keeps the rates. */
  private Halfspaces terminalRows() {
    int n = model.states();
    int m = model.inputs();
    Design.SteadyStates z = model.steady();
    int q = z.state().columns();
    Matrix deviation = Matrix.identity(n).beside(z.state().times(-1));
    Matrix theta = Matrix.zeros(q, n).beside(Matrix.identity(q));
    Halfspaces set = design.terminal().set().preimage(deviation.above(theta));
    Halfspaces jumps = beforeRounding(planned);
    if (jumps.rows() == 0) {
      return set;
    }
    Matrix sent = design.terminal().gain().times(deviation).plus(z.input().times(theta));
    return set.preimage(Matrix.identity(n + q).beside(Matrix.zeros(n + q, m)))
        .and(jumps.preimage(sent.beside(Matrix.identity(m).times(-1))));
  }

  StageRows stageRows() {
    int[] ends = new int[5];
    boolean[] givesWay = new boolean[planned.size()];
    double[] give = new double[planned.size()];
    for (int i = 0; i < planned.size(); i++) {
      Row row = planned.get(i);
      ends[stretch(row)]++;
      givesWay[i] = row.isHard() && !row.actuatorKeepsIt();
      give[i] = 1 / Math.sqrt(row.weight());
    }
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
    Halfspaces loose = inScanOrder(model.allRows()).onWindow();
    Halfspaces untightened = loose.a().equals(stage.a()) ? loose : stage;
    Point rest = model.rest();
    return new StageRows(
        ends,
        givesWay,
        start,
        offsets.stream().mapToInt(Integer::intValue).toArray(),
        coefficients.stream().mapToDouble(Double::doubleValue).toArray(),
        stage.b().toArray(),
        untightened.b().toArray(),
        scales(untightened),
        give,
        leeway(untightened, rest.input().followedBy(rest.state())));
  }

  PlanRows planRows(Layout layout, Trajectories paths, StageRows stageRows) {
    Design.RigidTube tube = design.rigidTube();
    Halfspaces rates = beforeRounding(model.rows());
    Matrix sent = design.gain().times(-1).beside(Matrix.identity(model.inputs()));
    Matrix opposite = Matrix.identity(model.states()).times(-1);
    return new PlanRows(
        layout,
        paths,
        stageRows,
        dense(terminal),
        terminalErrors.columns() == 0 ? new double[0][] : terminalErrors.toArray(),
        rates.rows() == 0 ? null : dense(rates.preimage(sent)),
        tube == null ? null : anchor(tube.set().preimage(opposite)));
  }

  /** Keeps one of each two opposite rows, if all come in such pairs. */
  private static TubeAnchor anchor(Halfspaces set) {
    Set<Vec> unpaired = new HashSet<>();
    List<Integer> kept = new ArrayList<>();
    for (int row = 0; row < set.rows(); row++) {
      Vec normal = Vec.of(set.a().row(row));
      Vec limit = Vec.of(set.b().get(row));
      if (!unpaired.remove(normal.times(-1).followedBy(limit))) {
        unpaired.add(normal.followedBy(limit));
        kept.add(row);
      }
    }
    if (2 * kept.size() != set.rows() || Arrays.stream(set.b().toArray()).anyMatch(b -> b <= 0)) {
      return new TubeAnchor(dense(set), false);
    }
    Matrix normals = Matrix.of(kept.size(), set.dimension(), (i, j) -> set.a().get(kept.get(i), j));
    Vec limits = Vec.of(kept.stream().mapToDouble(set.b()::get).toArray());
    return new TubeAnchor(dense(new Halfspaces(normals, limits)), true);
  }

  /** The most soft rows that one state can pass at once. */
  static int softAtOnce(PlanningModel model) {
    Halfspaces soft = model.allRows().where(row -> !row.isHard()).onState();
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
