package org.holdfast.polytope.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Links the rays on a cone's newest cut to their neighbours on it, from their cuts alone. */
final class FacetEdges {
  private final int length;
  private final int[] localCut;
  private int[] slots = new int[64];
  private long[] keys = new long[64];
  private long work;

  FacetEdges(int length, int mostCuts) {
    this.length = length;
    localCut = new int[mostCuts];
    Arrays.fill(localCut, -1);
  }

  void link(List<Ray> facet) {
    if (facet.size() == 2) {
      join(facet.get(0), facet.get(1));
    } else if (facet.size() > 2 && linkSimple(facet) < facet.size()) {
      linkDegenerate(facet);
    }
  }

  private static void join(Ray first, Ray second) {
    first.link(second);
    second.link(first);
  }

  /** Simple rays are neighbours where they differ in one cut. Returns how many there are. */
  private int linkSimple(List<Ray> facet) {
    int size = Integer.highestOneBit(4 * facet.size() * length);
    if (slots.length < size) {
      slots = new int[size];
      keys = new long[size];
    }
    Arrays.fill(slots, 0, size, -1);
    int simple = 0;
    for (int i = 0; i < facet.size(); i++) {
      Ray ray = facet.get(i);
      if (ray.isSimple()) {
        simple++;
        long all = 0;
        for (int cut : ray.cuts) {
          all += scramble(cut);
        }
        for (int left = 0; left < length - 2; left++) {
          meet(facet, i, left, all - scramble(ray.cuts[left]), size - 1);
        }
      }
    }
    return simple;
  }

  /** Joins the ray to the one that left the same key in the table, or leaves the key there. */
  private void meet(List<Ray> facet, int index, int left, long key, int mask) {
    Ray ray = facet.get(index);
    int slot = (int) (key >>> 32) & mask;
    for (; slots[slot] >= 0; slot = (slot + 1) & mask) {
      if (keys[slot] == key && sharesAllBut(ray, left, facet.get(slots[slot]))) {
        join(ray, facet.get(slots[slot]));
        return;
      }
    }
    slots[slot] = index;
    keys[slot] = key;
  }

  private static boolean sharesAllBut(Ray ray, int left, Ray other) {
    int j = 0;
    for (int k = 0; k < ray.cuts.length; k++) {
      while (other.cuts[j] < ray.cuts[k]) {
        j++;
      }
      if ((other.cuts[j] == ray.cuts[k]) == (k == left)) {
        return false;
      }
    }
    return true;
  }

  static long scramble(int cut) {
    long spread = (cut + 1) * 0x9E3779B97F4A7C15L;
    return (spread ^ (spread >>> 29)) * 0xBF58476D1CE4E5B9L;
  }

  /** Two rays are neighbours where no third lies on all the cuts that they share. */
  private void linkDegenerate(List<Ray> facet) {
    int[][] cutsOf = new int[facet.size()][];
    int[][] raysOn = Sorted.transpose(cutsOf, renumberCuts(facet, cutsOf));
    int[] shared = new int[facet.size()];
    for (int u = 0; u < facet.size(); u++) {
      if (!facet.get(u).isSimple()) {
        int[] candidates = candidates(u, cutsOf[u], raysOn, shared);
        long[][] masks = sharedCuts(facet, u, candidates);
        List<long[]> maximal = new ArrayList<>();
        for (int k = 0; k < candidates.length; k++) {
          // A face with more rays than two holds an edge at u, whose cuts are strictly more.
          if (!isCovered(masks[k], maximal)) {
            maximal.add(masks[k]);
            if (candidates[k] > u || facet.get(candidates[k]).isSimple()) {
              join(facet.get(u), facet.get(candidates[k]));
            }
          }
        }
        spend((long) candidates.length * (maximal.size() + cutsOf[u].length));
      }
    }
  }

  /** Numbers the cuts that occur, but for the newest, from 0; returns how many there are. */
  private int renumberCuts(List<Ray> facet, int[][] cutsOf) {
    int count = 0;
    for (int i = 0; i < cutsOf.length; i++) {
      int[] cuts = facet.get(i).cuts;
      cutsOf[i] = new int[cuts.length - 1];
      for (int k = 0; k < cutsOf[i].length; k++) {
        if (localCut[cuts[k]] < 0) {
          localCut[cuts[k]] = count++;
        }
        cutsOf[i][k] = localCut[cuts[k]];
      }
    }
    for (Ray ray : facet) {
      for (int cut : ray.cuts) {
        localCut[cut] = -1;
      }
    }
    return count;
  }

  /** The rays that share enough cuts with u to be neighbours, those that share most first. */
  private int[] candidates(int u, int[] cuts, int[][] raysOn, int[] shared) {
    for (int cut : cuts) {
      for (int ray : raysOn[cut]) {
        shared[ray]++;
      }
      spend(raysOn[cut].length);
    }
    long[] found = new long[16];
    int count = 0;
    for (int ray = 0; ray < shared.length; ray++) {
      if (shared[ray] >= length - 3 && ray != u) {
        found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
        found[count++] = ((long) -shared[ray] << 32) | ray;
      }
      shared[ray] = 0;
    }
    spend(shared.length);
    Arrays.sort(found, 0, count);
    int[] rays = new int[count];
    for (int k = 0; k < count; k++) {
      rays[k] = (int) found[k];
    }
    return rays;
  }

  /** For each candidate, which of u's cuts it lies on, as bits. */
  private static long[][] sharedCuts(List<Ray> facet, int u, int[] candidates) {
    int[] own = facet.get(u).cuts;
    long[][] masks = new long[candidates.length][(own.length + 63) / 64];
    for (int k = 0; k < candidates.length; k++) {
      int position = 0;
      for (int cut : facet.get(candidates[k]).cuts) {
        while (own[position] < cut) {
          position++;
        }
        if (own[position] == cut) {
          masks[k][position / 64] |= 1L << position;
        }
      }
    }
    return masks;
  }

  private static boolean isCovered(long[] mask, List<long[]> others) {
    for (long[] other : others) {
      int word = 0;
      while (word < mask.length && (mask[word] & ~other[word]) == 0) {
        word++;
      }
      if (word == mask.length) {
        return true;
      }
    }
    return false;
  }

  private void spend(long comparisons) {
    work += comparisons;
    if (work > SizeLimits.EDGE_WORK) {
      throw SizeLimits.exceeded(SizeLimits.EDGE_WORK, "comparisons to find its edges", length - 1);
    }
  }
}
