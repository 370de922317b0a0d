package org.vereda.app.format.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Supplier;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;

/** What the readers of binary formats share. */
public final class Binary {
  private Binary() {}

  public static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The next bytes, as a buffer of their own. */
  public static ByteBuffer take(int length, ByteBuffer bytes) {
    ByteBuffer part = bytes.slice(bytes.position(), length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.position(bytes.position() + length);
    return part;
  }

  /** A count from a file, once it is sure that so many items fit in what is left. */
  public static int fitting(int count, int bytesEach, ByteBuffer bytes) {
    if (count < 0 || (long) count * bytesEach > bytes.remaining()) {
      throw damaged(null);
    }
    return count;
  }

  /** Runs a decoder that follows the file's offsets and leaves it to the buffer to check them. */
  public static <T> T decode(Supplier<T> decoder) {
    try {
      return decoder.get();
    } catch (BadInputException e) {
      throw e;
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | IllegalArgumentException
        | ArrayStoreException
        | ArithmeticException e) {
      throw damaged(e);
    }
  }

  /** A failure to read a file that could be opened. */
  public static BadInputException unreadable(IOException failure) {
    return failure instanceof EOFException || failure instanceof ZipException
        ? damaged(failure)
        : new BadInputException("it cannot be read: " + failure.getMessage() + ".", failure);
  }

  public static BadInputException damaged(@Nullable Exception cause) {
    String message = "it is cut short or damaged. Copy or save it again.";
    return cause == null ? new BadInputException(message) : new BadInputException(message, cause);
  }
}
