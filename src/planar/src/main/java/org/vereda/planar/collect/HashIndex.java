package org.vereda.planar.collect;

/**
 * An open hash table of numbers, whose keys the caller keeps and compares. A number is stored under
 * the high bits of its hash, which tell most keys apart without a look at them.
 *
 * <p>A search goes from slot to slot until the key matches, or until it comes to a free one, where
 * that key may be put.
 */
public final class HashIndex {
  /** The number in a free slot. */
  public static final int FREE = -1;

  private final int[] slots;
  private final int numberMask;

  /** Makes more than so many slots. One must stay free, and numbers are less than twice as many. */
  public HashIndex(int size) {
    slots = new int[2 * Integer.highestOneBit(size + 1)];
    numberMask = 2 * slots.length - 1;
  }

  /** The first slot that is free or may hold a key with this hash. */
  public int first(int hash) {
    return next(hash, hash - 1);
  }

  /** The next such slot after one. */
  public int next(int hash, int slot) {
    do {
      slot = (slot + 1) & (slots.length - 1);
    } while (slots[slot] != 0 && ((slots[slot] ^ hash) & ~numberMask) != 0);
    return slot;
  }

  public int number(int slot) {
    return (slots[slot] & numberMask) - 1;
  }

  public void put(int slot, int hash, int number) {
    slots[slot] = (hash & ~numberMask) | (number + 1);
  }

  /**
   * Brings the slots for some hashes into the cache. With no branch between them, the reads
   * overlap.
   *
   * @return a value of no meaning, to be stored so that the compiler keeps the reads
   */
  public int prefetch(int[] hashes, int from, int to) {
    int read = 0;
    for (int i = from; i < to; i++) {
      read |= slots[hashes[i] & (slots.length - 1)];
    }
    return read;
  }
}
