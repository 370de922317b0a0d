package org.vereda.app.format.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** A stream whose bytes are made a piece at a time. */
public abstract class PieceStream extends InputStream {
  private ByteBuffer piece = ByteBuffer.allocate(0);

  /** The next bytes, or none at the end. The buffer of the last piece may be used again. */
  protected abstract ByteBuffer nextPiece() throws IOException;

  @Override
  public final int read() throws IOException {
    return hasMore() ? Byte.toUnsignedInt(piece.get()) : -1;
  }

  @Override
  public final int read(byte[] into, int offset, int length) throws IOException {
    if (length > 0 && !hasMore()) {
      return -1;
    }
    int count = Math.min(length, piece.remaining());
    piece.get(into, offset, count);
    return count;
  }

  private boolean hasMore() throws IOException {
    if (!piece.hasRemaining()) {
      piece = nextPiece();
    }
    return piece.hasRemaining();
  }
}
