package org.holdfast.workbench.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.ReachableTargets;
import org.jspecify.annotations.Nullable;

/** What a design can reach without disturbance. The runs of a simulator share its answers. */
final class Reachability {
  /** A long list of targets is judged by its first different ones. */
  private static final int MOST_JUDGED = 1_000;

  private final ReachableTargets reachable;
  private final Map<Vec, ReachableTargets.Rest> judged = new HashMap<>();
  private List<ReachableTargets.Span> spans = List.of();

  private Reachability(ReachableTargets reachable) {
    this.reachable = reachable;
  }

  /** Null for a design without set-points. */
  static @Nullable Reachability of(Design design) {
    ReachableTargets reachable = ReachableTargets.of(design);
    return reachable == null ? null : new Reachability(reachable);
  }

  /** Null where the design can rest at the target that holds from a step. */
  RunSummary.@Nullable OutOfReach missed(long step, Vec target) {
    ReachableTargets.Rest rest =
        judged.size() < MOST_JUDGED
            ? judged.computeIfAbsent(target, each -> reachable.nearest(each.toArray()))
            : judged.get(target);
    String bound = rest == null ? null : rest.stoppedBy();
    return rest == null || bound == null
        ? null
        : outOfReach(step, target, rest.value(), bound, false);
  }

  /** Adds the range that can be reached; see {@link RunSummary.OutOfReach}. */
  RunSummary.OutOfReach outOfReach(
      long step, Vec target, Vec nearest, String bound, boolean disturbed) {
    if (spans.isEmpty()) {
      spans = IntStream.range(0, reachable.outputs()).mapToObj(reachable::range).toList();
    }
    Vec least = Vec.of(spans.stream().mapToDouble(ReachableTargets.Span::least).toArray());
    Vec most = Vec.of(spans.stream().mapToDouble(ReachableTargets.Span::greatest).toArray());
    return new RunSummary.OutOfReach(step, target, nearest, bound, least, most, disturbed);
  }
}
