package org.holdfast.synthesis.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.exact.Definiteness;
import org.holdfast.synthesis.exact.Exact;
import org.holdfast.synthesis.exact.ExactMatrix;
import org.holdfast.synthesis.proof.Proof.Condition;
import org.holdfast.synthesis.proof.SetTerm.Mapped;
import org.holdfast.synthesis.proof.SetTerm.RowByRow;

/**
 * What the stages owe. Facts are decided at once. Inclusions are decided last, and only if their
 * premises hold: each set holds the origin, and is bounded where it must be.
 */
final class Ledger {
  private final Definiteness signs = new Definiteness(this::tick);
  final Budget budget;

  private final Inclusions inclusions;
  private final List<Condition> conditions = new ArrayList<>();
  private final List<Supplier<Condition>> claims = new ArrayList<>();
  private boolean premisesHold = true;

  Ledger(Budget budget) {
    this.budget = budget;
    inclusions = new Inclusions(budget);
  }

  Proof settle() {
    if (premisesHold) {
      claims.forEach(claim -> conditions.add(claim.get()));
    }
    return new Proof(conditions);
  }

  void tick() {
    budget.tick("proof", 0, 1);
  }

  void add(Condition condition) {
    conditions.add(condition);
  }

  void definite(String name, ExactMatrix matrix) {
    add(name, signs.definite(matrix));
  }

  void semidefinite(String name, ExactMatrix matrix, ExactMatrix scale) {
    add(name, signs.semidefinite(matrix, scale));
  }

  private void add(String name, Definiteness.Sign sign) {
    add(new Condition(name, sign.holds(), sign.margin(), null));
  }

  void fact(String name, boolean holds) {
    add(new Condition(name, holds, null, null));
  }

  void atLeast(String name, int value, int least) {
    add(new Condition(name, value >= least, (double) value - least, null));
  }

  /** Claims map · inner ⊕ plus ⊆ outer. */
  void inside(String name, ExactMatrix map, Region inner, List<SetTerm> plus, Region outer) {
    claims.add(() -> inclusions.inside(name, new Mapped(map, inner), plus, outer));
  }

  /** Claims b'_i + h_plus(g_i) ≤ b_i for each row, where inner has outer's normals g_i. */
  void rowByRow(String name, Region inner, List<SetTerm> plus, Region outer) {
    claims.add(() -> inclusions.inside(name, new RowByRow(inner), plus, outer));
  }

  Region holdsOrigin(Region set) {
    return holdsOrigin(set, "the origin");
  }

  /** The same, where the origin of the set's coordinates has a name. */
  Region holdsOrigin(Region set, String origin) {
    premise(set.contains(set.key + " contains " + origin, Exact.of(new double[set.dimension])));
    return set;
  }

  Region bounded(String key, Halfspaces rows) {
    Region set = holdsOrigin(new Region(key, rows));
    if (conditions.get(conditions.size() - 1).holds()) {
      premise(inclusions.bounded(key + " is bounded", set));
    }
    return set;
  }

  /**
   * The rows of a set with the bounds that the design gives them. The stored normals must be the
   * exact ones, or their rounding where those are products.
   */
  Region sameRows(String key, Halfspaces stored, Region original) {
    Region set = new Region(key, stored);
    boolean same = set.hasRoundedNormalsOf(original);
    premise(new Condition(key + " has the rows of " + original.key, same, null, null));
    return holdsOrigin(same ? set.withNormalsOf(original) : set);
  }

  private void premise(Condition condition) {
    add(condition);
    premisesHold &= condition.holds();
  }

  static List<SetTerm> sum(List<SetTerm> first, List<SetTerm> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  static String after(int steps) {
    return " after " + steps + (steps == 1 ? " step" : " steps");
  }
}
