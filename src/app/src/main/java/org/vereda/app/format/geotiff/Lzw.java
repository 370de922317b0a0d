package org.vereda.app.format.geotiff;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.vereda.app.format.io.PieceStream;

/** TIFF's LZW as a stream, so that a strip of any length can be unpacked. */
final class Lzw extends PieceStream {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int FIRST_STRING = 258;
  private static final int CODES = 4096;

  private final InputStream in;

  // A string is an earlier one and one more byte.
  private final short[] prefixes = new short[CODES];
  private final byte[] lasts = new byte[CODES];
  private final short[] lengths = new short[CODES];
  private final byte[] piece = new byte[2 * CODES];
  private int nextFree = FIRST_STRING;
  private int previous = -1;
  private int pending;
  private int pendingBits;
  private boolean ended;

  Lzw(InputStream in) {
    this.in = in;
    for (int code = 0; code < CLEAR; code++) {
      lasts[code] = (byte) code;
      lengths[code] = 1;
    }
  }

  @Override
  protected ByteBuffer nextPiece() throws IOException {
    int size = 0;
    while (size < CODES && !ended) {
      int code = nextCode();
      if (code == CLEAR) {
        nextFree = FIRST_STRING;
        previous = -1;
      } else if (code == END || code > nextFree || (code == nextFree && previous < 0)) {
        // Junk may follow the last cell. If it comes sooner, the reader finds the block short.
        ended = true;
      } else {
        size = emit(code, size);
      }
    }
    return ByteBuffer.wrap(piece, 0, size);
  }

  private int emit(int code, int start) {
    boolean isNew = code == nextFree;
    int known = isNew ? previous : code;
    int end = start + lengths[known];
    for (int at = end - 1, string = known; at >= start; at--, string = prefixes[string]) {
      piece[at] = lasts[string];
    }
    if (isNew) {
      piece[end++] = piece[start];
    }
    if (previous >= 0 && nextFree < CODES) {
      prefixes[nextFree] = (short) previous;
      lasts[nextFree] = piece[start];
      lengths[nextFree++] = (short) (lengths[previous] + 1);
    }
    previous = code;
    return end;
  }

  /** Codes widen one string sooner than they must. */
  private int nextCode() throws IOException {
    int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(nextFree + 1));
    while (pendingBits < width) {
      int next = in.read();
      if (next < 0) {
        return END;
      }
      pending = (pending << Byte.SIZE) | next;
      pendingBits += Byte.SIZE;
    }
    pendingBits -= width;
    return (pending >>> pendingBits) & ((1 << width) - 1);
  }
}
