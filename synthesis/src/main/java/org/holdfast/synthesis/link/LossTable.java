package org.holdfast.synthesis.link;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.holdfast.runtime.kernel.link.LossBound;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.setup.Links;

/** A loss bound with its states numbered from 0, which is the start. */
final class LossTable {
  /** What {@link #after} gives for a loss that the bound does not allow. */
  static final int FORBIDDEN = -1;

  /** The most patterns of losses in the window of a coarse table, and of a fine one. */
  private static final int[] PATTERNS = {64, 8192};

  private final List<int[]> moves = new ArrayList<>();

  private LossTable(Link link) {
    LossBound bound = Links.lossBound(link);
    List<int[]> states = new ArrayList<>();
    Map<IntBuffer, Integer> numbers = new HashMap<>();
    number(bound, states, numbers);
    while (moves.size() < states.size()) {
      int[] from = states.get(moves.size());
      int[] move = {FORBIDDEN, FORBIDDEN};
      for (int lost = 0; lost < move.length; lost++) {
        System.arraycopy(from, 0, bound.state, 0, from.length);
        if (lost == 0 || bound.allowsLoss()) {
          bound.record(lost == 1);
          move[lost] = number(bound, states, numbers);
        }
      }
      moves.add(move);
    }
  }

  private static int number(LossBound bound, List<int[]> states, Map<IntBuffer, Integer> numbers) {
    return numbers.computeIfAbsent(
        IntBuffer.wrap(bound.state.clone()),
        state -> {
          states.add(state.array());
          return states.size() - 1;
        });
  }

  /**
   * Tables that allow every pattern that the link does, the smallest first. "p of q" has C(q, p)
   * states; where that is too many q is shortened, which only allows more.
   */
  static List<LossTable> covering(Link link) {
    return IntStream.of(PATTERNS)
        .mapToObj(most -> shortened(link, most))
        .distinct()
        .map(LossTable::new)
        .toList();
  }

  private static Link shortened(Link link, int patterns) {
    Link.LossWindow window = link.window();
    Link.LossWindow kept = null;
    long choices = 1;
    for (int of = window == null ? 0 : window.lost() + 1;
        window != null && of <= window.of();
        of++) {
      choices = choices * of / (of - window.lost());
      if (choices > patterns) {
        break;
      }
      kept = new Link.LossWindow(window.lost(), of);
    }
    return new Link(link.longestRun(), kept, link.leastDelay(), link.ack());
  }

  int states() {
    return moves.size();
  }

  int after(int state, boolean lost) {
    return moves.get(state)[lost ? 1 : 0];
  }
}
