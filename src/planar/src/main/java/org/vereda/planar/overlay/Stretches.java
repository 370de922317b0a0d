package org.vereda.planar.overlay;

import java.util.Arrays;

/**
 * A list of stretches of chain, in order of chain. An entry may instead be a whole bundle, packed.
 */
final class Stretches {
  // An entry is these five ints. A packed one has its bundle, PACKED, and its number of chains.
  private static final int CHAIN = 0;
  private static final int FROM = 1;
  private static final int TO = 2;
  private static final int OWNER = 3;
  private static final int WINDING = 4;
  private static final int FIELDS = 5;

  private static final int PACKED = -1;

  private int[] entries;
  private int size;

  Stretches(int capacity) {
    entries = new int[FIELDS * capacity];
  }

  int size() {
    return size;
  }

  int chain(int stretch) {
    return entries[FIELDS * stretch + CHAIN];
  }

  /** The first vertex. */
  int from(int stretch) {
    return entries[FIELDS * stretch + FROM];
  }

  int to(int stretch) {
    return entries[FIELDS * stretch + TO];
  }

  int owner(int entry) {
    return entries[FIELDS * entry + OWNER];
  }

  /** An owner's winding number at the corner of the cell, which its first stretch keeps. */
  int winding(int firstStretch) {
    return entries[FIELDS * firstStretch + WINDING];
  }

  void setWinding(int firstStretch, int winding) {
    entries[FIELDS * firstStretch + WINDING] = winding;
  }

  boolean isPacked(int entry) {
    return from(entry) == PACKED;
  }

  int bundle(int packedEntry) {
    return chain(packedEntry);
  }

  int chainCount(int packedEntry) {
    return to(packedEntry);
  }

  /** The entry after the last one with the same owner. */
  int endOfOwner(int entry) {
    int end = entry + 1;
    while (end < size && owner(end) == owner(entry)) {
      end++;
    }
    return end;
  }

  void add(int chain, int from, int to, int owner) {
    int at = FIELDS * size++;
    if (at == entries.length) {
      entries = Arrays.copyOf(entries, FIELDS * (size + size / 2 + 4));
    }
    entries[at + CHAIN] = chain;
    entries[at + FROM] = from;
    entries[at + TO] = to;
    entries[at + OWNER] = owner;
    entries[at + WINDING] = 0;
  }

  void addPacked(int bundle, int chainCount, int owner) {
    add(bundle, PACKED, chainCount, owner);
  }

  /** Adds an entry of another list: as it is, or if packed then as all of its chains. */
  void addUnpacked(Stretches source, int entry, Chains chains, Bundles bundles) {
    int owner = source.owner(entry);
    if (source.isPacked(entry)) {
      int bundle = source.bundle(entry);
      for (int chain = bundles.firstChain(bundle);
          chain < bundles.firstChain(bundle + 1);
          chain++) {
        add(chain, chains.first(chain), chains.last(chain), owner);
      }
    } else {
      add(source.chain(entry), source.from(entry), source.to(entry), owner);
      setWinding(size - 1, source.winding(entry));
    }
  }

  void removeOperand(int operand) {
    int kept = 0;
    for (int entry = 0; entry < size; entry++) {
      if (Owner.operand(owner(entry)) != operand) {
        System.arraycopy(entries, FIELDS * entry, entries, FIELDS * kept++, FIELDS);
      }
    }
    size = kept;
  }

  void clear() {
    size = 0;
  }
}
