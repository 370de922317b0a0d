package org.vereda.app.format.geotiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The differences that a TIFF stores in place of a row's numbers, as they compress better. */
final class Predictor {
  static final int NONE = 1;
  static final int HORIZONTAL = 2;
  static final int FLOATING_POINT = 3;

  private Predictor() {}

  /**
   * Turns a row of differences back into numbers.
   *
   * @param size the bytes of a number
   * @param samples the numbers of a cell
   */
  static void undo(int predictor, ByteBuffer row, int size, int samples) {
    if (predictor == HORIZONTAL) {
      accumulate(row, size, samples);
    } else if (predictor == FLOATING_POINT) {
      accumulate(row, 1, samples);
      // The highest bytes of all numbers come first, then the next, and so on.
      byte[] planes = new byte[row.limit()];
      row.get(0, planes);
      int count = planes.length / size;
      for (int plane = 0; plane < size; plane++) {
        int place = row.order() == ByteOrder.BIG_ENDIAN ? plane : size - 1 - plane;
        for (int i = 0; i < count; i++) {
          row.put(i * size + place, planes[plane * count + i]);
        }
      }
    }
  }

  /** Writes a row of floats or doubles, given by their bits, under the floating-point predictor. */
  static void applyToFloats(long[] numbers, int size, byte[] into, int start) {
    int at = start;
    byte previous = 0;
    for (int shift = Byte.SIZE * (size - 1); shift >= 0; shift -= Byte.SIZE) {
      for (long number : numbers) {
        byte next = (byte) (number >> shift);
        into[at++] = (byte) (next - previous);
        previous = next;
      }
    }
  }

  private static void accumulate(ByteBuffer row, int size, int samples) {
    int back = size * samples;
    for (int at = back; at < row.limit(); at += size) {
      switch (size) {
        case 1 -> row.put(at, (byte) (row.get(at) + row.get(at - back)));
        case 2 -> row.putShort(at, (short) (row.getShort(at) + row.getShort(at - back)));
        case 4 -> row.putInt(at, row.getInt(at) + row.getInt(at - back));
        default -> row.putLong(at, row.getLong(at) + row.getLong(at - back));
      }
    }
  }
}
