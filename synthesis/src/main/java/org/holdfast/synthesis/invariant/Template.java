package org.holdfast.synthesis.invariant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.model.Halfspaces;

/**
 * An invariant polytope together with the reason why it is invariant: for each row g·e ≤ b and each
 * mode, a certificate that h_Di(g) + h(F_i'g) ≤ b. Every change keeps all of these true, so the set
 * may be taken at any time. Its first rows are the targets, which are never dropped.
 */
final class Template {
  private static final double FAR = 1e9;

  /** A row, with what each mode demands of its bound. */
  static final class Row {
    final double[] normal;
    final double[] pushes;
    final Certificate[] certificates;

    /** The version of the set for which each certificate is the best possible. */
    private final int[] solvedAt;

    /** What adding this row's image was last found to gain. */
    double gap = Double.POSITIVE_INFINITY;

    private Row(double[] normal, double[] pushes) {
      this.normal = normal;
      this.pushes = pushes;
      certificates = new Certificate[pushes.length];
      Arrays.fill(certificates, Certificate.NONE);
      solvedAt = new int[pushes.length];
    }
  }

  final SwitchedSystem system;
  private final int targets;
  private List<Row> rows = new ArrayList<>();
  private Rows program;
  private double[] bounds = new double[64];
  private int version = 1;
  long solves;

  /** Starts from an invariant set, in which a symmetric system's rows come in mirrored pairs. */
  Template(SwitchedSystem system, List<double[]> targets, Halfspaces start) {
    this.system = system;
    this.targets = targets.size();
    program = new Rows(system.dimension(), system.isSymmetric());
    // No target cuts the set until its certificates have shown that it may.
    targets.forEach(normal -> add(row(normal), FAR));
    for (int j = 0; j < start.rows(); j += system.isSymmetric() ? 2 : 1) {
      add(row(start.a().row(j)), start.b().get(j));
    }
  }

  int size() {
    return rows.size();
  }

  int facets() {
    return program.facets();
  }

  Row get(int row) {
    return rows.get(row);
  }

  double bound(int row) {
    return bounds[row];
  }

  /** A row that is not yet part of the set. */
  Row row(double[] normal) {
    return new Row(normal, system.pushes(normal));
  }

  /** Adds a row whose bound is at least what its modes demand. */
  int add(Row row, double bound) {
    bounds = size() < bounds.length ? bounds : Arrays.copyOf(bounds, 2 * size());
    bounds[size()] = bound;
    rows.add(row);
    return program.add(row.normal, bound);
  }

  /** The least bound that one mode's certificate allows. */
  double demand(Row row, int mode) {
    return row.pushes[mode] + row.certificates[mode].value(bounds);
  }

  /** The mode that demands most, by the certificates as they stand. */
  int worstMode(Row row) {
    int worst = row.pushes.length - 1;
    double most = demand(row, worst);
    for (int mode = worst - 1; mode >= 0; mode--) {
      double demand = demand(row, mode);
      if (demand > most) {
        most = demand;
        worst = mode;
      }
    }
    return worst;
  }

  /** The least bound that keeps a row invariant. Modes that cannot be the worst are not solved. */
  double solve(Row row) {
    double best = 0;
    while (true) {
      int mode = worstMode(row);
      double demand = demand(row, mode);
      if (row.solvedAt[mode] == version || demand <= best) {
        return demand;
      }
      row.solvedAt[mode] = version;
      certify(row, mode, best);
      best = Math.max(best, demand(row, mode));
    }
  }

  /** Seeks a better certificate for one mode; any that demands less than the cutoff will do. */
  void certify(Row row, int mode, double cutoff) {
    Certificate old = row.certificates[mode];
    double[] image = system.pullBack(mode, row.normal);
    Certificate found = program.certify(image, cutoff - row.pushes[mode], old);
    solves++;
    row.certificates[mode] = found.value(bounds) <= old.value(bounds) ? found : old;
  }

  /** The support along a direction. */
  double support(double[] direction, Certificate start) {
    solves++;
    return program.certify(direction, Double.NEGATIVE_INFINITY, start).value(bounds);
  }

  /** Lowers every bound as far as the rows' normals allow: one round of policy iteration. */
  void shrink(Runnable check) {
    relax();
    for (Row row : rows) {
      check.run();
      solve(row);
    }
    relax();
  }

  /** Lowers the bounds to what the certificates demand, again and again; no program is solved. */
  private void relax() {
    double change = 1;
    for (int sweep = 0; sweep < 2_000 && change > 1e-6; sweep++) {
      change = 0;
      for (int j = size() - 1; j >= 0; j--) {
        double demand = demand(rows.get(j), worstMode(rows.get(j)));
        if (demand < bounds[j]) {
          change = Math.max(change, 1 - demand / bounds[j]);
          bounds[j] = demand;
        }
      }
    }
    for (int j = 0; j < size(); j++) {
      program.setBound(j, bounds[j]);
    }
    version++;
  }

  /** Drops the rows that the others imply, and those on which no target depends. */
  void prune(Runnable check) {
    for (int j = targets; j < size(); j++) {
      check.run();
      solves++;
      program.dropIfRedundant(j);
    }
    for (int j = 0; j < size(); j++) {
      for (int mode = 0; mode < system.modes() && program.isKept(j); mode++) {
        if (usesDroppedRow(rows.get(j).certificates[mode])) {
          rows.get(j).certificates[mode] = Certificate.NONE;
          certify(rows.get(j), mode, Double.NEGATIVE_INFINITY);
        }
      }
    }
    compact();
  }

  private boolean usesDroppedRow(Certificate certificate) {
    for (int k = 0; k < certificate.terms(); k++) {
      if (!program.isKept(certificate.row(k))) {
        return true;
      }
    }
    return false;
  }

  private void compact() {
    int[] place = new int[size()];
    List<Row> kept = new ArrayList<>();
    for (int j = 0; j < size(); j++) {
      if (program.isKept(j)) {
        place[j] = kept.size();
        bounds[kept.size()] = bounds[j];
        kept.add(rows.get(j));
      }
    }
    for (Row row : kept) {
      Arrays.setAll(row.certificates, mode -> row.certificates[mode].renumbered(place));
    }
    rows = kept;
    program = program.compacted();
  }

  /** The set of unit ∘ z for z in this one, without the targets that are redundant. */
  Halfspaces toHalfspaces(double[] unit) {
    Rows copy = program.compacted();
    for (int j = 0; j < targets; j++) {
      copy.dropIfRedundant(j);
    }
    return copy.compacted().toHalfspaces(unit);
  }
}
