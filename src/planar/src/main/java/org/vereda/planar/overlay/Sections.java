package org.vereda.planar.overlay;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A list of sections of chain, in order of chain. A section is the part of a chain between two of
 * its vertices. An entry may instead be all chains of a group, packed, or a step (see {@link
 * ObliqueCell}).
 */
final class Sections {
  // An entry is these five ints. A packed one has its envelope, PACKED, and its number of chains.
  private static final int CHAIN = 0;
  private static final int FROM = 1;
  private static final int TO = 2;
  private static final int GROUP = 3;
  private static final int WINDING = 4;
  private static final int FIELDS = 5;

  private static final int PACKED = -1;
  private static final int STEP = -2;

  private int[] entries;
  private int size;

  Sections(int capacity) {
    entries = new int[FIELDS * capacity];
  }

  int size() {
    return size;
  }

  int chain(int section) {
    return entries[FIELDS * section + CHAIN];
  }

  /** The first vertex. */
  int from(int section) {
    return entries[FIELDS * section + FROM];
  }

  int to(int section) {
    return entries[FIELDS * section + TO];
  }

  int group(int entry) {
    return entries[FIELDS * entry + GROUP];
  }

  /** A group's winding number at the corner of the cell, which its first section keeps. */
  int winding(int firstSection) {
    return entries[FIELDS * firstSection + WINDING];
  }

  void setWinding(int firstSection, int winding) {
    entries[FIELDS * firstSection + WINDING] = winding;
  }

  boolean isPacked(int entry) {
    return from(entry) == PACKED;
  }

  int envelope(int packedEntry) {
    return chain(packedEntry);
  }

  int chainCount(int packedEntry) {
    return to(packedEntry);
  }

  boolean isStep(int entry) {
    return from(entry) == STEP;
  }

  int stepVertex(int step) {
    return chain(step);
  }

  int stepWeight(int step) {
    return to(step);
  }

  void addStep(int vertex, int weight, int group) {
    add(vertex, STEP, weight, group);
  }

  /** The entry after the last one with the same group. */
  int endOfGroup(int entry) {
    int end = entry + 1;
    while (end < size && group(end) == group(entry)) {
      end++;
    }
    return end;
  }

  void add(int chain, int from, int to, int group) {
    int at = FIELDS * size++;
    if (at == entries.length) {
      entries = Arrays.copyOf(entries, FIELDS * (size + size / 2 + 4));
    }
    entries[at + CHAIN] = chain;
    entries[at + FROM] = from;
    entries[at + TO] = to;
    entries[at + GROUP] = group;
    entries[at + WINDING] = 0;
  }

  void addPacked(int envelope, int chainCount, int group) {
    add(envelope, PACKED, chainCount, group);
  }

  /** Adds an entry of another list: as it is, or if packed then as all of its chains. */
  void addUnpacked(Sections source, int entry, Chains chains, GroupEnvelopes envelopes) {
    int group = source.group(entry);
    if (source.isPacked(entry)) {
      int envelope = source.envelope(entry);
      for (int chain = envelopes.firstChain(envelope);
          chain < envelopes.firstChain(envelope + 1);
          chain++) {
        add(chain, chains.first(chain), chains.last(chain), group);
      }
    } else {
      add(source.chain(entry), source.from(entry), source.to(entry), group);
      setWinding(size - 1, source.winding(entry));
    }
  }

  /** Offers the entries to a test, in order. */
  void removeIf(IntPredicate test) {
    int kept = 0;
    for (int entry = 0; entry < size; entry++) {
      if (!test.test(entry)) {
        System.arraycopy(entries, FIELDS * entry, entries, FIELDS * kept++, FIELDS);
      }
    }
    size = kept;
  }

  void clear() {
    size = 0;
  }
}
