package org.holdfast.synthesis.invariant;

import java.util.ArrayList;
import java.util.List;

/**
 * Takes out of a polytope the rows that no longer earn their place. The certificates that used such
 * a row must do without it, so some bounds have to rise afterwards.
 */
final class RowRemoval {
  /** One certificate, by its row and mode. */
  private record Use(int row, int mode) {}

  private final InvariantPolytope polytope;
  private final RowSensitivity sensitivity;
  private final double[] needed;
  private final List<List<Use>> uses = new ArrayList<>();

  RowRemoval(InvariantPolytope polytope, RowSensitivity sensitivity) {
    this.polytope = polytope;
    this.sensitivity = sensitivity;
    needed = new double[polytope.size()];
    for (int j = 0; j < needed.length; j++) {
      needed[j] = polytope.bound(j);
      uses.add(new ArrayList<>());
    }
    for (int j = 0; j < needed.length; j++) {
      for (int mode = 0; mode < polytope.system.modes(); mode++) {
        register(new Use(j, mode));
      }
    }
  }

  private Multipliers certificate(Use use) {
    return polytope.get(use.row).certificates()[use.mode];
  }

  private void register(Use use) {
    Multipliers certificate = certificate(use);
    for (int k = 0; k < certificate.terms(); k++) {
      uses.get(certificate.row(k)).add(use);
    }
  }

  /** Drops a row if that costs at most the price, and raises no bound by more than a part. */
  void tryToDrop(int row, double price, double rise) {
    polytope.setKept(row, false);
    List<Use> affected = new ArrayList<>();
    for (Use use : uses.get(row)) {
      if (polytope.isKept(use.row) && certificate(use).uses(row) && !affected.contains(use)) {
        affected.add(use);
      }
    }
    affected.sort((a, b) -> Double.compare(sensitivity.of(b.row), sensitivity.of(a.row)));
    List<Multipliers> replacements = new ArrayList<>();
    double cost = 0;
    for (Use use : affected) {
      InvariantPolytope.Facet user = polytope.get(use.row);
      Multipliers other = polytope.certificate(user, use.mode, needed[use.row]);
      double demand = polytope.demand(user, use.mode, other);
      cost += sensitivity.of(use.row) * Math.max(0, demand - needed[use.row]);
      if (!(cost <= price && demand <= (1 + rise) * polytope.bound(use.row))) {
        polytope.setKept(row, true);
        return;
      }
      replacements.add(other);
    }
    for (int k = 0; k < affected.size(); k++) {
      Use use = affected.get(k);
      InvariantPolytope.Facet user = polytope.get(use.row);
      user.certificates()[use.mode] = replacements.get(k);
      needed[use.row] = Math.max(needed[use.row], polytope.demand(user, use.mode));
      register(use);
    }
  }
}
