package org.holdfast.synthesis.invariant;

import static org.holdfast.synthesis.core.SynthesisTolerances.AT_REST;
import static org.holdfast.synthesis.core.SynthesisTolerances.FADED;
import static org.holdfast.synthesis.core.SynthesisTolerances.RAISED;
import static org.holdfast.synthesis.core.SynthesisTolerances.SLIGHT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.synthesis.algebra.Algebra;

/**
 * An invariant polytope together with the reason why it is invariant: for each row g·e ≤ b and each
 * mode, a certificate that h_Di(g) + h(F_i'g) ≤ b. Every change keeps all of these true, so the set
 * may be taken at any time. Its first rows are the targets, which are never dropped.
 */
final class InvariantPolytope {
  private static final double FAR = 1e9;
  private static final int MOST_SWEEPS = 3_000;

  /**
   * A row, with what each mode demands of its bound.
   *
   * @param solvedAt the version of the set for which each certificate is the best possible
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Facet(double[] normal, double[] pushes, Multipliers[] certificates, int[] solvedAt) {}

  final SwitchedSystem system;
  private final int targets;
  private List<Facet> rows = new ArrayList<>();
  private RowProgram program;
  private double[] bounds = new double[64];
  private int version = 1;

  /** Starts from an invariant set, in which a symmetric system's rows come in mirrored pairs. */
  InvariantPolytope(SwitchedSystem system, List<double[]> targets, Halfspaces start) {
    this.system = system;
    this.targets = targets.size();
    program = new RowProgram(system.dimension(), system.isSymmetric());
    // No target cuts the set until its certificates have shown that it may.
    targets.forEach(normal -> add(row(normal), FAR));
    for (int j = 0; j < start.rows(); j += system.isSymmetric() ? 2 : 1) {
      add(row(start.a().row(j)), start.b().get(j));
    }
  }

  /** An independent copy. */
  InvariantPolytope(InvariantPolytope other) {
    system = other.system;
    targets = other.targets;
    program = other.program.compacted();
    bounds = other.bounds.clone();
    version = other.version;
    for (Facet row : other.rows) {
      rows.add(
          new Facet(row.normal, row.pushes, row.certificates.clone(), new int[system.modes()]));
    }
  }

  int targets() {
    return targets;
  }

  int size() {
    return rows.size();
  }

  int facets() {
    return program.facets();
  }

  Facet get(int row) {
    return rows.get(row);
  }

  double bound(int row) {
    return bounds[row];
  }

  /** A row that is not yet part of the set. */
  Facet row(double[] normal) {
    Multipliers[] none = new Multipliers[system.modes()];
    Arrays.fill(none, Multipliers.NONE);
    return new Facet(normal, system.pushes(normal), none, new int[none.length]);
  }

  /** Adds a row whose bound is at least what its modes demand. */
  private void add(Facet row, double bound) {
    bounds = size() < bounds.length ? bounds : Arrays.copyOf(bounds, 2 * size());
    bounds[size()] = bound;
    rows.add(row);
    program.add(row.normal, bound);
  }

  /** Adds rows of which each is an image of the one before, the last first so that all gain. */
  void addChain(List<Facet> chain) {
    for (int k = chain.size() - 1; k >= 0; k--) {
      Facet row = chain.get(k);
      if (k < chain.size() - 1) {
        Arrays.fill(row.solvedAt, 0);
      }
      add(row, solve(row));
    }
  }

  /** The least bound that one mode's certificate allows. */
  double demand(Facet row, int mode) {
    return demand(row, mode, row.certificates[mode]);
  }

  double demand(Facet row, int mode, Multipliers certificate) {
    return row.pushes[mode] + certificate.value(bounds);
  }

