package org.vereda.app.format.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.vereda.BadInputException;

/** Bytes that any number of threads may read at any position. */
public interface ByteSource extends Closeable {
  long length();

  /** Opens the bytes for one thread, and for a short while. */
  Access open() throws IOException;

  /** Frees the temporary file behind the bytes, if there is one. */
  @Override
  default void close() throws IOException {}

  /** A file. It is open only while it is read, so a mosaic may have thousands. */
  static ByteSource of(Path file) throws IOException {
    long length = Files.size(file);
    long modified = file.toFile().lastModified();
    return new ByteSource() {
      @Override
      public long length() {
        return length;
      }

      @Override
      public Access open() throws IOException {
        if (file.toFile().lastModified() != modified) {
          throw new BadInputException("it was changed or removed during the job. Run it again.");
        }
        RandomAccessFile opened = new RandomAccessFile(file.toFile(), "r");
        return new Access() {
          @Override
          public void read(long position, byte[] into, int count) throws IOException {
            opened.seek(position);
            opened.readFully(into, 0, count);
          }

          @Override
          public void close() throws IOException {
            opened.close();
          }
        };
      }
    };
  }

  static ByteSource of(byte[] bytes) {
    return new ByteSource() {
      @Override
      public long length() {
        return bytes.length;
      }

      @Override
      public Access open() {
        return (position, into, count) -> {
          if (position < 0 || position > bytes.length - count) {
            throw new EOFException();
          }
          System.arraycopy(bytes, (int) position, into, 0, count);
        };
      }
    };
  }

  /** The rest of a stream: in memory if it is short, and else in a temporary file. */
  static ByteSource copyOf(InputStream in) throws IOException {
    int shortest = 1 << 18;
    byte[] start = in.readNBytes(shortest);
    if (start.length < shortest) {
      return of(start);
    }
    ScratchFile copy = new ScratchFile();
    try {
      for (byte[] part = start; part.length > 0; part = in.readNBytes(shortest)) {
        copy.write(copy.allocate(part.length), part);
      }
      return copy;
    } catch (IOException | RuntimeException e) {
      copy.close();
      throw e;
    }
  }

  /** Reading past the end is an {@link EOFException}. */
  @FunctionalInterface
  interface Access extends Closeable {
    /** Fills the start of an array. */
    void read(long position, byte[] into, int count) throws IOException;

    default byte[] read(long position, int count) throws IOException {
      byte[] bytes = new byte[count];
      read(position, bytes, count);
      return bytes;
    }

    /** A range of the bytes, fetched piece by piece. */
    default InputStream stream(long position, long count) {
      return new PieceStream() {
        private long done;

        @Override
        protected ByteBuffer nextPiece() throws IOException {
          byte[] piece = Access.this.read(position + done, (int) Math.min(count - done, 1 << 16));
          done += piece.length;
          return ByteBuffer.wrap(piece);
        }
      };
    }

    @Override
    default void close() throws IOException {}
  }
}
