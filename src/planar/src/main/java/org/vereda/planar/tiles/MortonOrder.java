package org.vereda.planar.tiles;

import org.vereda.planar.collect.RadixSort;

/**
 * Numbered boxes, sorted by their centres along a Z-shaped curve, so that neighbours stand near.
 */
public final class MortonOrder {
  /** In order: a place on the curve in the high bits, and a box's number in the rest. */
  private final long[] keys;

  private final int numberBits;

  /** Takes minX, minY, maxX and maxY for each box. */
  public MortonOrder(double[] boxes) {
    keys = new long[boxes.length / 4];
    Box all = Box.around(boxes, 0, 2 * keys.length);
    // All bits that the numbers leave go to the curve, so that towns on a world map fall apart.
    numberBits = Integer.SIZE - Integer.numberOfLeadingZeros(keys.length);
    double scale = ((1L << ((62 - numberBits) / 2)) - 1) / Math.max(all.width(), all.height());
    for (int i = 0; i < keys.length; i++) {
      int x = (int) (scale * ((boxes[4 * i] + boxes[4 * i + 2]) / 2 - all.minX()));
      int y = (int) (scale * ((boxes[4 * i + 1] + boxes[4 * i + 3]) / 2 - all.minY()));
      keys[i] = (spread(x) | spread(y) << 1) << numberBits | i;
    }
    RadixSort.sort(keys);
  }

  /** The number of the box at a place. */
  public int item(int place) {
    return (int) (keys[place] & ((1L << numberBits) - 1));
  }

  /** The first place from this on that does not tie with the one before, or else the end. */
  public int afterTies(int place) {
    while (place > 0 && place < keys.length && (keys[place] ^ keys[place - 1]) >> numberBits == 0) {
      place++;
    }
    return place;
  }

  /** Puts a zero before each bit. */
  private static long spread(int value) {
    long bits = value;
    bits = (bits | bits << 16) & 0x0000FFFF0000FFFFL;
    bits = (bits | bits << 8) & 0x00FF00FF00FF00FFL;
    bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0FL;
    bits = (bits | bits << 2) & 0x3333333333333333L;
    return (bits | bits << 1) & 0x5555555555555555L;
  }
}
