package org.poissonkit.embedded.internal.algebraic;

import java.util.Arrays;

/** Sums of conductances by the node that they lead to, in the order of first mention. */
final class ConductanceSums {
  private int count;
  private int[] nodes = new int[32];
  private double[] sums = new double[32];
  private double[] largest = new double[32];

  /** A hash table with linear probing, whose slots hold a place in the lists plus one. */
  private int[] table = new int[256];

  private int[] slots = new int[32];

  int count() {
    return count;
  }

  int node(int place) {
    return nodes[place];
  }

  double sum(int place) {
    return sums[place];
  }

  /** The largest term of a sum. */
  double largest(int place) {
    return largest[place];
  }

  void clear() {
    for (int place = 0; place < count; place++) {
      table[slots[place]] = 0;
    }
    count = 0;
  }

  void add(int node, double conductance) {
    int slot = slotOf(node);
    if (table[slot] != 0) {
      int place = table[slot] - 1;
      sums[place] += conductance;
      largest[place] = conductance > largest[place] ? conductance : largest[place];
      return;
    }
    nodes[count] = node;
    sums[count] = conductance;
    largest[count] = conductance;
    slots[count] = slot;
    table[slot] = ++count;
    if (count == nodes.length) {
      grow();
    }
  }

  private int slotOf(int node) {
    int mask = table.length - 1;
    int slot = (node * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
    while (table[slot] != 0 && nodes[table[slot] - 1] != node) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    nodes = Arrays.copyOf(nodes, 2 * count);
    sums = Arrays.copyOf(sums, 2 * count);
    largest = Arrays.copyOf(largest, 2 * count);
    slots = new int[2 * count];
    table = new int[2 * table.length];
    for (int place = 0; place < count; place++) {
      slots[place] = slotOf(nodes[place]);
      table[slots[place]] = place + 1;
    }
  }
}
