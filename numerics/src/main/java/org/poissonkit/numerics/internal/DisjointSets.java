package org.poissonkit.numerics.internal;

import java.util.Arrays;

/**
 * The numbers below some size, in sets that can be merged. Each set is represented by its least
 * member.
 */
public final class DisjointSets {
  private final int[] parent;

  /** Each number starts in a set of its own. */
  public DisjointSets(int size) {
    parent = new int[size];
    Arrays.setAll(parent, member -> member);
  }

  /** The least member of the set that holds a number. */
  public int find(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  public void merge(int one, int other) {
    int first = find(one);
    int second = find(other);
    parent[Math.max(first, second)] = Math.min(first, second);
  }
}
