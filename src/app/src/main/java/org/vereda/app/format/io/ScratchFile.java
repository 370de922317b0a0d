package org.vereda.app.format.io;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicLong;
import org.vereda.BadInputException;
import org.vereda.wps.limits.Limit;

/** A temporary file for what had to be unpacked. The system removes it even if we are killed. */
public final class ScratchFile implements ByteSource {
  private final FileChannel channel;
  private final AtomicLong length = new AtomicLong();

  public ScratchFile() throws IOException {
    channel = FileChannel.open(Files.createTempFile("vereda-", ""), READ, WRITE, DELETE_ON_CLOSE);
  }

  /** Sets so many bytes aside, and returns their position. */
  public long allocate(long count) {
    long end = length.addAndGet(count);
    Limit.UNZIPPED_BYTES.check(ReadLimits.TOO_LARGE, end);
    return end - count;
  }

  public void write(long position, byte[] bytes) {
    try {
      for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
        channel.write(rest, position + rest.position());
      }
    } catch (IOException e) {
      throw new BadInputException(
          "it cannot be unpacked in %s: %s. Make room there, or set the system property java.io.tmpdir."
              .formatted(System.getProperty("java.io.tmpdir"), e.getMessage()),
          e);
    }
  }

  @Override
  public long length() {
    return length.get();
  }

  @Override
  public Access open() {
    return (position, into, count) -> {
      for (ByteBuffer rest = ByteBuffer.wrap(into, 0, count); rest.hasRemaining(); ) {
        if (position < 0 || channel.read(rest, position + rest.position()) < 0) {
          throw new EOFException();
        }
      }
    };
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
