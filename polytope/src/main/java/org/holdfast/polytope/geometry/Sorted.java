package org.holdfast.polytope.geometry;

import java.util.Arrays;

/** Sets of numbers held as ascending arrays. */
final class Sorted {
  private Sorted() {}

  /** Writes the common members and returns their count. The output may be the first input. */
  static int intersect(int[] first, int firstCount, int[] second, int[] out) {
    int count = 0;
    if (second.length > 8 * firstCount + 16) {
      for (int i = 0; i < firstCount; i++) {
        if (Arrays.binarySearch(second, first[i]) >= 0) {
          out[count++] = first[i];
        }
      }
      return count;
    }
    for (int i = 0, j = 0; i < firstCount && j < second.length; ) {
      if (first[i] == second[j]) {
        out[count++] = first[i++];
        j++;
      } else if (first[i] < second[j]) {
        i++;
      } else {
        j++;
      }
    }
    return count;
  }

  /** For each number below the count, the positions of the sets that hold it. */
  static int[][] transpose(int[][] sets, int count) {
    int[] sizes = new int[count];
    for (int[] set : sets) {
      for (int member : set) {
        sizes[member]++;
      }
    }
    int[][] holders = new int[count][];
    Arrays.setAll(holders, member -> new int[sizes[member]]);
    for (int i = sets.length - 1; i >= 0; i--) {
      for (int member : sets[i]) {
        holders[member][--sizes[member]] = i;
      }
    }
    return holders;
  }

  /** The members common to the chosen sets, of which there must be at least one. */
  static int[] common(int[][] sets, int[] chosen) {
    int[] smallest = sets[chosen[0]];
    for (int i : chosen) {
      smallest = sets[i].length < smallest.length ? sets[i] : smallest;
    }
    int[] common = smallest.clone();
    int count = common.length;
    for (int i : chosen) {
      count = intersect(common, count, sets[i], common);
    }
    return Arrays.copyOf(common, count);
  }
}