  /** The mode that demands most, by the certificates as they stand. */
  int worstMode(Facet row) {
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
  double solve(Facet row) {
    double best = 0;
    while (true) {
      int mode = worstMode(row);
      double demand = demand(row, mode);
      if (row.solvedAt[mode] == version || demand <= best) {
        return demand;
      }
      row.solvedAt[mode] = version;
      Multipliers found = certificate(row, mode, best);
      if (demand(row, mode, found) <= demand) {
        row.certificates[mode] = found;
      }
      best = Math.max(best, demand(row, mode));
    }
  }

  /** A new certificate for one mode; any that demands less than the cutoff will do. */
  Multipliers certificate(Facet row, int mode, double cutoff) {
    double[] image = system.pullBack(mode, row.normal);
    return program.certify(image, cutoff - row.pushes[mode], row.certificates[mode]);
  }

  /** The support along a direction. */
  double support(double[] direction, Multipliers start) {
    return program.certify(direction, Double.NEGATIVE_INFINITY, start).value(bounds);
  }

  /**
   * The modes that would be worst along a direction if this set were the smallest; latest first.
   */
  int[] worstModes(double[] direction, int most) {
    int[] modes = new int[most];
    int count = 0;
    double[] pulled = direction;
    while (count < most && Algebra.length(pulled) > SLIGHT * Algebra.length(direction)) {
      Facet row = row(pulled);
      solve(row);
      modes[count] = worstMode(row);
      pulled = system.pullBack(modes[count++], pulled);
    }
    return Arrays.copyOf(modes, count);
  }

  /** Lowers every bound as far as the rows' normals allow: one round of policy iteration. */
  void shrink(Runnable check) {
    relax();
    for (Facet row : rows) {
      check.run();
      solve(row);
    }
    relax();
  }

  /** Lowers the bounds to what the certificates demand, again and again; no program is solved. */
  private void relax() {
    double change = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && change > FADED; sweep++) {
      change = 0;
      for (int j = size() - 1; j >= 0; j--) {
        double demand = demand(rows.get(j), worstMode(rows.get(j)));
        if (demand < bounds[j]) {
          change = Math.max(change, 1 - demand / bounds[j]);
          bounds[j] = demand;
        }
      }
    }
    publish();
  }

  private void publish() {
    for (int j = 0; j < size(); j++) {
      program.setBound(j, bounds[j]);
    }
    version++;
  }

  boolean isKept(int row) {
    return program.isKept(row);
  }

  /** Takes a row out for the time being, or puts it back; {@link #settle} makes it final. */
  void setKept(int row, boolean kept) {
    program.setKept(row, kept);
  }

  /**
   * Forgets the rows that were taken out, and raises the bounds to what the certificates demand.
   *
   * @return false where they do not come to rest; the polytope is then of no use
   */
  boolean settle() {
    compact();
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      boolean rested = true;
      for (int j = size() - 1; j >= 0; j--) {
        double demand = demand(rows.get(j), worstMode(rows.get(j)));
        if (!(demand <= bounds[j] * (1 + AT_REST))) {
          bounds[j] = demand * (1 + RAISED);
          rested = false;
        }
      }
      if (rested) {
        publish();
        return Arrays.stream(bounds, 0, size()).allMatch(bound -> bound < FAR);
      }
    }
    return false;
  }

  private void compact() {
    int[] place = new int[size()];
    List<Facet> kept = new ArrayList<>();
    for (int j = 0; j < size(); j++) {
      if (program.isKept(j)) {
        place[j] = kept.size();
        bounds[kept.size()] = bounds[j];
        kept.add(rows.get(j));
      }
    }
    for (Facet row : kept) {
      Arrays.setAll(row.certificates, mode -> row.certificates[mode].renumbered(place));
    }
    rows = kept;
    program = program.compacted();
  }

  /** The set of unit ∘ z for z in this one, without redundant rows. */
  Halfspaces toHalfspaces(double[] unit) {
    RowProgram copy = program.compacted();
    for (int j = 0; j < size(); j++) {
      copy.dropIfRedundant(j);
    }
    return copy.compacted().toHalfspaces(unit);
  }
}
